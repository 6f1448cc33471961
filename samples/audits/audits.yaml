# The runs of docs/audits.md. They need Debian's python3-openturns, and the variable DFTRES with the path of DFTRES.jar.
name: audits
cases:
  - expected: 3.3976731247300605e-6
    command:
      - /usr/bin/python3 openturns_runs.py subset 1000 {seed} {n}
      - /usr/bin/python3 openturns_runs.py importance 1000 {seed} {n}
    columns: [estimate, lower, upper]
    replications: 2000
  - &dftres
    model: cold-spares
    set: { eps: 1e-3 }
    measure: unavailability
    command: java -jar "$DFTRES" -p 1 -s {seed} -n 10000 --prop unavailability cold-spares.jani
    pattern: 'point estimate: (?<estimate>\S+),\n.*\nCI: \[(?<lower>\S+), (?<upper>\S+)\]'
    replications: 500
  - <<: *dftres
    measure: unreliability
    time: 10
    command: java -jar "$DFTRES" -p 1 -s {seed} -n 10000 --prop unreliability cold-spares.jani
