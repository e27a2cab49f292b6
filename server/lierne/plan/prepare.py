"""From a problem to its ground structure."""

import hashlib
import pickle
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from lierne.plan.candidates import find_candidates, is_patterned
from lierne.plan.feasibility import check_feasible
from lierne.plan.ground import Candidates, Ground
from lierne.plan.layout import Layout, lay_out
from lierne.plan.limits import Limits
from lierne.schema.errors import LierneError
from lierne.schema.preview import Preview
from lierne.schema.problem import Problem, Sketch
from lierne.schema.result import Notice


class Plan(NamedTuple):
    """All of a ground structure that is the same in every material. `source` is a digest of the fields it came from."""

    source: bytes
    layout: Layout
    candidates: Candidates

    @classmethod
    def of(cls, problem: Problem, limits: Limits, earlier: "Plan | None" = None) -> "Plan":
        """`earlier` itself, if it came from the same fields."""
        fields = problem.model_dump(exclude={"title", "material", "section"}, exclude_none=True, warnings=False)
        source = hashlib.sha256(pickle.dumps(fields)).digest()
        if earlier and earlier.source == source:
            return earlier
        return cls(source, *find_candidates(lay_out(problem, limits), problem.options, limits))

    def ground(self, problem: Problem) -> Ground:
        """Raises `Infeasible` where the plan alone shows that nothing of this material can stand on it."""
        site = replace(self.layout.site, warnings=deepcopy(self.layout.site.warnings))
        layout = replace(self.layout, site=site)
        check_feasible(layout, self.candidates, problem.material)
        if problem.mode == "tension" and problem.material.preset in ("stone", "brick", "concrete"):
            message = f"The {problem.material.preset} preset's stress is for compression; it takes next to no tension."
            site.warn("preset_in_tension", message)
        return layout.ground(self.candidates)


def prepare(problem: Problem, limits: Limits | None = None) -> Ground:
    """The nodes, candidates, supports and nodal loads of a problem."""
    return Plan.of(problem, limits or Limits()).ground(problem)


def preview(problem: Sketch | Mapping[str, Any], limits: Limits | None = None) -> Preview:
    """What `prepare` makes of a problem that may still lack its material, supports or loads.

    A failure that would stop the solve is only a warning here, so that the designer can see its cause.
    """
    limits, sketch = limits or Limits(), Sketch.from_dict(problem)
    layout = lay_out(sketch, limits)
    candidates = Candidates()
    if is_patterned(layout, sketch.options):
        layout, candidates = find_candidates(layout, sketch.options, limits)
    if sketch.material and sketch.supports and sketch.loads:
        try:
            check_feasible(layout, candidates, sketch.material)
        except LierneError as error:
            layout.site.warnings.append(Notice(code=error.code, message=error.message, points=error.points))
    ground = layout.ground(candidates)
    everywhere = np.arange(len(ground.xy))
    return Preview(
        length_unit=sketch.length_unit,
        spacing=ground.spacing,
        nodes=ground.places(everywhere).tolist(),
        fixed=ground.held(everywhere),
        loads=ground.loads.tolist(),
        members=None if candidates.pairs is None else candidates.pairs.tolist(),
        outlines=ground.rings(),
        warnings=ground.warnings,
    )
