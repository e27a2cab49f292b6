"""From a vault in the program's units to a result in the problem's, checked from statics on the way."""

from itertools import pairwise
from typing import Any

import numpy as np

from lierne.design.controls import Design
from lierne.design.scaling import Scale
from lierne.design.watch import Watch
from lierne.plan.ground import Ground
from lierne.schema.errors import LierneError
from lierne.schema.problem import Problem
from lierne.schema.result import Crossing, Member, Notice, Result, Statistics
from lierne.schema.units import KPA_PER_MPA, METRES
from lierne.structure import sections
from lierne.structure.crossings import crossings
from lierne.structure.frame import Frame, member_forces, stations
from lierne.structure.vault import BALANCED, Vault


def report(problem: Problem, design: Design, watch: Watch) -> Result:
    ground, scale, vault = design.ground, design.scale, design.vault
    frame = _frame(problem, ground, scale, vault)
    residual = frame.imbalance()
    if not residual <= BALANCED:
        raise LierneError(
            f"The structure found fails the final check from statics (by {residual:.1e} of the load), so it is not "
            "returned. Nodes very close together, or nearly in line along a free edge, can cause this.",
            code="solver_failed",
        )
    origin = ground.origin + np.array([0, 0, scale.datum(ground)])
    shown = np.abs(frame.loads).sum(1) > 0
    shown[frame.pairs] = True
    met = crossings(vault)
    meetings = origin + met.points * scale.length * [1, 1, scale.sign]
    result = Result(
        title=problem.title,
        length_unit=problem.length_unit,
        mode=problem.mode,
        material=problem.material,
        section=problem.section,
        status="optimal" if design.proven else "feasible",
        volume=vault.volume * scale.volume,
        weight=vault.volume * scale.volume * problem.material.unit_weight,
        height=vault.height * scale.length,
        lower_bound=min(design.bound, vault.volume) * scale.volume if design.bound > 0 else None,
        nodes=(origin + frame.nodes[shown]).tolist(),
        fixed=ground.held(shown),
        loads=frame.loads[shown].tolist(),
        reactions=frame.reactions[shown].tolist(),
        counterweights=frame.counterweights[shown].tolist(),
        members=_members(problem, frame, vault.arches.lengths() * scale.length, origin, np.cumsum(shown) - 1),
        outlines=ground.rings(scale.datum(ground)),
        crossings=Crossing.from_columns(
            members=met.members.tolist(), point=meetings.tolist(), gap=(met.gaps * scale.length).tolist()
        ),
        steps=design.steps,
        warnings=ground.warnings + design.warnings,
        statistics=Statistics(
            solver=watch.solver,
            fallback=watch.fallback,
            warm_start=watch.warm_start,
            nodes=len(ground.xy),
            active_members=watch.active_members,
            iterations=watch.iterations,
            rounds=watch.rounds,
            residual=residual,
        ),
    )
    result.warnings += _counterweight_notices(result) + sections.buckling_notices(result)
    return result


def _frame(problem: Problem, ground: Ground, scale: Scale, vault: Vault) -> Frame:
    pairs, arches, thrusts = vault.pairs, vault.arches, vault.thrusts * scale.force
    metres = METRES[problem.length_unit]
    stress = problem.material.stress * KPA_PER_MPA * metres**2
    nodes = np.c_[ground.xy, scale.sign * scale.length * vault.z]
    starts, member, share = stations(scale.k * arches.span)
    rise, slope = arches.at(member, share)
    first, second = nodes[pairs[member].T]
    points = first + share[:, None] * (second - first)
    points[:, 2] = first[:, 2] + scale.sign * scale.length * rise
    pushes = member_forces(pairs, thrusts, scale.sign * vault.program.spans(pairs)[1], arches, len(nodes))
    return Frame(
        k=problem.material.unit_weight * metres**3 / stress,
        stress=stress,
        sign=scale.sign,
        nodes=nodes,
        fixed=ground.fixed,
        loads=ground.loads,
        counterweights=vault.counterweights * scale.force,
        reactions=np.where(ground.fixed, 0.0 - (pushes + ground.loads), 0.0),
        pairs=pairs,
        thrusts=thrusts,
        volumes=vault.member_volumes * scale.volume / metres**3,
        starts=starts,
        points=points,
        areas=thrusts[member] * np.hypot(1, slope) / stress,
    )


def _members(
    problem: Problem, frame: Frame, lengths: np.ndarray, origin: np.ndarray, number: np.ndarray
) -> list[Member]:
    ends = frame.ends
    points = frame.points.copy()
    points[ends] = frame.nodes[frame.pairs]
    ratios: list[Any] = [None] * len(lengths)
    if problem.material.elastic_modulus and frame.sign > 0 and ratios:
        least, most = np.minimum.reduceat(frame.areas, ends[:, 0]), frame.areas[ends].max(1)
        strain = problem.material.stress / problem.material.elastic_modulus
        ratios = sections.buckling_ratios(least, most, lengths, problem.section, strain).tolist()
    spans = list(pairwise(frame.starts.tolist()))

    def by_member(values: np.ndarray) -> list[Any]:
        flat = values.tolist()
        return [flat[start:stop] for start, stop in spans]

    return Member.from_columns(
        nodes=number[frame.pairs].tolist(),
        thrust=frame.thrusts.tolist(),
        points=by_member(origin + points),
        areas=by_member(frame.areas),
        widths=by_member(sections.widths(frame.areas, problem.section)),
        length=lengths.tolist(),
        volume=(frame.volumes * METRES[problem.length_unit] ** 3).tolist(),
        end_forces=(frame.areas[ends] * frame.stress).tolist(),
        buckling_ratio=ratios,
    )


def _counterweight_notices(result: Result) -> list[Notice]:
    places = [node for node, weight in zip(result.nodes, result.counterweights, strict=True) if weight]
    if not places:
        return []
    message = (
        f"At {len(places)} of the nodes, dead weight holds the uplift down with less material than members could: "
        f"{sum(result.counterweights):.4g} kN in all, counted in the volume. These counterweights balance this load "
        "only, and nothing holds them up when it is absent. A stronger or lighter material gives members instead."
    )
    return [Notice(code="counterweights", message=message, points=places)]
