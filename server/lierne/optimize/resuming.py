"""The built-in solver's short way, in the thrust form, from the solution of a similar program: a slider step.

The last iterate of a solve is too near the boundary to take much of a change. The one from midway is not, so the
step starts there unless the change is slight.
"""

from collections.abc import Iterator
from math import prod, sqrt

import numpy as np

from lierne.optimize.cholesky import NormalMatrix
from lierne.optimize.exchange import OFFERS_PER_NODE, Exchange
from lierne.optimize.interior import Stalled
from lierne.optimize.iterate import MIDWAY, RIPE, Iterate, Start
from lierne.optimize.pricing import Pricer, Prices
from lierne.optimize.program import Program
from lierne.optimize.thrust_form import Form, Standing, step

# The numbers in this file were tuned on a mixture of plans. Twice or half of any costs a few per cent in time.
SLIGHT = 0.01  # a misfit that the last iterate can take
PRICE_FIRST_AFTER_FALL = 0.01  # of the gap; few members are likely to be missing, so pricing can wait
PRICE_AFTER_FALL = 0.05
PRICE_AFTER_STEPS = 5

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
    priced, due = 0, PRICE_FIRST_AFTER_FALL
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

        prices = pricer.price(point.y, form.pairs, OFFERS_PER_NODE, -min(sqrt(gap), 0.1))
        yield iterate.priced(prices, gap)._replace(settled=gap < SETTLED)
        if gap < SPENT:
            break
        priced, due = len(falls), PRICE_AFTER_FALL
        if prices.violated:
            form, at = _exchanged(form, at, prices, start.core, gap)
            matrix = NormalMatrix(program.free, form.pairs)
    raise Stalled


def _first(form: Form, start: Start) -> tuple[Standing, Start | None]:
    """Where to begin, with room in proportion to the misfit; and the start's `midway`, if that is not passed again."""
    last = _carried_over(form, start)
    if (misfit := _misfit(form, last)) < SLIGHT:
        return _centred(_loosened(form, last, max(0.3 * misfit, 1e-6))), start.midway
    midway = _carried_over(form, start.midway or start)
    return _centred(_loosened(form, midway, min(max(0.08 * _misfit(form, midway), MIDWAY), 0.1))), None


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


def _exchanged(form: Form, at: Standing, prices: Prices, core: int | None, gap: float) -> tuple[Form, Standing]:
    """With the members that pricing asks for, and room for the change."""
    exchange = Exchange.of(at.sizes, prices, core, gap)
    form, kept = Form(form.program, exchange.pairs(form.pairs)), exchange.kept
    slacks = np.maximum(np.abs(prices.scores[: len(exchange.added)]), 0.01 * sqrt(gap))
    at = Standing(at.nodal, np.r_[at.sizes[kept], at.mu / slacks], np.r_[at.slacks[kept], slacks])
    return form, _loosened(form, at, exchange.room)
