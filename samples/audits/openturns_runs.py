"""Whole runs of OpenTURNS with its own 95% intervals, as "estimate lower upper". Usage: openturns_runs.py METHOD SAMPLES SEED N

The event is that the sum of two standard normals, over sqrt(2), exceeds 4.5. Its probability is 3.3976731247300605e-6.
METHOD is subset, with SAMPLES points at each level; or importance, with SAMPLES points around the design point.
"""

import math
import sys
from typing import Any

import openturns

THRESHOLD = 4.5


def algorithm(method: str, event: Any) -> Any:
    if method == "subset":
        return openturns.SubsetSampling(event)
    if method != "importance":
        sys.exit("the method is subset or importance")
    around_design_point = openturns.Normal([THRESHOLD / math.sqrt(2)] * 2, [1.0] * 2)
    sampling = openturns.ProbabilitySimulationAlgorithm(event, openturns.ImportanceSamplingExperiment(around_design_point))
    # Without this it stops as soon as its own coefficient of variation is 0.1.
    sampling.setMaximumCoefficientOfVariation(0)
    return sampling


def main(method: str, samples: int, seed: int, runs: int) -> None:
    openturns.Log.Show(openturns.Log.NONE)
    openturns.RandomGenerator.SetSeed(seed)
    scaled_sum = openturns.SymbolicFunction(["x", "y"], ["(x + y) / sqrt(2)"])
    output = openturns.CompositeRandomVector(scaled_sum, openturns.RandomVector(openturns.Normal(2)))
    for _ in range(runs):
        run = algorithm(method, openturns.ThresholdEvent(output, openturns.Greater(), THRESHOLD))
        run.setMaximumOuterSampling(samples)
        run.setBlockSize(1)
        run.run()
        result = run.getResult()
        estimate, half_width = result.getProbabilityEstimate(), result.getConfidenceLength(0.95) / 2
        print(estimate, estimate - half_width, estimate + half_width, flush=True)


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
