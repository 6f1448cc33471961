"""Importance sampling for the catalogue's bridge. Usage: bridge.py SEED N EPS"""

import random
import sys

CHANCE = 0.4


def replicate(rng: random.Random, eps: float) -> float:
    fails = [rng.random() < CHANCE for _ in range(5)]
    sa, sb, ab, at, bt = fails
    is_cut = (sa and sb) or (at and bt) or (ab and ((sa and bt) or (sb and at)))
    failed = sum(fails)
    return (eps / CHANCE) ** failed * ((1 - eps) / (1 - CHANCE)) ** (5 - failed) if is_cut else 0.0


if __name__ == "__main__":
    rng, count, eps = random.Random(int(sys.argv[1])), int(sys.argv[2]), float(sys.argv[3])
    for _ in range(count):
        print(replicate(rng, eps))
