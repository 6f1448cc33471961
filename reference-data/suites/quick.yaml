# Every estimator against the oracles. Replications are fixed here to keep the whole suite under a minute on two cores.
name: quick
cases:
  # Splitting/CP as the event gets rarer, over 15 orders of magnitude.
  - model: dodecahedron
    set: { eps: [1e-1, 1e-2, 1e-4, 1e-6] }
    estimators: [splitting-cp]
    replications: 6000

  # Crude sampling, for as long as it has hits.
  - model: dodecahedron
    set: { eps: [0.3, 1e-1] }
    estimators: [crude]
    replications: 4e6
  - model: bridge
    set: { eps: [1e-1, 2e-2] }
    estimators: [crude, creation]
    replications: 5e6

  # Fixed splitting, whose exact variance is known on small networks.
  - model: bridge
    set: { eps: [1e-2, 1e-6] }
    estimators: ["splitting-cp:variant=fixed"]
    replications: 6000

  # Unequal links, four terminals, and a dense network.
  - model: dodecahedron-backbone
    set: { eps: 1e-6 }
    estimators: [splitting-cp]
    replications: 5000
  - model: grid-6x6
    set: { eps: 1e-3 }
    estimators: [splitting-cp]
    replications: 4000
  - model: complete-10
    set: { eps: 1e-1 }
    estimators: [auto]
    replications: 4000
