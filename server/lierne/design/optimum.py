"""Run a solver on one program until its answer is a vault in exact equilibrium, or proves that there is none."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lierne.design.watch import OutOfTime, Watch
from lierne.optimize import builtin, reach, resuming
from lierne.optimize.interior import Stalled
from lierne.optimize.iterate import RIPE, Iterate, Start
from lierne.optimize.pricing import Pricer
from lierne.optimize.program import Program
from lierne.structure.thrusts import selections
from lierne.structure.vault import Vault, build

AIM = 6e-6  # the gap that is sought
ENOUGH = 9e-6  # the gap that will do, when the solver can go no further
IDLE_ROUNDS = 5  # of Clarabel's with no better bound, after which a sound vault will do
HOPELESS = 1e6  # weight over load
SUSPECT = 1e6  # multipliers in plan this much larger than the vertical ones suggest that some load is out of reach


class Optimum(NamedTuple):
    """The vault stands on level supports. `bound` is 0 for a steered program."""

    vault: Vault
    bound: float
    start: Start


class NoVault(Exception):
    """No vault was found. Only `unsolved` is not a proof that there is none."""

    def __init__(self, reason: str, nodes: np.ndarray | None = None) -> None:
        super().__init__(reason)
        self.reason, self.nodes = reason, np.empty(0, int) if nodes is None else nodes


def lightest(program: Program, watch: Watch, start: Start | None = None) -> Optimum:
    """Raises `NoVault`, or `OutOfTime` if the limit passes before there is any sound structure."""
    search = _Search(program, watch)
    try:
        search.run(start)
    except OutOfTime:
        if not search.salvage():
            raise
    if search.best is None:
        raise NoVault("unsolved")
    return Optimum(search.best[0], search.bound, search.best[1])


def attempt(program: Program, watch: Watch, ceiling: float, start: Start | None = None) -> Optimum | None:
    """A trial by a design control: None, without asking why, if it is hard or its volume is well above `ceiling`."""
    search = _Search(program, watch, 2 * ceiling)
    search.run(start)
    return None if search.best is None else Optimum(search.best[0], search.bound, search.best[1])


class _Search:
    def __init__(self, program: Program, watch: Watch, ceiling: float = np.inf) -> None:
        self.whole, self.program, self.watch, self.ceiling = program, program, watch, ceiling
        self.bound = self._ballast = 0.0
        self.best: tuple[Vault, Start] | None = None
        self.last: Iterate | None = None
        self._suspected = False

    def run(self, start: Start | None) -> None:
        program, watch = self.program, self.watch
        uplift = program.k and (program.loads[:, 2] > 0).any()
        if uplift:
            self._set_aside(np.setdiff1d(np.arange(len(program.xy)), Pricer(program).neighbours()))
        if self._solve(start, watch.solver) or self.ceiling < np.inf:
            return
        if start and self._solve(None, watch.solver):
            return
        if self.best is None:
            self._check_reach(~program.asleep)
        if uplift and self._set_aside(reach.thrustless(self.program, self._pairs(), watch.tick)):
            self._solve(None, watch.solver)
        if watch.solver == "builtin" and not self._within(ENOUGH):
            watch.fallback = True
            self._solve(self.last and self.last.start, "clarabel")

    def salvage(self) -> bool:
        """Make what can be made of the last iterate. Whether there is a vault."""
        if self.last:
            self._recover(self.last)
        return self.best is not None

    def _set_aside(self, nodes: np.ndarray) -> bool:
        """Give counterweights to those of these nodes that are lifted: no member can reach them. Whether any are.

        In the program a counterweight rides on a member, and one without thrust would drive the multipliers away.
        """
        loads, asleep = self.program.loads.copy(), self.program.asleep.copy()
        nodes = nodes[loads[nodes, 2] > 0]
        self._ballast += float(loads[nodes, 2].sum() / self.program.k)
        self.bound = max(self.bound, self._ballast)
        loads[nodes, 2], asleep[nodes] = 0.0, True
        self.program = replace(self.program, loads=loads, asleep=asleep)
        return len(nodes) > 0

    def _pairs(self) -> np.ndarray:
        return self.last.columns.pairs if self.last else np.empty((0, 2), np.int64)

    def _solve(self, start: Start | None, solver: str) -> bool:
        if not self.program.loads.any():
            none = Start(np.empty((0, 2), np.int64))
            self._consider(none, none.pairs, np.empty(0))
            return True
        if solver == "builtin":
            if start and resuming.suits(self.program, start) and self._follow(resuming.iterates(self.program, start)):
                return True
            return self._follow(builtin.iterates(self.program, start))
        from lierne.optimize import conic  # CVXPY takes a second to import

        return self._follow(conic.iterates(self.program, start, solver))

    def _follow(self, iterates: Iterator[Iterate]) -> bool:
        """Whether the solver finished the job."""
        tries = idle = 0
        with suppress(Stalled):
            for iterate in iterates:
                self.last = iterate
                self.watch.count(iterate)
                if iterate.prices and iterate.prices.bound > self.ceiling:
                    return False
                if iterate.prices and not self.program.steered:
                    idle = 0 if iterate.prices.bound + self._ballast > self.bound else idle + 1
                    self.bound = max(self.bound, iterate.prices.bound + self._ballast)
                if iterate.error < RIPE:
                    tries += 1
                    # Another step or two is a better cure than keeping hundreds of hairline members.
                    self._recover(iterate, 1e-5 if tries < 3 and self.watch.solver == "builtin" else 0.0)
                elif self.best is None and self.ceiling == np.inf:
                    self._check_hope(iterate.y)
                if self._within(AIM if tries < 5 else ENOUGH):
                    return True
                if self.watch.fallback and self.best and idle > IDLE_ROUNDS:
                    break
                self.watch.tick(iterate.volume + self._ballast, self.bound)
        self.salvage()
        return self._within(ENOUGH)

    def _within(self, gap: float) -> bool:
        return self.best is not None and (self.program.steered or self.bound >= self.best[0].volume * (1 - gap))

    def _recover(self, iterate: Iterate, least: float = 0.0) -> None:
        """Keep ever more of the smallest members, until the vault is as light as the iterate promises."""
        promise = max(self.bound, iterate.prices.work + self._ballast if iterate.prices else 0.0)
        promise *= 1 + AIM / 2 + (iterate.error if iterate.error < RIPE else 0.0)
        choices = selections(self.program, iterate, least)
        while not (self.best and (self.program.steered or self.best[0].volume < promise)):
            if (thrusts := next(choices, None)) is None:
                break
            self._consider(iterate.start, iterate.columns.pairs[thrusts > 0], thrusts[thrusts > 0])

    def _consider(self, start: Start, pairs: np.ndarray, thrusts: np.ndarray) -> None:
        vault = build(self.whole, np.zeros(len(self.whole.xy)), pairs, thrusts)
        if vault and (self.best is None or vault.volume < self.best[0].volume * (1 - AIM / 30)):
            self.best = vault, start

    def _check_reach(self, suspects: np.ndarray, pivots: int = reach.MOST_PIVOTS) -> None:
        """Raise `NoVault` if the horizontal loads, or the loads at some of the `suspects`, are out of reach."""
        if found := reach.unreached(self.program, self._pairs(), self.watch.tick, suspects, pivots):
            if found.horizontal:
                raise NoVault("horizontal", np.flatnonzero(self.program.loads[:, :2].any(1)))
            raise NoVault("unreached", found.nodes)

    def _check_hope(self, y: np.ndarray) -> None:
        """Raise `NoVault` if the multipliers have grown into a proof that there is none."""
        k, sunk = self.program.k, np.abs(y[:, 2])
        hopeless = k * (self.bound - self._ballast) > HOPELESS
        if not self._suspected and (hopeless or np.abs(y[:, :2]).max() > SUSPECT * (1 + k * sunk.max())):
            # Where both reasons hold, this is the more useful one. The multipliers show which nodes to ask about.
            self._suspected = True
            self._check_reach(sunk >= 0.02 * sunk.max(), 1000 if hopeless else reach.MOST_PIVOTS)
        if hopeless:
            blame = -self.program.loads[:, 2] * y[:, 2]
            raise NoVault("heavy", np.flatnonzero(blame >= 0.5 * blame.max()))
