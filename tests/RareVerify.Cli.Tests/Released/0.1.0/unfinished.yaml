name: unfinished
cases:
  - { model: bridge, set: { eps: 0.1 }, estimators: [crude], replications: 60000, checks: [bias, coverage, variance] }
  - { model: three-component, estimators: [bfb], replications: 20000, checks: [bias, robustness] }
  - { model: dodecahedron, set: { eps: 0.1 }, estimators: [crude], replications: 2e8, checks: [bias] }
