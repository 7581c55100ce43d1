"""The request for a comparison."""

from dataclasses import dataclass

from dashpot.capacity import CapacitySource
from dashpot.comparison.study import Study
from dashpot.core.ranges import check_count
from dashpot.core.values import check_name, freeze
from dashpot.distributions import Capacities
from dashpot.errors import InputError, error_path
from dashpot.model import Damper, Direction
from dashpot.model.dampers import MAX_DAMPERS
from dashpot.verification.request import CheckedRequest

BARE = "bare"
MAX_CASES = 200


@dataclass(frozen=True, kw_only=True)
class DamperSet:
    """A given set of dampers, to be run as one case of a comparison.

    Attributes:
        name: Name of the case, of at most 80 characters. It must differ from every other case's,
            and from `bare`.
        dampers: The dampers.
    """

    name: str
    dampers: tuple[Damper, ...]

    def __post_init__(self) -> None:
        freeze(self)
        check_name(self.name, 80, "name")
        if not self.name.strip():
            raise InputError("must not be blank", "name")
        check_count(self.dampers, 1, MAX_DAMPERS, "dampers")


@dataclass(frozen=True, kw_only=True)
class ComparisonRequest(CheckedRequest):
    """Designs and given sets of dampers, to be run in one building on one suite and ranked.

    Give designs to make (a layout and its added damping), sets of dampers, or both. A case that
    misses a limit is not ranked.

    Attributes:
        engine: The engine that runs the analyses: `native` or `opensees`.
        study: The designs to make: distributions, methods and damping levels.
        capacity: The capacity curve without dampers, or one for each direction. With the hazard it
            gives the roof displacement that nonlinear dampers are sized for. With neither this nor
            a roof displacement, modal pushovers are run first.
        sets: Given sets of dampers, to compare beside the designs or instead of them.
        bare: Whether to run the building without dampers too, as the case `bare`.
        reference: Name of the case that the tables compare with, or one name for each damping
            level. A design's name without its level, such as `energy, extended`, means that design
            at each level. By default the uniform design.
        rank_by: The measure to rank by, the least first. By default `total_force` if the building's
            response is limited, and otherwise `drift_ratio_max`.
    """

    engine: str = "native"
    study: Study | None = None
    capacity: CapacitySource | Capacities | None = None
    sets: tuple[DamperSet, ...] = ()
    bare: bool = True
    reference: str | tuple[str, ...] | None = None
    rank_by: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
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
        """Direction of the main ground motion: by default that of all the dampers' frames."""
        places = [*(self.study.layout if self.study else ())]
        names = {p.frame for p in places} | {d.frame for s in self.sets for d in s.dampers}
        damped = {frame.direction for frame in self.building.frames if frame.name in names}
        with error_path("motions"):
            return self.building.resolve_direction(
                self.motions.direction or (damped.pop() if len(damped) == 1 else None)
            )
