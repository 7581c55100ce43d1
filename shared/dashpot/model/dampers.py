"""Where dampers may go, and the sized devices."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import PerStorey, check_length, check_name, freeze
from dashpot.errors import InputError, error_path
from dashpot.model.building import MAX_STOREYS, Building
from dashpot.model.distributions import distribution_name
from dashpot.model.frames import MAX_BAYS, MomentFrame

Placement = Literal["inter_storey", "fixed_point"]

MAX_DAMPERS = 1500  # entries; each may stand for several devices
COEFFICIENT = Range(1e-9, 1e15, "N·(s/m)^α")
EXPONENT = Range(0.01, 2)
_STIFFNESS = Range(1e-6, 1e18, "N/m")


@dataclass(frozen=True, kw_only=True)
class _Mounted:
    frame: str | None = None  # optional if the building has at most one
    bay: int | None = None  # along this bay's diagonal, from bottom left to top right
    angle_deg: float | None = None  # or at this angle to the floor; with neither, horizontal
    count: int = 1
    placement: Placement = "inter_storey"

    def __post_init__(self) -> None:
        freeze(self)
        check_name(self.frame, 60, "frame")
        Range(1, MAX_BAYS).check(self.bay, "bay")
        Range(0, 85, "degrees").check(self.angle_deg, "angle_deg")
        Range(1, 1000).check(self.count, "count")
        check_choice(self.placement, get_args(Placement), "placement")
        if self.bay is not None and self.angle_deg is not None:
            raise InputError("give bay or angle_deg, not both: a bay sets the angle", "angle_deg")


@dataclass(frozen=True, kw_only=True)
class Position(_Mounted):
    """``count`` equal devices side by side. A fixed-point one holds the floor atop its storey."""

    storey: int

    def __post_init__(self) -> None:
        super().__post_init__()
        Range(1, MAX_STOREYS).check(self.storey, "storey")


@dataclass(frozen=True, kw_only=True)
class DamperPrediction:
    """What a closed-form design expects of one device, along its axis."""

    linear_coefficient: float | None = None  # N·s/m
    velocity: float | None = None  # m/s
    stroke: float | None = None  # m
    linear_force: float | None = None  # N
    force: float | None = None  # N

    def __post_init__(self) -> None:
        for field, value in vars(self).items():
            Range(0, 1e30).check(value, field)


@dataclass(frozen=True, kw_only=True)
class Damper(Position):
    """A dashpot whose force is C·|v|^α·sign(v), in series with its brace."""

    coefficient: float  # C of one device, in N·(s/m)^α
    exponent: float = 1.0  # α
    stiffness: float | None = None  # N/m, of one brace; None is rigid
    predicted: DamperPrediction | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        COEFFICIENT.check(self.coefficient, "coefficient")
        EXPONENT.check(self.exponent, "exponent")
        _STIFFNESS.check(self.stiffness, "stiffness")


@dataclass(frozen=True, kw_only=True)
class LayoutEntry(_Mounted):
    """A line of positions up one frame, for a design to size."""

    storeys: tuple[int, ...] | None = None  # None is every storey
    # The relative size of one device, or a distribution's name. A list follows `storeys`.
    share: PerStorey | str = 1.0
    stiffness: float | Literal["rigid"] | None = None  # N/m; None lets the design size the brace

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.storeys is not None:
            check_count(self.storeys, 1, MAX_STOREYS, "storeys")
            if len(set(self.storeys)) < len(self.storeys):
                raise InputError("names a storey twice; use count for several devices", "storeys")
        if isinstance(self.share, str):
            object.__setattr__(self, "share", distribution_name(self.share, "share"))
        else:
            Range(1e-9, 1e15).check(self.share, "share")
        if isinstance(self.stiffness, str):
            check_choice(self.stiffness, ("rigid",), "stiffness")
        else:
            _STIFFNESS.check(self.stiffness, "stiffness")

    def positions(self, building: Building) -> tuple[Position, ...]:
        """One position for each of this entry's storeys, checked against the building."""
        every = range(1, len(building.storeys) + 1)
        storeys = self.storeys or tuple(every)
        for index, storey in enumerate(storeys):
            _check_storey(building, storey, "storeys", index)
        check_length(self.share, len(storeys), "storey of this entry", "share")
        index_of_frame = _frame_index(building, self)
        frame = building.frames[index_of_frame].name if building.frames else self.frame
        return tuple(
            Position(
                frame=frame,
                storey=storey,
                bay=self.bay,
                angle_deg=self.angle_deg,
                count=self.count,
                placement=self.placement,
            )
            for storey in storeys
        )


@dataclass(frozen=True)
class Mounting:
    """A position, found in its building."""

    frame: int  # index in the building's frames; 0 if it has none
    cos: float
    sin: float


def mount(building: Building, positions: Sequence[Position]) -> tuple[Mounting, ...]:
    """Find each position in the building. An error's path starts at the position's index."""
    check_count(positions, 0, MAX_DAMPERS)
    mountings = []
    for index, position in enumerate(positions):
        with error_path(index):
            _check_storey(building, position.storey, "storey")
            frame_index = _frame_index(building, position)
        angle = math.radians(position.angle_deg or 0)
        if position.bay and isinstance(frame := building.frames[frame_index], MomentFrame):
            height = building.storeys[position.storey - 1].height
            angle = math.atan2(height, frame.bays[position.bay - 1])
        mountings.append(Mounting(frame_index, math.cos(angle), math.sin(angle)))
    return tuple(mountings)


def _check_storey(building: Building, storey: int, *path: str | int) -> None:
    if not 1 <= storey <= len(building.storeys):
        detail = f"there is no storey {storey}: they count from 1 to {len(building.storeys)}"
        raise InputError(detail, *path)


def _frame_index(building: Building, place: _Mounted) -> int:
    names = [frame.name for frame in building.frames]
    if place.frame is None and len(names) > 1:
        raise InputError(f"is needed, to choose among {', '.join(names)}", "frame")
    if place.frame is not None and names and place.frame not in names:
        detail = f"there is no frame {place.frame!r}; the building has {', '.join(names)}"
        raise InputError(detail, "frame")
    index = names.index(place.frame) if place.frame in names else 0
    if place.bay is not None:
        frame = building.frames[index] if names else None
        if not isinstance(frame, MomentFrame):
            raise InputError("only a moment frame has bays; give angle_deg instead", "bay")
        if place.bay > len(frame.bays):
            detail = f"there is no bay {place.bay}: frame {frame.name!r} has {len(frame.bays)}"
            raise InputError(detail, "bay")
    return index
