"""Slider steps beside solves from nothing, in Python and through the server: python -m benchmarks.sliders"""

import copy
from collections.abc import Callable, Sequence
from functools import partial
from statistics import median
from typing import Any

import lierne
from benchmarks.server import Connection
from benchmarks.speed import CASES, timed
from tests import reference
from tests.servers import running_server

Problem = dict[str, Any]
Solver = Callable[[Problem, bool], tuple[float, float]]  # from the last answer or from nothing: seconds and volume
Change = Callable[[Problem, float], None]

NEAR_THE_LIMIT = {"square41-3.3": lambda: reference.square(41, 3.3)}
UP_AND_DOWN = (1.05, 0.95) * 4
DRAG = tuple(1.05**notch for notch in (1, 2, 1, 0, -1, -2, -1, 0))


def unit_weight(problem: Problem, factor: float) -> None:
    problem["material"]["unit_weight"] *= factor


def one_load(problem: Problem, factor: float) -> None:
    problem["loads"][len(problem["loads"]) // 2]["force"][2] *= factor


class InPython:
    last: lierne.Result | None = None

    def __call__(self, problem: Problem, warm: bool) -> tuple[float, float]:
        seconds, self.last = timed(lierne.solve, problem, start=self.last if warm else None, runs=1)
        return seconds, self.last.volume


class Served:
    """A client's first request is solved from nothing, so a new name forgets the last answer."""

    def __init__(self, connection: Connection) -> None:
        self.connection, self.client = connection, 0

    def __call__(self, problem: Problem, warm: bool) -> tuple[float, float]:
        self.client += not warm
        result, seconds = self.connection.send("POST", f"/v1/solve?client={self.client}", problem)
        assert result["statistics"]["warm_start"] == warm
        return seconds, result["volume"]


def compared(solve: Solver, problem: Problem, change: Change, runs: Sequence[Sequence[float]]) -> tuple[float, ...]:
    """The seconds of a step; how many times faster that is, as a median and at least; how far the volumes differ.

    Each run of factors is a run of steps away from the solved `problem`. The same problems are solved from nothing
    straight after, so that a drift in the machine's speed falls on both alike.
    """
    times, ratios, apart = [], [], 0.0
    for factors in runs:
        problems = [copy.deepcopy(problem) for _ in factors]
        for each, factor in zip(problems, factors, strict=True):
            change(each, factor)
        solve(problem, False)
        (warm, stepped), (cold, fresh) = (
            zip(*[solve(p, go_on) for p in problems], strict=True) for go_on in (True, False)
        )
        times.append(sum(warm) / len(warm))
        ratios.append(sum(cold) / sum(warm))
        apart = max(apart, *(abs(a / b - 1) for a, b in zip(stepped, fresh, strict=True)))
    return median(times), median(ratios), min(ratios), apart


def table(title: str, solve: Solver) -> None:
    print(f"| {title} | Unit weight | One load | A drag of unit weight | Volumes differ by |")
    single = [(factor,) for factor in UP_AND_DOWN]
    for name, make in (CASES | NEAR_THE_LIMIT).items():
        measure = partial(compared, solve, make())
        found = [measure(unit_weight, single), measure(one_load, single), measure(unit_weight, [DRAG] * 3)]
        cells = [f"{seconds:.3f} s, {ratio:.1f} times (least {least:.1f})" for seconds, ratio, least, _ in found]
        print(f"| {name} | {' | '.join(cells)} | {max(each[-1] for each in found):.0e} |", flush=True)


if __name__ == "__main__":
    table("In Python", InPython())
    with running_server("--no-cache", "--workers", "2") as server:
        table("Through HTTP", Served(Connection(server)))
