# Which estimators stay good as the event gets rarer. An expected "fails" is a known weakness of a sound method.
name: robustness
cases:
  # The hierarchy of Tuffin et al. (2006) is strict: each of these models stops failure biasing one property later.
  - &two-paths
    model: two-paths
    estimators: [fb]
    checks: [robustness]
    set: { m: 6, k: 5 }
    expect: { AGEM: fails }
  - { <<: *two-paths, set: { m: 10, k: 9 }, expect: { AGEM: holds, BRE: fails } }
  - { <<: *two-paths, set: { m: 11, k: 10 }, expect: { BRE: holds, AGEV: fails } }
  - { <<: *two-paths, set: { m: 14, k: 13 }, expect: { AGEV: holds, BNA: fails } }
  - { <<: *two-paths, set: { m: 14, k: 12 }, expect: { BNA: holds, BREEV: fails } }
  - { <<: *two-paths, set: { m: 14, k: 10 }, expect: { BREEV: holds } }
  - { <<: *two-paths, estimators: [bfb], expect: { BREEV: holds } }

  - { model: three-by-five, estimators: [crude], checks: [robustness], expect: { BRE: fails } }
  - { model: three-by-five, estimators: [fb, bfb, zva], checks: [robustness], expect: { BRE: holds } }
  - { model: group-repair, estimators: [fb, bfb], checks: [robustness], expect: { BRE: fails } }
  - { model: group-repair, estimators: [zva], checks: [robustness], expect: { BRE: holds } }

  # Where rarity grows exponentially, AO and BRE come apart.
  - { model: mm1, rarity: N, estimators: [swap], checks: [robustness], expect: { BRE: holds, BREff: fails } }
  - { model: mm1, rarity: N, estimators: [fb], checks: [robustness], expect: { AO: fails } }

  # The open question of Murray (2014, 7.4), for CMIE: fixed cuts with fixed and with growing branching, and growing cuts.
  - { model: group-repair, estimators: ["cmie:cuts=1+2+3+4+5,branch=10"], checks: [robustness], expect: { BRE: fails, BNA: fails } }
  - { model: group-repair, estimators: ["cmie:cuts=1+2+3+4+5"], checks: [robustness], expect: { BRE: holds, BNA: holds, BREff: fails } }
  - { model: mm1, rarity: N, estimators: ["cmie:cuts=3+6,branch=8"], checks: [robustness], expect: { AO: fails, BNA: fails } }
  - { model: mm1, rarity: N, estimators: [cmie], checks: [robustness], expect: { AO: holds, BRE: fails, BNA: fails } }

  # For Splitting/CP: fixed levels; growing levels at a fixed effort; and an effort that grows with them.
  - model: bridge
    estimators: ["splitting-cp:levels=4,effort=100", "splitting-cp:levels=4,effort=100,variant=fixed"]
    checks: [robustness]
    values: [1e-1, 1e-2, 1e-3, 1e-4, 1e-5]
    expect: { BRE: fails, BNA: fails }
  - model: bridge
    estimators: ["splitting-cp:effort=20,variant=fixed"]
    checks: [robustness]
    expect: { AO: holds, BRE: fails, BNA: fails }
  - model: bridge
    estimators: ["splitting-cp:variant=fixed"]
    checks: [robustness]
    values: [1e-4, 1e-8, 1e-16, 1e-32, 1e-64]
    expect: { BRE: holds, BNA: holds, BREff: fails }
  - { model: dodecahedron, estimators: ["splitting-cp:effort=100"], checks: [robustness], values: [1e-1, 1e-2, 1e-4, 1e-6, 1e-8], expect: { BRE: fails } }
