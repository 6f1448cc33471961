# Every estimator against the oracles. Replications are fixed here to keep the whole suite under a minute on two cores.
name: quick
cases:
  # Splitting/CP as the event gets rarer, over 15 orders of magnitude.
  - model: dodecahedron
    set: { eps: [1e-1, 1e-2, 1e-4, 1e-6] }
    estimators: [splitting-cp]
    replications: 4000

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
    estimators: [splitting-cp]
    replications: 4000

  # The thesis's rivals, and conditioning on links.
  - { model: dodecahedron, set: { eps: 1e-12 }, estimators: [merge, zva], replications: 1e5 }
  - { model: grid-6x6, set: { eps: 1e-3 }, estimators: [auto], replications: 1e6 }
  - { model: complete-5, set: { eps: 0.3 }, estimators: [permutation, merge, "conditional:links=1+2+3"], replications: 1e5 }
  - { model: complete-5, set: { eps: 0.1 }, estimators: [rvr], replications: 2e5 }

  # The elementary problems.
  - { model: quarter-circle, estimators: [conditional], replications: 2e5 }
  - { model: exponential-sum, estimators: [conditional], replications: 2e5 }
  - { model: shifted-exponential, set: { d: 3 }, estimators: [importance], replications: 5e5 }
  - { model: busy-period-length, set: { lambda: 0.3, T: 4 }, estimators: [conditional], replications: 2e5 }
  - { model: busy-period-peak, set: { lambda: 0.3 }, estimators: [conditional], replications: 2e5 }

  # Conditional Monte Carlo and splitting on chains.
  - model: group-repair
    estimators: [conditional, "cmie:cuts=1+2+3+4+5", cmie-forward]
    replications: 4e4
  - model: group-repair
    set: { eps: 1e-1 }
    estimators: [cmie-rarity]
    replications: 5e5
  - model: group-repair
    set: { eps: [1e-1, 1e-2] }
    estimators: [fixed-effort]
    replications: 5000
  - model: mm1
    set: { N: [10, 30] }
    estimators: [fixed-splitting, swap]
    replications: 2e5
  - model: mm1
    set: { N: [10, 30] }
    estimators: [restart]
    replications: 6e5
  - model: mm1
    estimators: [cmie-consecutive, cross-entropy]
    replications: 2e5
  - model: mm1
    set: { N: 6 }
    estimators: [crude]
    replications: 1e6

  # RESTART in the long run, with the whole tail from one run, and within a mission time.
  - model: atm-multiplexer
    measure: unavailability
    set: { Q: 30 }
    estimators: [restart]
    replications: 7e5
  - model: cold-spares
    measure: unavailability
    set: { eps: 1e-3 }
    estimators: [restart]
    replications: 6e5
  - model: two-triads
    measure: unreliability
    estimators: [restart]
    replications: 1e6

  # A mission too short for many cycles, and regeneration at often visited states.
  - { model: mm1, measure: unreliability, time: 5, estimators: [ams], replications: 3000 }
  - { model: mm1, measure: unreliability, time: 5, estimators: [tilting], replications: 3e5 }
  - { model: three-by-five, measure: mttf, estimators: [renewal], replications: 2e5 }

  # Importance sampling as the event gets rarer.
  - model: three-by-five
    set: { eps: [1e-2, 1e-4, 1e-8] }
    estimators: [bfb, distance-fb]
    replications: 1e6
  - model: three-by-five
    estimators: [fb, selective-fb, zva]
    replications: 1e6
  - model: three-component
    set: { eps: 1e-1 }
    estimators: [sblr]
    replications: 1e5

  # Known weaknesses of sound methods. A sample shows none of these.
  - model: group-repair
    estimators: [fb, bfb]
    checks: [variance]
    expect: { variance: fail }
    replications: 1e4
  - model: mm1
    estimators: [zva]
    checks: [variance]
    expect: { variance: fail }
    replications: 1e4
  - model: three-by-five
    set: { eps: 1e-1 }
    estimators: [zva]
    checks: [variance]
    expect: { variance: fail }
    replications: 1e4
  - model: three-by-five
    estimators: ["zva:paths=likeliest"]
    checks: [variance]
    expect: { variance: fail }
    replications: 1e4
  - model: mm1
    set: { N: 200 }
    estimators: [fb]
    checks: [bias]
    expect: { bias: inconclusive }
    replications: 1e4
  - { model: complete-5, set: { eps: 1e-9 }, estimators: ["rvr:branching=plain"], checks: [bias], expect: { bias: inconclusive }, replications: 1e4 }
  - { model: complete-30, set: { eps: 0.55 }, estimators: [permutation], checks: [bias], expect: { bias: inconclusive }, replications: 2000 }

  # Robustness, proved and computed. The suite of that name has more.
  - { model: three-by-five, estimators: [crude], checks: [robustness], expect: { BRE: fails } }
  - { model: three-by-five, estimators: [bfb, zva], checks: [robustness], expect: { BRE: holds } }
  - { model: mm1, rarity: N, values: [5, 10, 20, 40], estimators: [cmie], checks: [robustness], expect: { AO: holds, BRE: fails } }
  - { model: group-repair, estimators: ["cmie:cuts=1+2+3+4+5,branch=10"], checks: [robustness], expect: { BRE: fails } }
  - model: bridge
    estimators: ["splitting-cp:levels=4,effort=20,variant=fixed", "splitting-cp:effort=20,variant=fixed"]
    checks: [robustness]
    values: [1e-1, 1e-2, 1e-3, 1e-4, 1e-5]
    expect: { BRE: fails }

  # The time to failure. The suite hitting-time has the paper's experiments.
  - { model: three-by-five, measure: unavailability, time: 10, estimators: [forcing], replications: 2e5 }
  - { model: mm1, measure: mttf, set: { N: 20 }, estimators: [msis], replications: 1e5 }
  - model: mm1
    measure: quantile
    probability: 0.5
    estimators: [exponential, convolution, corrected-convolution, gamma, bootstrap]
    replications: 6e5
  - { model: mm1, measure: cte, probability: 0.5, set: { N: 3 }, estimators: ["empirical:cycles=1000"], replications: 2e5 }

  # The methods that the thesis quotes.
  - model: grid-3x3
    set: { eps: 0.2 }
    estimators: [dagger, sequential-construction, destruction, bounds, failure-sets, total-hazard, leap-evolve, tree-merge]
    checks: [bias]
    replications: 2e4

  # A queue that is not Markov.
  - { model: md1, estimators: [tilting, restart], checks: [bias], replications: 1e5 }
