"""Where dampers may go, and the sized devices."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.docstrings import with_inherited_attributes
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
    """How devices are mounted, in whichever storey.

    Attributes:
        frame: Name of the frame that holds the devices. Optional if the building has at most one.
        bay [-]: Bay of a moment frame, from 1 at the left. The devices lie along its diagonal, from
            bottom left to top right.
        angle_deg [degrees]: Inclination of the devices to the floor, in place of a bay. With
            neither, they are horizontal.
        count [-]: Number of equal devices side by side.
        placement: ``inter_storey`` joins the floors below and above the storey. ``fixed_point``
            joins the floor above it to a point that moves with the ground.
    """

    frame: str | None = None
    bay: int | None = None
    angle_deg: float | None = None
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


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class Position(_Mounted):
    """The location of a damper, or of several equal ones side by side.

    Attributes:
        storey [-]: Storey, from 1 at the bottom.
    """

    storey: int

    def __post_init__(self) -> None:
        super().__post_init__()
        Range(1, MAX_STOREYS).check(self.storey, "storey")


@dataclass(frozen=True, kw_only=True)
class DamperPrediction:
    """The peak response that a design predicts for one device, along its axis.

    Attributes:
        linear_coefficient [N·s/m]: Coefficient of the linear damper from which the device was
            sized.
        velocity [m/s]: Peak velocity between the device's ends.
        stroke [m]: Peak stroke, each way from rest.
        linear_force [N]: Peak force of that linear damper.
        force [N]: Peak force of the device itself.
    """

    linear_coefficient: float | None = None
    velocity: float | None = None
    stroke: float | None = None
    linear_force: float | None = None
    force: float | None = None

    def __post_init__(self) -> None:
        for field, value in vars(self).items():
            Range(0, 1e30).check(value, field)


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class Damper(Position):
    """A fluid viscous damper, whose force is C·|v|^α·sign(v), in series with its brace.

    Attributes:
        coefficient [N·(s/m)^α]: Damping coefficient, C, of one device along its axis.
        exponent [-]: Velocity exponent, α. A linear damper has 1.
        stiffness [N/m]: Axial stiffness of one device's brace, in series with it. By default the
            brace is rigid.
        predicted: Peak response of one device, as the design that sized it predicts.
    """

    coefficient: float
    exponent: float = 1.0
    stiffness: float | None = None
    predicted: DamperPrediction | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        COEFFICIENT.check(self.coefficient, "coefficient")
        EXPONENT.check(self.exponent, "exponent")
        _STIFFNESS.check(self.stiffness, "stiffness")


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class LayoutEntry(_Mounted):
    """A line of damper locations up one frame, for a design to size.

    Attributes:
        storeys [-]: Storeys that get dampers, from 1 at the bottom. By default every storey.
        share [-]: Relative size of one device: one number, a list that follows ``storeys``, or the
            name of a distribution.
        stiffness [N/m]: Axial stiffness of each device's brace, or "rigid". By default the design
            sizes the brace.
    """

    storeys: tuple[int, ...] | None = None
    share: PerStorey | str = 1.0
    stiffness: float | Literal["rigid"] | None = None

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
        """One position for each of this entry's storeys.

        Args:
            building: The building, against which the frame, bay and storeys are checked.
        """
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
    """A position, resolved against its building.

    Attributes:
        frame [-]: Index among the building's frames; 0 if it has none.
        cos [-]: Cosine of the device's inclination to the floor.
        sin [-]: Sine of that inclination.
    """

    frame: int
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
