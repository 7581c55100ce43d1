"""What a model leaves out that could hide a missed limit."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Protocol

import numpy as np

from dashpot.analysis.plausibility import p_delta_notices
from dashpot.analysis.structure import structure_of
from dashpot.core.quantities import quoted
from dashpot.core.values import DIRECTIONS, pick
from dashpot.core.wording import first_few, words
from dashpot.engines import Response, StoreyResponse
from dashpot.errors import Notice
from dashpot.model import Building, Damper, Direction, Frame
from dashpot.model.dampers import mount
from dashpot.model.frames import bay_numbers, frame_length
from dashpot.verification.checks import Check

# A storey has yielded once this share of its drift is plastic. Short of that, P-delta adds no
# more than it does to an elastic storey.
_YIELDED = 1 / 3
_RADIUS_SHARE = 0.9  # the rest of a radius of gyration may be a heavy façade, and not more floor
_OVERHANG = 1 / 3  # of the distance between the outermost frames
_NO_TWIST = 0.005  # parallel frames whose peaks differ by less move as one
_STOREY_LIMITS = ("drift_ratio", "residual_drift_ratio", "acceleration")


class StoreyPeaks(Protocol):
    @property
    def drift_ratio(self) -> float: ...
    @property
    def residual_drift(self) -> float: ...
    @property
    def acceleration(self) -> float: ...


class FramePeaks(Protocol):
    @property
    def storeys(self) -> Sequence[StoreyPeaks]: ...


def model_notices(
    building: Building,
    dampers: Sequence[Damper],
    checks: Sequence[Check],
    frames: Sequence[FramePeaks],
) -> Iterator[Notice]:
    """``frames`` has each frame's peaks, or nothing if a run did not complete."""
    limits = {check.name: check.limit for check in checks if check.limit is not None}
    yield from _bypass_notices(building, dampers)
    if "residual_drift_ratio" in limits:
        yield from _elastic_notices(building)
    if building.is_3d and frames:
        yield from itertools.islice(_edge_notices(building, limits, frames), 1)


def stability_notices(
    building: Building, mean: Response, governing: Response, shaken: Sequence[Direction]
) -> list[Notice]:
    """Whether P-delta matters, by θ = P·δ/(V·h) from the peaks, which grows as a storey yields.

    ``shaken`` starts with the main direction. An elastic storey is held to EC8's 0.1. One that
    has yielded keeps only its hardening against gravity, so it is held to that.
    """
    if building.p_delta:
        return []
    loads = structure_of(building).gravity_loads()
    softness = np.array([s.drift_ratio / s.shear if s.shear else 0.0 for s in mean.storeys])
    for direction in shaken[1:]:
        across = [_softness(storey) for storey in _storeys(building, mean, direction)]
        softness = np.maximum(softness, across)
    if notices := p_delta_notices(building, loads * softness):
        return notices
    for direction in shaken:
        for index, storey in enumerate(_storeys(building, governing, direction)):
            stability, hardening = loads[index] * _softness(storey), _hardening(building, storey)
            if stability > hardening:
                message = (
                    f"Storey {index + 1} yields, and its stability coefficient of {stability:.3f}"
                    f" exceeds its hardening of {hardening:.3g}. Gravity can then push it further"
                    " than these runs show. Set building.p_delta to true."
                )
                return [Notice("p_delta_ignored", message)]
    return []


_Storey = Sequence[tuple[Frame, StoreyResponse]]  # one storey of each frame along a direction


def _storeys(building: Building, response: Response, direction: Direction) -> Iterator[_Storey]:
    pairs = zip(building.frames, response.frames, strict=True)
    along = [(frame, peaks) for frame, peaks in pairs if frame.direction == direction]
    for index in range(len(building.storeys)):
        yield [(frame, peaks.storeys[index]) for frame, peaks in along]


def _softness(storey: _Storey) -> float:
    """Drift ratio over shear. Each frame's drift counts by its share of the shear."""
    shear = sum(peaks.shear for _, peaks in storey)
    return sum(p.drift_ratio * p.shear for _, p in storey) / shear**2 if shear else 0.0


def _hardening(building: Building, storey: _Storey) -> float:
    """The share of its stiffness that a storey keeps at its peak: 1 unless a frame has yielded."""
    kept = 0.0
    for frame, peaks in storey:
        height = building.storeys[peaks.storey - 1].height
        plastic = peaks.plastic_drift or (peaks.plastic_rotation or 0.0) * height
        yielded = plastic > _YIELDED * peaks.drift
        kept += peaks.shear * (pick(frame.hardening, peaks.storey - 1) if yielded else 1)
    shear = sum(peaks.shear for _, peaks in storey)
    return kept / shear if shear else 1.0


def _bypass_notices(building: Building, dampers: Sequence[Damper]) -> Iterator[Notice]:
    """A horizontal device to a fixed point is alone in putting no axial force into columns."""
    numbers = [
        str(number)
        for number, (damper, mounting) in enumerate(
            zip(dampers, mount(building, dampers), strict=True), start=1
        )
        if bay_numbers(building.frames[mounting.frame]) and damper.bay is None
        if damper.placement == "inter_storey" or damper.angle_deg
    ]
    if numbers:
        message = (
            f"No bay is given for damper{'s' * (len(numbers) > 1)} {first_few(numbers, 5)}, in a"
            " moment frame, so the model applies the force to the floors alone. Real dampers load"
            " the columns, whose shortening takes away part of the damping. Give each its bay."
        )
        yield Notice("dampers_bypass_columns", message)


def _elastic_notices(building: Building) -> Iterator[Notice]:
    """About a limit on the residual drift, which an elastic model meets whatever it is."""
    structure = structure_of(building)
    mesh = structure.mesh
    hinged = set(mesh.frame_of[mesh.element_of[mesh.hinges.rows]].tolist())
    yielding = {frame.direction for index, frame in enumerate(mesh.frames) if index in hinged}
    for direction in structure.directions:
        if direction not in yielding:
            where = f" along {direction}" if building.is_3d else ""
            message = (
                f"No member{where} can yield, so the residual drift is zero whatever the shaking."
                " Give the sections a plastic_moment, or a plastic_modulus and a yield_stress; give"
                " a shear frame its yield_shear."
            )
            yield Notice("cannot_yield", message)
            return


def _edge_notices(
    building: Building, limits: dict[str, float], frames: Sequence[FramePeaks]
) -> Iterator[Notice]:
    """About floors that twist, and reach so far past their frames that an edge may pass a limit.

    An edge moves at most as much as the nearest frame, plus its overhang times the floor's twist.
    """
    for name, index in itertools.product(_STOREY_LIMITS, range(len(building.storeys))):
        if name not in limits:
            continue
        lines = {
            (frame.direction, frame.position): _peak(name, peaks.storeys[index], building, index)
            for frame, peaks in zip(building.frames, frames, strict=True)
        }
        twist = _greatest_twist(lines)
        for direction, position, overhang in _overhangs(building, index):
            if (value := lines[direction, position]) <= limits[name] < value + overhang * twist:
                frame = next(
                    each
                    for each in building.frames
                    if (each.direction, each.position) == (direction, position)
                )
                message = (
                    f"Floor {index + 1} twists, and by its radius of gyration it reaches about "
                    + quoted("length", overhang, "m", ".0f")
                    + f" beyond frame {frame.name!r}. Limits are checked at the frames, and the"
                    f" edge may pass that on {words(name)}. Add a shear frame of negligible"
                    " stiffness along each edge, so that it is checked."
                )
                yield Notice("floor_edge_unchecked", message)


def _peak(name: str, peaks: StoreyPeaks, building: Building, index: int) -> float:
    if name == "residual_drift_ratio":
        return peaks.residual_drift / building.storeys[index].height
    return float(getattr(peaks, name))


def _greatest_twist(lines: dict[tuple[Direction, float], float]) -> float:
    """An upper bound, per metre: no two parallel frames move apart by more than their two peaks."""
    pairs = [
        (first, second, abs(here - there))
        for ((along, here), first), ((other, there), second) in itertools.combinations(
            lines.items(), 2
        )
        if along == other
    ]
    if all(abs(first - second) <= _NO_TWIST * max(lines.values()) for first, second, _ in pairs):
        return 0.0
    return min((first + second) / distance for first, second, distance in pairs)


def _overhangs(building: Building, index: int) -> Iterator[tuple[Direction, float, float]]:
    """The direction, position and overhang of each outer frame that the floor reaches well past.

    The floor is taken as a rectangle about its mass centre, for which 12·r² = width² + depth².
    """
    storey = building.storeys[index]
    assert storey.mass_centre is not None
    assert storey.radius_of_gyration is not None
    diagonal_squared = 12 * (_RADIUS_SHARE * storey.radius_of_gyration) ** 2
    for direction, across, centre in zip(DIRECTIONS, "yx", storey.mass_centre[::-1], strict=True):
        depth = _known_length(building, direction)
        width = max(math.sqrt(max(diagonal_squared - depth**2, 0)), _known_length(building, across))
        positions = [frame.position for frame in building.frames if frame.direction == direction]
        low, high = min(positions), max(positions)
        for position, overhang in (
            (low, low - centre + width / 2),
            (high, centre + width / 2 - high),
        ):
            if overhang > _OVERHANG * (high - low):
                yield direction, position, overhang


def _known_length(building: Building, axis: str) -> float:
    """The floor's least length along an axis: its longest frame, or the spread of those across."""
    across = [frame.position for frame in building.frames if frame.direction != axis]
    along = [frame_length(frame) for frame in building.frames if frame.direction == axis]
    return max([max(across) - min(across), *along])
