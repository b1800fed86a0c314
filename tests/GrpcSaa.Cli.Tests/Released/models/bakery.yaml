# A loaf costs 1 and sells for 4, so the best of the five days' demands to bake for is 40, which earns 72.
name: bakery
maximize: true
random:
  - {names: [demand], observations: {file: demand.csv}}
stages:
  - variables: [{name: bake, lower: 0}]
    objective: 4*min(bake, demand) - bake
