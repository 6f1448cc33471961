cases:
  - model: bridge
    set: { eps: [1e-2, 1e-9] }
    estimators: [tilted, "tilted:chance=0.4"]
    replications: 1e5
