# No stock that fits meets the larger demand.
name: infeasible
random:
  - {names: [demand], discrete: {values: [2, 8]}}
stages:
  - {variables: [{name: stock, lower: 0, upper: 5}], objective: stock}
  - variables: [{name: sent, lower: 0}]
    constraints: [{expression: sent <= stock and sent >= demand}]
