"""Limit states, given as the chord rotations that members can take."""

from dataclasses import dataclass

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.core.values import PerStorey, check_length, check_name, freeze, pick
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Frame, MomentFrame
from dashpot.model.building import MAX_FRAMES
from dashpot.pushover._results import Place

# One for the whole frame, or for each storey one value or one for each member.
Rotations = float | tuple[float | tuple[float, ...], ...]

_ROTATION = Range(1e-5, 0.5, fraction=True)
_FIELDS = {"column": "columns", "beam": "beams", "storey": "drift_ratio"}


@dataclass(frozen=True, kw_only=True)
class Capacity:
    """For the named frame. With no name, for all frames, where their own entry gives no value."""

    frame: str | None = None
    columns: Rotations | None = None  # rad, elastic and plastic parts together
    beams: Rotations | None = None  # rad
    drift_ratio: PerStorey | None = None  # of a shear frame's storeys

    def __post_init__(self) -> None:
        freeze(self)
        if all(getattr(self, field) is None for field in _FIELDS.values()):
            raise InputError("give columns, beams or drift_ratio")
        for field in _FIELDS.values():
            _ROTATION.check(getattr(self, field), field)


@dataclass(frozen=True, kw_only=True)
class LimitState:
    """Reached when the first member end, or storey of a shear frame, reaches its capacity."""

    name: str
    capacities: tuple[Capacity, ...]

    def __post_init__(self) -> None:
        freeze(self)
        check_name(self.name, 60, "name")
        if not self.name.strip():
            raise InputError("must not be empty", "name")
        check_count(self.capacities, 1, MAX_FRAMES + 1, "capacities")
        frames = [capacity.frame for capacity in self.capacities]
        for index, frame in enumerate(frames):
            if frame in frames[:index]:
                raise InputError("an earlier entry is for the same frames", "capacities", index)


def check_capacities(state: LimitState, building: Building) -> None:
    """Refuse a capacity that fits no frame."""
    for index, capacity in enumerate(state.capacities):
        with error_path("capacities", index):
            frames = [frame for frame in building.frames if capacity.frame in (None, frame.name)]
            if not frames:
                names = ", ".join(frame.name for frame in building.frames)
                raise InputError(f"names no frame; the building has {names}", "frame")
            for field in _FIELDS.values():
                if getattr(capacity, field) is not None:
                    _check_field(state, capacity, field, frames, len(building.storeys))


def _check_field(
    state: LimitState, capacity: Capacity, field: str, frames: list[Frame], storeys: int
) -> None:
    values, of_members = getattr(capacity, field), field != "drift_ratio"
    if not any(isinstance(frame, MomentFrame) == of_members for frame in frames):
        detail = "a shear frame takes drift_ratio, and a moment frame columns and beams"
        raise InputError(f"applies to no frame: {detail}", field)
    check_length(values, storeys, "storey", field)
    for frame in frames:
        if isinstance(frame, MomentFrame) and _entry(state, frame.name, field) is capacity:
            count = len(frame.bays) + (field == "columns")
            each = f"{'column line' if field == 'columns' else 'bay'} of frame {frame.name!r}"
            for storey, row in enumerate(values if isinstance(values, tuple) else ()):
                check_length(row, count, each, field, storey)


def _entry(state: LimitState, frame: str, field: str) -> Capacity | None:
    for name in (frame, None):
        for capacity in state.capacities:
            if capacity.frame == name and getattr(capacity, field) is not None:
                return capacity
    return None


def places_of(structure: Structure) -> list[Place | None]:
    """The place of each basic deformation. A member's elongation has none."""
    places: list[Place | None] = []
    for frame, condensed in zip(structure.building.frames, structure.frames, strict=True):
        if not condensed.members:
            storeys = range(1, structure.storeys + 1)
            places += [Place(frame=frame.name, kind="storey", storey=each) for each in storeys]
        for member in condensed.members:
            places.append(None)
            places += [
                Place(
                    frame=frame.name,
                    kind=member.kind,
                    storey=member.storey,
                    line=member.line,
                    end=end,
                )
                for end in (("bottom", "top") if member.kind == "column" else ("left", "right"))
            ]
    return places


def capacities_at(state: LimitState, places: list[Place | None]) -> Array:
    """The capacity at each place: infinite where none was given."""
    capacities = np.full(len(places), np.inf)
    for row, place in enumerate(places):
        if place and (entry := _entry(state, place.frame, _FIELDS[place.kind])):
            storey = pick(getattr(entry, _FIELDS[place.kind]), place.storey - 1)
            capacities[row] = pick(storey, (place.line or 1) - 1)
    return capacities
