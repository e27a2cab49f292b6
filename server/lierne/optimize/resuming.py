"""The built-in solver's short way, in the thrust form, from the solution of a similar program: a slider step.

The last iterate of a solve is too near the boundary to take much of a change. The one from midway is not, so the
step starts there unless the change is slight.
"""

from collections.abc import Iterator
from math import prod, sqrt

import numpy as np

from lierne.optimize.cholesky import NormalMatrix
from lierne.optimize.exchange import Exchange
from lierne.optimize.interior import Stalled
from lierne.optimize.iterate import MIDWAY, RIPE, Iterate, Start
from lierne.optimize.pricing import Pricer, Prices
from lierne.optimize.program import Program
from lierne.optimize.thrust_form import Form, Standing, step

# The numbers in this file were tuned on a mixture of plans. Twice or half of any costs a few per cent in time.
SLIGHT = 0.01  # a misfit that the last iterate can take
OFFERS_PER_NODE = 2  # fewer than from nothing, since members pile up in a long drag
PRICE_AFTER_FALL = 0.05  # of the gap
PRICE_CALMLY_AFTER_FALL = 0.01  # until members are found to be missing
PRICE_AFTER_STEPS = 5
SHORT = 2.5  # of the distance between neighbours
DROP_UNTIL = 10  # iterations; after that, members that leave tend to come back

SETTLED = 1e-8  # the gap; these steps reach a small error sooner than they shed the idle members
SPENT = 1e-11  # a gap at which further steps are rounding error
WEIGHTED = 1e-3  # a 1 + kw below which a node is as good as a counterweight
PATIENCE = 6  # steps in which the gap must halve
MOST_ITERATIONS = 40


def suits(program: Program, start: Start) -> bool:
    """The thrust form knows no counterweights, and no cost but the volume."""
    points = [each.point for each in (start, start.midway) if each and each.point]
    if program.steered or not (points and program.loads.any()):
        return False
    return all(1 + program.k * point.y[:, 2].min() > WEIGHTED for point in points)


def iterates(program: Program, start: Start) -> Iterator[Iterate]:
    """Ever better iterates, until the caller is content or `Stalled` is raised."""
    pricer, form = Pricer(program), Form(program, start.pairs)
    matrix = NormalMatrix.reused(program.free, form.pairs)
    at, midway = _first(form, start)
    falls: list[float] = []
    priced, due = 0, PRICE_CALMLY_AFTER_FALL
    while len(falls) < MOST_ITERATIONS and (len(falls) < PATIENCE or prod(falls[-PATIENCE:]) < 0.5):
        before, (at, fall) = at, step(form, matrix, at)
        falls.append(fall)
        point, waning = form.in_cones(at), at.sizes < before.sizes * (at.gap / before.gap) ** 0.4
        iterate = Iterate(
            form.columns, point.x, point.y, Start(form.pairs, start.core, point, midway), 1, waning=waning
        )
        gap = at.gap / iterate.volume
        if midway is None and gap < MIDWAY:
            midway = iterate.start
        ripe = gap + max(form.scored(at.nodal)[0].max(), 0) < RIPE
        if not (ripe or prod(falls[priced:]) < due or len(falls) - priced >= PRICE_AFTER_STEPS):
            yield iterate
            continue

        near = -min(sqrt(gap) / 2, 0.1)
        prices = pricer.price(point.y, form.pairs, OFFERS_PER_NODE, near)
        yield iterate.priced(prices, gap)._replace(settled=gap < SETTLED)
        if gap < SPENT:
            break
        priced, due = len(falls), PRICE_AFTER_FALL if prices.violated else PRICE_CALMLY_AFTER_FALL
        if prices.violated:
            prices = _favouring_short(form, prices, start.core, near)
            form, at = _exchanged(form, at, prices, start.core if len(falls) < DROP_UNTIL else None, gap)
            matrix = NormalMatrix(program.free, form.pairs)
    raise Stalled


def _first(form: Form, start: Start) -> tuple[Standing, Start | None]:
    """Where to begin, with room in proportion to the misfit; and the start's `midway`, if that is not passed again."""
    last = _carried_over(form, start)
    if (misfit := _misfit(form, last)) < SLIGHT:
        return _centred(_loosened(form, last, max(0.3 * misfit, 1e-6))), start.midway
    midway = _carried_over(form, start.midway or start)
    return _centred(_loosened(form, midway, min(max(0.05 * _misfit(form, midway), MIDWAY), 0.1))), None


def _carried_over(form: Form, earlier: Start) -> Standing:
    """An earlier iterate, on the members of `form`. Those that it lacks came in later, so their slack is small."""
    assert earlier.point
    point, mine, its = earlier.point, form.program.keys(form.pairs), form.program.keys(earlier.pairs)
    if np.array_equal(mine, its):
        return form.from_cones(point)
    order = np.argsort(its)
    source = order.take(np.searchsorted(its[order], mine), mode="clip")
    at, known = (
        form.from_cones(point._replace(x=point.x.take(source, 1), z=point.z.take(source, 1))),
        its[source] == mine,
    )
    slacks = np.where(known, at.slacks, 0.01 * form.units(at.nodal))
    return Standing(at.nodal, np.where(known, at.sizes, at.mu / slacks), slacks)


def _misfit(form: Form, at: Standing) -> float:
    """The residuals, as shares of the load and weight and of the volume."""
    (unbalanced, excess, _), volume = form.residuals(at), at.sizes.sum()
    return float(np.abs(unbalanced).sum() / (2 + 2 * form.k * volume) + np.abs(excess) @ at.sizes / volume)


def _loosened(form: Form, at: Standing, share: float) -> Standing:
    """Further inside: every slack gains this `share`, and members that nearly pay their way gain most in size."""
    units = form.units(at.nodal)
    mean = max(form.work(at.nodal) / len(units), at.mu)
    return Standing(at.nodal, at.sizes + share * mean / (at.slacks + 0.04 * units), at.slacks + share * units)


def _centred(at: Standing) -> Standing:
    """With no product λσ far below the mean."""
    growth = np.sqrt(np.maximum(0.3 * at.mu / at.products, 1))
    return Standing(at.nodal, at.sizes * growth, at.slacks * growth)


def _favouring_short(form: Form, prices: Prices, core: int | None, near: float) -> Prices:
    """Prices by which a short member never leaves, and a long one must be nearer to paying its way to come or stay.

    A step mostly calls for short members, whose scores swing. Long ones fill the factors, unless they end on a pin.
    """
    program = form.program
    short, movable = SHORT * np.median(program.spans(form.pairs[:core])[0]), program.free.sum(1) > 0
    offered, active = (program.spans(p)[0] / short * movable[p].all(1) for p in (prices.pairs, form.pairs))
    wanted, active_scores = prices.scores * offered**2 > near, prices.active_scores * active * (active > 1)
    return prices._replace(pairs=prices.pairs[wanted], scores=prices.scores[wanted], active_scores=active_scores)


def _exchanged(form: Form, at: Standing, prices: Prices, core: int | None, gap: float) -> tuple[Form, Standing]:
    """With the members that pricing asks for, and room for the change."""
    exchange = Exchange.of(at.sizes, prices, core, gap)
    form, kept = Form(form.program, exchange.pairs(form.pairs)), exchange.kept
    slacks = np.maximum(np.abs(prices.scores[: len(exchange.added)]), 0.01 * sqrt(gap))
    at = Standing(at.nodal, np.r_[at.sizes[kept], at.mu / slacks], np.r_[at.slacks[kept], slacks])
    return form, _loosened(form, at, exchange.room)
