# The expected profit is 3x - x²/20 on [0, 100], so the best order is 30, and earns 45.
name: newsvendor
maximize: true
random:
  - {names: [demand], uniform: {lower: 0, upper: 100}}
stages:
  - variables: [{name: order, lower: 0, upper: 100}]
    objective: 10*min(order, demand) - 7*order
