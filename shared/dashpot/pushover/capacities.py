"""Limit states, given as the chord rotations that members can take."""

from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.core.values import PerStorey, check_length, check_name, freeze, pick
from dashpot.errors import InputError, error_path
from dashpot.fem.mesh import Mesh
from dashpot.model.building import MAX_FRAMES
from dashpot.pushover._results import Place

# One for the whole frame, or for each storey one value or one for each member.
Rotations = float | tuple[float | tuple[float, ...], ...]

_ROTATION = Range(1e-5, 0.5, fraction=True)
_FIELDS = {"column": "columns", "beam": "beams", "storey": "drift_ratio"}
_LINES = {"columns": "column line", "beams": "bay"}


@dataclass(frozen=True, kw_only=True)
class Capacity:
    """The deformation capacities of a frame's members or storeys, at one limit state.

    Those of members are one value for the frame or, for each storey, one value or one for each
    member from the left.

    Attributes:
        frame: The frame's name. With none, it is for all frames whose own entry gives no value.
        columns [rad]: Chord rotation capacity of the columns, elastic and plastic parts together.
        beams [rad]: Chord rotation capacity of the beams.
        drift_ratio [-]: Capacity of a shear frame's storeys: one value, or one for each storey.
    """

    frame: str | None = None
    columns: Rotations | None = None
    beams: Rotations | None = None
    drift_ratio: PerStorey | None = None

    def __post_init__(self) -> None:
        freeze(self)
        if all(getattr(self, field) is None for field in _FIELDS.values()):
            raise InputError("give columns, beams or drift_ratio")
        for field in _FIELDS.values():
            _ROTATION.check(getattr(self, field), field)


@dataclass(frozen=True, kw_only=True)
class LimitState:
    """A limit state, reached when the first member end or storey reaches its capacity.

    Attributes:
        name: Unique name, such as SLV.
        capacities: At most one entry for each frame, and one for all frames.
    """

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


def check_capacities(state: LimitState, mesh: Mesh) -> None:
    """Refuse a capacity that fits no frame."""
    names = [frame.name for frame in mesh.frames]
    lines: dict[tuple[str, str], int] = {}  # by frame and kind of element, the last of its lines
    for element in set(mesh.element_of[~mesh.rows_of["elongation"]].tolist()):
        label = mesh.labels[element]
        lines[label.frame, label.kind] = max(label.line, lines.get((label.frame, label.kind), 0))
    for index, capacity in enumerate(state.capacities):
        with error_path("capacities", index):
            frames = [name for name in names if capacity.frame in (None, name)]
            if not frames:
                raise InputError(f"names no frame; the building has {', '.join(names)}", "frame")
            for kind, field in _FIELDS.items():
                if getattr(capacity, field) is not None:
                    counts = {name: lines[name, kind] for name in frames if (name, kind) in lines}
                    _check_field(state, capacity, field, counts, mesh.floors.count)


def _check_field(
    state: LimitState, capacity: Capacity, field: str, counts: dict[str, int], storeys: int
) -> None:
    """``counts`` has the frames that the field applies to, and how many lines each has."""
    values = getattr(capacity, field)
    if not counts:
        detail = "a shear frame takes drift_ratio, and a moment frame columns and beams"
        raise InputError(f"applies to no frame: {detail}", field)
    check_length(values, storeys, "storey", field)
    for frame, count in counts.items():
        if field in _LINES and _entry(state, frame, field) is capacity:
            for storey, row in enumerate(values if isinstance(values, tuple) else ()):
                check_length(row, count, f"{_LINES[field]} of frame {frame!r}", field, storey)


def _entry(state: LimitState, frame: str, field: str) -> Capacity | None:
    for name in (frame, None):
        for capacity in state.capacities:
            if capacity.frame == name and getattr(capacity, field) is not None:
                return capacity
    return None


def places_of(mesh: Mesh) -> list[Place | None]:
    """The place of each basic deformation. An elongation that cannot yield has none."""
    named = ~mesh.rows_of["elongation"]
    named[mesh.hinges.rows] = True
    labels = (mesh.labels[element] for element in mesh.element_of.tolist())
    return [
        Place(frame=frame, kind=kind, storey=storey, line=line or None, end=end) if wanted else None
        for (frame, kind, storey, line), end, wanted in zip(
            labels, mesh.end_names(), named.tolist(), strict=True
        )
    ]


def capacities_at(state: LimitState, places: list[Place | None], mesh: Mesh) -> Array:
    """The capacity at each place: infinite where none was given, as none is for a strain."""
    capacities = np.full(len(places), np.inf)
    for row, place in enumerate(places):
        if (
            place
            and (field := _FIELDS.get(place.kind))
            and (entry := _entry(state, place.frame, field))
        ):
            storey = pick(getattr(entry, field), place.storey - 1)
            capacities[row] = pick(storey, (place.line or 1) - 1)
    capacities[mesh.rows_of["elongation"]] = np.inf
    return capacities
