name: samples
cases:
  - model: networks/campus.gml
    terminals: [Library, Data centre]
    set: { eps: [1e-3, 1e-6] }
    estimators: [splitting-cp, "splitting-cp:variant=fixed"]
    replications: 4000
  - model: networks/ring.csv
    estimators: [splitting-cp]
    checks: [bias, coverage]
    replications: 4000
