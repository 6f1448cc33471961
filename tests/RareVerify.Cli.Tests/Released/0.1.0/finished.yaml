name: finished
cases:
  - { model: bridge, set: { eps: 0.1 }, estimators: [crude, rvr], replications: 60000 }
  - { model: group-repair, estimators: [bfb], checks: [variance], expect: { variance: fail }, replications: 1000 }
  - { model: mm1, set: { N: 5 }, measure: unavailability, estimators: [restart], replications: 20000, checks: [bias] }
  - { model: three-component, measure: unreliability, time: 1e8, estimators: ["exponential:cycles=1000"], replications: 60000, checks: [accuracy] }
  - { model: bridge, estimators: [zva], exhaustive: true }
