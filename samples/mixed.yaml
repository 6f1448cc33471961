# A run with something of everything: a faulty program, a sound method on a model that defeats it, and too few hits.
name: mixed
cases:
  - { model: bridge, set: { eps: 1e-6 }, command: "python3 python/draft.py {seed} {n} {eps}", replications: 5e4, tolerance: 0.05 }
  - { model: bridge, set: { eps: 1e-6 }, estimators: [crude, merge, splitting-cp], replications: 2e4 }
  - { model: dodecahedron, set: { eps: 0.1 }, estimators: [merge, splitting-cp], replications: 5e4 }
  - { model: group-repair, estimators: [bfb, conditional], replications: 1e5 }
  - { model: three-component, estimators: [bfb, conditional], replications: 1e5 }
