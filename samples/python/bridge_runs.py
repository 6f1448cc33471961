"""Prints whole runs of bridge.py: an estimate and its standard error on each line. Usage: bridge_runs.py SEED N EPS"""

import random
import statistics
import sys

from bridge import replicate

RUN_LENGTH = 500

rng, runs, eps = random.Random(int(sys.argv[1])), int(sys.argv[2]), float(sys.argv[3])
for _ in range(runs):
    values = [replicate(rng, eps) for _ in range(RUN_LENGTH)]
    print(statistics.fmean(values), statistics.stdev(values) / RUN_LENGTH**0.5)
