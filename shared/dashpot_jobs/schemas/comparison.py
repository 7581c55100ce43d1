"""The body of a comparison."""

import dataclasses
from dataclasses import dataclass
from typing import Any, ClassVar, get_args

from dashpot.capacity import CapacitySource
from dashpot.comparison.measures import MEASURES
from dashpot.comparison.study import MAX_FURTHER, MAX_LEVELS, Combination, Study
from dashpot.core.ranges import check_count
from dashpot.core.values import check_name
from dashpot.distributions import Capacities, Method
from dashpot.engines.problem import TIME_STEP
from dashpot.engines.running import COLLAPSE, DEFAULT_COLLAPSE, ENGINES
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building, Damper, Direction
from dashpot.model.dampers import MAX_DAMPERS
from dashpot.schedule import ScheduleOptions
from dashpot.verification import Governing, Limits
from dashpot_jobs.schemas import _options
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField, LayoutField
from dashpot_jobs.schemas.distributions import (
    CapacityField,
    DistributionsField,
    RoofDisplacementField,
)
from dashpot_jobs.schemas.examples import BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import (
    Boolean,
    Choice,
    ListOf,
    Nested,
    Number,
    OneOrList,
    Ratio,
    Text,
)
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import Motions, MotionsSchema
from dashpot_jobs.schemas.schedule import ScheduleField
from dashpot_jobs.schemas.verification import LimitsSchema

BARE = "bare"
MAX_CASES = 200


@dataclass(frozen=True, kw_only=True)
class DamperSet:
    """The user's own dampers, under a name."""

    name: str
    dampers: tuple[Damper, ...]

    def __post_init__(self) -> None:
        check_name(self.name, 80, "name")
        if not self.name.strip():
            raise InputError("must not be blank", "name")
        check_count(self.dampers, 1, MAX_DAMPERS, "dampers")


@dataclass(frozen=True, kw_only=True)
class ComparisonRequest:
    building: Building
    motions: Motions
    hazard: Hazard | None = None
    study: Study | None = None
    capacity: CapacitySource | Capacities | None = None
    source: Capacities | CapacitySource | None = None  # the capacity, once it has been looked up
    sets: tuple[DamperSet, ...] = ()
    bare: bool = True
    reference: str | tuple[str, ...] | None = None
    rank_by: str | None = None
    engine: str = "native"
    time_step: float | None = None
    limits: Limits = dataclasses.field(default_factory=Limits)
    governing: Governing | None = None
    collapse_drift_ratio: float = DEFAULT_COLLAPSE
    schedule: ScheduleOptions = dataclasses.field(default_factory=ScheduleOptions)

    def __post_init__(self) -> None:
        TIME_STEP.check(self.time_step, "time_step")
        COLLAPSE.check(self.collapse_drift_ratio, "collapse_drift_ratio")
        if not (self.study or self.sets):
            raise InputError("is needed, with added_damping, unless you give sets", "layout")
        if self.limits.engine_disagreement is not None:
            detail = "is for a verification on both engines"
            raise InputError(detail, "limits", "engine_disagreement")
        taken = {BARE, *(design.name for design in self.study.designs())} if self.study else {BARE}
        for index, each in enumerate(self.sets):
            if each.name in taken:
                raise InputError(f"{each.name!r} is another case's name", "sets", index, "name")
            taken.add(each.name)
        if (count := len(taken) - 1) > MAX_CASES:
            detail = f"there would be {count} cases with dampers, and the limit is {MAX_CASES}"
            raise InputError(detail, "added_damping" if self.study else "sets")

    @property
    def direction(self) -> Direction:
        """By default the one that all dampers stand in, if there is one."""
        places = [*(self.study.layout if self.study else ())]
        names = {p.frame for p in places} | {d.frame for s in self.sets for d in s.dampers}
        damped = {frame.direction for frame in self.building.frames if frame.name in names}
        with error_path("motions"):
            return self.building.resolve_direction(
                self.motions.direction or (damped.pop() if len(damped) == 1 else None)
            )


class FurtherDesignsSchema(ModelSchema):
    model = Combination

    distributions = DistributionsField(required=True)
    method = OneOrList(Choice(*get_args(Method)), 2, doc="By default the comparison's.")
    added_damping = OneOrList(Ratio(), MAX_LEVELS, doc="Among the comparison's; by default all.")


class DamperSetSchema(ModelSchema):
    model = DamperSet

    name = Text(required=True)
    dampers = DampersField(required=True)


class ComparisonSchema(ModelSchema):
    model = ComparisonRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": HAZARD,
        "layout": [{"bay": 2}],
        "added_damping": ["10 %", "20 %"],
        "exponent": 0.5,
        "distributions": ["uniform", "energy"],
        "motions": MOTIONS,
    }

    building = Nested(BuildingSchema, required=True)
    motions = Nested(MotionsSchema, required=True)
    hazard = HazardField(doc="Needed to generate records, and to find a roof displacement.")
    layout = LayoutField(doc="For designs. Give this with added_damping, or sets, or both.")
    added_damping = OneOrList(Ratio(), MAX_LEVELS, doc="The damping levels: one, or a list.")
    exponent = Number(doc="α of the designed dampers; by default 1.")
    method = OneOrList(Choice(*get_args(Method)), 2, doc="One, or a list; by default extended.")
    distributions = DistributionsField(doc="By default all seven, at each level by each method.")
    further = ListOf(Nested(FurtherDesignsSchema), MAX_FURTHER, doc="More designs besides those.")
    roof_displacement = OneOrList(
        RoofDisplacementField(), MAX_LEVELS, doc="One for all levels, or a list with one for each."
    )
    capacity = CapacityField(doc="Instead, with hazard. With neither, the job runs pushovers.")
    capacity_method = _options.capacity_method()
    hysteresis_factor = _options.hysteresis_factor()
    reduction_rule = _options.reduction_rule()
    sets = ListOf(Nested(DamperSetSchema), MAX_CASES, doc="Your own named sets of dampers.")
    bare = Boolean(doc="Also run the building without dampers.")
    reference = OneOrList(
        Text(),
        MAX_LEVELS,
        doc='The case that percentages are of, or one for each level. "energy, extended" means'
        " that design at each level. By default uniform.",
    )
    rank_by = Choice(
        *MEASURES, doc="By default total_force with limits on the building, else drift_ratio_max."
    )
    engine = Choice(*ENGINES)
    time_step = _options.time_step()
    limits = Nested(LimitsSchema, doc="A case that fails one is not ranked.")
    governing = Choice("mean", "max", doc="For limits: the mean from seven records up, else max.")
    collapse_drift_ratio = Ratio(doc="A run that passes this drift ratio has collapsed.")
    schedule = ScheduleField()

    def build(self, values: dict[str, Any]) -> ComparisonRequest:
        names = (field.name for field in dataclasses.fields(Study))
        study = {name: values.pop(name) for name in names if name in values}
        if not (study or "capacity" in values):
            return ComparisonRequest(**values)
        for name in ("layout", "added_damping"):
            if name not in study:
                given = next(iter(study), "capacity")
                raise InputError(f"is needed for the designs that {given} asks for", name)
        return ComparisonRequest(**values, study=Study(**study))
