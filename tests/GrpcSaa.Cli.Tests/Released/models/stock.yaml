# Buying costs 1, then 3 once a is seen, and a shortage costs 8. Stage 2 tops the stock up to a + 8.
# The best first purchase is 12, and the expected cost 14.25.
name: stock
random:
  - {names: [a], stage: 2, discrete: {values: [2, 4, 7], probabilities: [0.4, 0.35, 0.25]}}
  - {names: [b], stage: 3, discrete: {values: [5, 8]}}
stages:
  - {variables: [{name: x, lower: 0}], objective: x}
  - {variables: [{name: y, lower: 0}], objective: 3*y}
  - {objective: "8*max(a + b - x - y, 0)"}
