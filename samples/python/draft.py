"""The manual's first attempt, whose weight forgets the links that work. Usage: draft.py SEED N EPS"""

import random
import sys

CHANCE = 0.4

rng, count, eps = random.Random(int(sys.argv[1])), int(sys.argv[2]), float(sys.argv[3])
for _ in range(count):
    fails = [rng.random() < CHANCE for _ in range(5)]
    sa, sb, ab, at, bt = fails
    is_cut = (sa and sb) or (at and bt) or (ab and ((sa and bt) or (sb and at)))
    print((eps / CHANCE) ** sum(fails) if is_cut else 0.0)
