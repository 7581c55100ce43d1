"""Step 2: Eq. 3's linear coefficients, and the factor on them that really gives the target.

Damping peaks as the dampers grow. A large damper locks, and its brace, its columns or the storeys
without dampers deform in its place. So the search starts from small dampers, and stops at the first
size that reaches the target.
"""

import math

import numpy as np
from scipy.optimize import brentq, fminbound

from dashpot.analysis.complex_roots import mode_damping
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.core.numeric import Array
from dashpot.core.wording import first_few
from dashpot.damping.devices import brace_stiffness, chosen_brace
from dashpot.damping.layout import Devices, pointers
from dashpot.damping.mode import AssumedMode
from dashpot.design._dampers import LinearSizes, linear_coefficients
from dashpot.design._target import share_removed
from dashpot.design.brief import FiveStepBrief
from dashpot.errors import InputError

_TOLERANCE = 0.01  # of the target
# The sizes to try, as multiples of the one that would do if the dampers never began to lock.
_MULTIPLES = tuple(2.0**power for power in range(-2, 8))


def linear_sizes(
    devices: Devices,
    kinematics: DamperKinematics | None,
    brief: FiveStepBrief,
    mode: AssumedMode,
    *,
    shares: Array,
    target: float,
) -> LinearSizes:
    """Eq. 3's coefficients for an added damping of ``target``.

    If the brief asks, they are scaled by the least factor with which the complex modes add it.
    Braces that the design sizes grow with their dampers, by Eq. 15. Given ones stay as they are.
    """
    linear = linear_coefficients(devices, shares, target, mode.frequency)
    if brief.sizing_method == "paper":
        return LinearSizes(scale=1.0, shares=shares, linear=linear)
    if kinematics is None:
        detail = (
            "complex_modes needs the building's frames, and it has only a fundamental_mode."
            " Give the frames, or use paper"
        )
        raise InputError(detail, "sizing_method")
    curve = _Curve(devices, kinematics, brief, mode, linear)
    if (scale := _climb(curve, target)) is None:
        raise _out_of_reach(devices, brief, mode, target, curve.most_under(target))
    return LinearSizes(scale=scale, shares=shares, linear=scale * linear)


class _Curve:
    """Added damping as a function of the factor on the coefficients. Each point is cached."""

    def __init__(
        self,
        devices: Devices,
        kinematics: DamperKinematics,
        brief: FiveStepBrief,
        sway: AssumedMode,
        linear: Array,
    ) -> None:
        self._devices, self._kinematics, self._layout = devices, kinematics, brief.layout
        self._sway, self._linear = sway, linear
        self._points: dict[float, float | None] = {0.0: 0.0}  # None where it is overdamped

    def __call__(self, scale: float) -> float:
        """The added damping at this scale. An overdamped mode counts as 1, above any target."""
        if scale not in self._points:
            linear = scale * self._linear
            required = brace_stiffness(linear=linear, frequency=self._sway.frequency)
            braces = [
                chosen_brace(self._layout, entry, stiffness) or math.inf
                for entry, stiffness in zip(self._devices.entries, required.tolist(), strict=True)
            ]
            direction = self._devices.direction
            total = mode_damping(self._kinematics, linear, 1 / np.array(braces), direction)
            self._points[scale] = None if total is None else total - self._sway.damping
        added = self._points[scale]
        return 1.0 if added is None else added

    def first_slope(self) -> float:
        """The damping that a unit of scale adds while the dampers are small."""
        mode = self._kinematics.structure.main_mode(self._devices.direction)
        strokes = self._kinematics.stroke @ mode.vector
        work = float(self._kinematics.counts * self._linear @ strokes**2)
        return max(work / (2 * mode.frequency), 1e-12)

    def nearest(self, target: float) -> float | None:
        """The scale, among those tried, that comes nearest the target, if it is near enough."""
        miss, scale = min(
            (abs(added / target - 1), scale)
            for scale, added in self._points.items()
            if added is not None
        )
        return float(scale) if miss <= _TOLERANCE else None

    def most_under(self, target: float) -> float:
        """The greatest added damping found short of the target."""
        return max(added for added in self._points.values() if added is not None and added < target)


def _climb(curve: _Curve, target: float) -> float | None:
    """The least scale that gives the target. None if the damping peaks below it or skips it."""
    before = last = 0.0
    for multiple in _MULTIPLES:
        low, high = last, multiple * target / curve.first_slope()
        enough = high
        if curve(before) <= curve(last) > curve(high):
            # It has turned down, and may have passed the target between two tries.
            peak = fminbound(lambda s: -curve(s), before, high, xtol=1e-3 * high)
            low, enough = before, float(peak)
        if curve(enough) >= target:
            brentq(lambda s: curve(s) - target, low, enough, xtol=1e-9 * enough, rtol=1e-6)
            break
        if curve(high) < curve.most_under(target) / 2:
            break  # locked: whatever larger dampers damp is another vibration than this mode's
        before, last = last, high
    return curve.nearest(target)


def _out_of_reach(
    devices: Devices, brief: FiveStepBrief, sway: AssumedMode, target: float, most: float
) -> InputError:
    """The error for an unreachable target. It rounds down, so its figures can be asked for."""
    field, removes = "added_damping", ""
    if brief.target.reduction is not None:
        share = math.floor(1e3 * share_removed(brief, sway.damping + most)) / 1e3
        field, removes = "reduction", f", which removes {share:.1%} of the elastic base shear"
    remedies = []
    given = {e for e in devices.entries if isinstance(brief.layout[e].stiffness, int | float)}
    if given:
        remedies.append(f"stiffen the braces of {pointers(given)}")
    if undamped := np.flatnonzero(devices.by_storey(devices.counts) == 0).tolist():
        storeys = first_few([str(level + 1) for level in undamped], 5)
        remedies.append(f"add dampers in storey{'s' * (len(undamped) > 1)} {storeys}")
    if any(position.bay for position in devices.positions):
        remedies.append("spread the dampers over more bays, or enlarge the columns beside them")
    if devices.building.is_3d:
        remedies.append("balance the dampers about the mass centre, so that the floors twist less")
    detail = (
        f"cannot be reached: it takes {target:.1%} added damping, and the complex modes give this"
        f" layout at most {math.floor(1e3 * most) / 1e3:.1%}{removes}. Larger dampers lock, and the"
        " structure around them deforms instead. Ask for less, or"
        f" {'; or '.join(remedies or ['share the dampers more evenly among the storeys'])}"
    )
    return InputError(detail, "target", field)
