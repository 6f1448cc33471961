"""Importance sampling of any small network. Usage: any_network.py PROBLEM SEED N"""

import json
import random
import sys
from typing import Any

LEAST_CHANCE = 0.3


def replicate(problem: dict[str, Any], rng: random.Random) -> float:
    component = list(range(len(problem["nodes"])))
    weight = 1.0
    for link in problem["links"]:
        q = link["q"]
        chance = max(q, LEAST_CHANCE) if q > 0 else 0
        if rng.random() < chance:
            weight *= q / chance
        else:
            weight *= (1 - q) / (1 - chance)
            joined, kept = component[link["source"]], component[link["target"]]
            component = [kept if one == joined else one for one in component]
    is_cut = len({component[terminal] for terminal in problem["terminals"]}) > 1
    return weight if is_cut else 0.0


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        network = json.load(file)
    generator = random.Random(int(sys.argv[2]))
    for _ in range(int(sys.argv[3])):
        print(replicate(network, generator))
