"""The built-in solver: members are added and dropped inside the interior-point iteration."""

from collections.abc import Iterator
from math import prod, sqrt

import numpy as np

from lierne.optimize.centring import admitted, cold, loosened, resumed
from lierne.optimize.exchange import OFFERS_PER_NODE, Exchange
from lierne.optimize.interior import Point, Stalled, System, inner, step
from lierne.optimize.iterate import MIDWAY, RIPE, Iterate, Start
from lierne.optimize.pricing import Pricer, Prices
from lierne.optimize.program import Program

# These two were tuned on a mixture of plans; values near them cost about a tenth in time, or less.
PRICE_AFTER_FALL = 0.2  # of the residuals
PRICE_AFTER_STEPS = 4

ASTRAY = 20.0  # a violation that shows the multipliers to be worthless
PATIENCE = 10  # steps in which the residuals must halve, or the iterate is loosened
DROP_UNTIL = 40  # iterations; after that, members that leave tend to come back, in a cycle
MOST_LOOSENINGS = 4
MOST_ITERATIONS = 400


def iterates(program: Program, start: Start | None) -> Iterator[Iterate]:
    """Ever better iterates, until the caller is content or `Stalled` is raised."""
    pricer = Pricer(program)
    start = start or Start(pricer.neighbours())
    if not len(start.pairs):
        raise Stalled
    system, core = System(program, program.columns(start.pairs)), start.core or len(start.pairs)
    point = cold(system, 1.0) if start.point is None else resumed(system, start.point)
    falls: list[float] = []
    unpriced, loosenings, astray, error = 0, 0, ASTRAY, 0.0
    midway = None
    calm = start.point is not None  # few members are likely to be missing, so pricing can wait
    for iteration in range(MOST_ITERATIONS):
        try:
            point, fall = step(system, point)
            falls.append(fall)
        except Stalled:
            falls += [1.0] * PATIENCE
        unpriced += 1
        iterate = Iterate(system.columns, point.x, point.y, Start(system.pairs, core, point, midway), 1)
        gap = inner(point.x, point.z) / iterate.volume
        if midway is None and gap < MIDWAY:
            midway = iterate.start
        stuck = _stuck(falls, gap)
        fallen = prod(falls[-unpriced:])
        due = fallen < PRICE_AFTER_FALL ** (1 + calm) or max(error * fallen, gap) < RIPE
        if not (due or stuck or unpriced >= PRICE_AFTER_STEPS):
            yield iterate
            continue

        # An interior y understates violations, so candidates that are merely near come in too.
        prices, unpriced = pricer.price(point.y, system.pairs, OFFERS_PER_NODE, -min(sqrt(abs(gap)), 0.1)), 0
        iterate = iterate.priced(prices, gap)
        yield iterate
        error, calm = iterate.error, gap < 1e-3 and not prices.violated
        if prices.violated or (start.point is None and gap > 0.01 and len(prices.pairs) > 0.02 * len(system.pairs)):
            system, point = _exchanged(program, system, point, prices, core if iteration < DROP_UNTIL else None, gap)
        if prices.violation > astray:
            # The members in hand could hardly carry the load, and y ran off: begin again with more.
            astray, core, falls = 10 * astray, len(system.pairs), []
            point = cold(system, max(prices.bound, 1.0))
        elif stuck:
            if (loosenings := loosenings + 1) > MOST_LOOSENINGS:
                break
            system, core, falls = System(program, system.columns), len(system.pairs), []
            point = loosened(system, point, min(np.clip(iterate.error, 1e-5, 1e-3) * 10**loosenings, 1.0))
    raise Stalled


def _stuck(falls: list[float], gap: float) -> bool:
    """Short steps are usual after a change, but near the end they mean that rounding error has taken over."""
    steps, least = (3, 0.95) if gap < RIPE else (PATIENCE, 0.5)
    return len(falls) >= steps and prod(falls[-steps:]) > least


def _exchanged(
    program: Program, system: System, point: Point, prices: Prices, core: int | None, gap: float
) -> tuple[System, Point]:
    """With the members that pricing asks for, and room for the change."""
    exchange, mu = Exchange.of(point.x[0], prices, core, gap), point.mu
    new = admitted(program.k, program.columns(exchange.added), point.y, mu, mu / point.x[0].mean())
    system, kept = System(program, program.columns(exchange.pairs(system.pairs))), exchange.kept
    x, z = np.hstack([point.x.compress(kept, 1), new.x]), np.hstack([point.z.compress(kept, 1), new.z])
    return system, loosened(system, Point(x, z, point.y, mu), exchange.room)
