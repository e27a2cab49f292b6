"""Solve many seeded irregular plans, step their sliders, and count how each ends.

python -m benchmarks.robustness [FIRST LAST NODES]
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import lierne
from tests.random_plans import random_problem, slider_steps
from tests.statics import assert_sound


def outcome(problem: dict[str, Any], start: lierne.Result | None = None) -> tuple[str, lierne.Result | None]:
    try:
        result = lierne.solve(problem, start=start)
    except lierne.LierneError as error:
        return error.code, None
    assert_sound(problem, result)
    return result.status + " after falling back on Clarabel" * result.statistics.fallback, result


def outcomes(seed: int, most_nodes: int) -> Iterator[str]:
    """Of the plan from nothing, then of each step beside the same problem from nothing."""
    problem = random_problem(seed, most_nodes)
    name, last = outcome(problem)
    yield f"plan: {name}"
    for changed in slider_steps(problem, seed) if last else ():
        (cold, fresh), (warm, stepped) = outcome(changed), outcome(changed, last)
        apart = fresh and stepped and abs(stepped.volume / fresh.volume - 1) > 1e-5
        yield f"step: {warm}" + f", and from nothing {cold}" * (cold != warm) + ", with another volume" * bool(apart)
        last = stepped or last


def main(first: int = 0, last: int = 3000, most_nodes: int = 60) -> None:
    seeds = defaultdict(list)
    for seed in range(first, last):
        for name in outcomes(seed, most_nodes):
            seeds[name].append(seed)
    for name, found in sorted(seeds.items()):
        print(f"{len(found):6} {name}; first seeds {found[:12]}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
