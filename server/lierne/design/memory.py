"""What a solve leaves for the next one to start from."""

import hashlib
from typing import NamedTuple

import numpy as np

from lierne.optimize.iterate import Start
from lierne.optimize.program import Program
from lierne.plan.prepare import Plan

MOST_PAIRS = 100_000  # listed candidates; a plan with more would make every result heavy


class Memory(NamedTuple):
    """`start` serves any program with the same `fingerprint`, and `plan` the same problem in another material."""

    fingerprint: bytes
    start: Start
    plan: Plan | None

    @classmethod
    def of(cls, plan: Plan, program: Program, start: Start) -> "Memory":
        light = program.pairs is None or len(program.pairs) <= MOST_PAIRS
        return cls(_fingerprint(program), start, plan if light else None)

    def start_for(self, program: Program) -> Start | None:
        """None on another plan, or if a heavier material no longer spans the start's longest members."""
        same = _fingerprint(program) == self.fingerprint
        return self.start if same and (program.spans(self.start.pairs)[0] <= program.reach).all() else None


def _fingerprint(program: Program) -> bytes:
    """The same for programs with the same nodes, supports and candidates."""
    parts = (program.xy, program.free, program.walls, program.pairs, program.max_length)
    return hashlib.sha256(b"|".join(np.asarray(0 if part is None else part).tobytes() for part in parts)).digest()
