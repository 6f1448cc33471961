# The experiments of Glynn, Nakayama and Tuffin (section 6), with runs of 10,000 cycles as theirs have.
# Every run gives the whole distribution; its median stands for the measures.
name: hitting-time
cases:
  - &paper
    model: three-by-five
    set: { eps: [0.1, 1e-2, 1e-4] }
    measure: quantile
    probability: 0.5
    estimators:
      - exponential:cycles=1e4
      - convolution:cycles=1e4
      - corrected-convolution:cycles=1e4
      - gamma:cycles=1e4
      - bootstrap:cycles=1e4,resampling=plain
      - bootstrap:cycles=1e4
    checks: [accuracy]
    replications: 1e7
  - { <<: *paper, model: mm1, set: { N: [10, 20] } }
  - { <<: *paper, set: { eps: 0.1 }, estimators: ["empirical:cycles=1e4"], replications: 1e6 }
