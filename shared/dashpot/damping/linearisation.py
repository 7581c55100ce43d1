"""Linear dampers that dissipate as much in a harmonic cycle as nonlinear ones."""

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.main_mode import MainMode
from dashpot.analysis.structure import Structure, structure_of
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range
from dashpot.core.values import check_length, freeze, spread
from dashpot.damping.energy import cycle_energy_factor
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Damper, Direction

MIN_STROKE = 1e-6  # of the roof's displacement: a device at rest has no equivalent


@dataclass(frozen=True, kw_only=True)
class Amplitude:
    """Peak motion at which nonlinear dampers are replaced by linear ones of equal energy.

    Give exactly one of the three fields.

    Attributes:
        roof_displacement [m]: Peak displacement of the roof's mass centre. Each damper's stroke
            follows from the undamped main mode along its frame.
        stroke [m]: Amplitude of the deformation along a damper's axis, brace included: one value,
            or one for each damper.
        velocity [m/s]: Peak velocity along a damper's axis, brace included: one value, or one for
            each damper.
    """

    roof_displacement: float | None = None
    stroke: float | tuple[float, ...] | None = None
    velocity: float | tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        freeze(self)
        if sum(value is not None for value in vars(self).values()) != 1:
            raise InputError("give exactly one of roof_displacement, stroke and velocity")
        Range(1e-6, 20, "m").check(self.roof_displacement, "roof_displacement")
        Range(1e-9, 10, "m").check(self.stroke, "stroke")
        Range(1e-9, 20, "m/s").check(self.velocity, "velocity")


@dataclass(frozen=True, kw_only=True)
class Linearisation:
    """Equivalent linear coefficient of one device, and the harmonic cycle in which it holds.

    Only the coefficient is given for a device that is already linear.

    Attributes:
        linear_coefficient [N·s/m]: Coefficient of the linear dashpot that dissipates the same
            energy in the cycle.
        circular_frequency [rad/s]: Frequency of the cycle: that of the undamped main mode along the
            damper's frame.
        stroke [m]: Amplitude of the deformation along the damper's axis, brace included.
        dashpot_stroke [m]: Amplitude of the deformation of the dashpot alone.
        energy_factor [-]: λ(α), the energy dissipated in a cycle over the peak force times the
            amplitude; π for a linear dashpot.
    """

    linear_coefficient: float
    circular_frequency: float | None = None
    stroke: float | None = None
    dashpot_stroke: float | None = None
    energy_factor: float | None = None


def equal_energy_coefficient(*, coefficient: float, exponent: float, velocity: float) -> float:
    """Linear coefficient that dissipates as much in a harmonic cycle as a nonlinear dashpot.

    Args:
        coefficient [N·(s/m)^α]: Coefficient C of the nonlinear dashpot.
        exponent [-]: Its velocity exponent α.
        velocity [m/s]: Its peak velocity v in the cycle.

    Returns:
        λ(α)/π·C·v^(α−1), in N·s/m.

    >>> round(equal_energy_coefficient(coefficient=1e6, exponent=0.5, velocity=0.25))
    2225672
    """
    return cycle_energy_factor(exponent) / math.pi * coefficient * math.pow(velocity, exponent - 1)


def linearise(
    building: Building, dampers: Sequence[Damper], amplitude: Amplitude | None = None
) -> tuple[Damper, ...]:
    """Replace nonlinear dampers by linear ones that dissipate the same energy in a cycle.

    Each damper cycles at the frequency of the main mode along its own frame.

    Args:
        building: The building that the dampers are in.
        dampers: The dampers. Linear ones are returned as they are.
        amplitude: The peak motion of the cycle. Needed if any damper is nonlinear.

    Returns:
        The dampers in the same order, each with an exponent of 1.
    """
    return as_linear(dampers, linearisations(building, dampers, amplitude))


def as_linear(dampers: Sequence[Damper], cycles: Sequence[Linearisation]) -> tuple[Damper, ...]:
    """Each damper with its cycle's linear coefficient."""
    return tuple(
        dataclasses.replace(damper, coefficient=cycle.linear_coefficient, exponent=1.0)
        for damper, cycle in zip(dampers, cycles, strict=True)
    )


def linearisations(
    building: Building, dampers: Sequence[Damper], amplitude: Amplitude | None = None
) -> tuple[Linearisation, ...]:
    """What `linearise` finds for each damper, with the cycle that it was found in."""
    structure = structure_of(building)
    with error_path("dampers"):
        kinematics = DamperKinematics(structure, dampers)
    if all(damper.exponent == 1 for damper in dampers):
        return tuple(Linearisation(linear_coefficient=float(d.coefficient)) for d in dampers)
    if amplitude is None:
        detail = (
            "is needed, because the damping of a damper whose exponent is not 1 depends on how far"
            ' it moves: give {"roof_displacement": …}, or each damper\'s stroke or velocity'
        )
        raise InputError(detail, "amplitude")
    frequencies, strokes = _cycles(kinematics, amplitude)
    return tuple(map(linearise_damper, dampers, frequencies.tolist(), strokes.tolist()))


def _cycles(kinematics: DamperKinematics, amplitude: Amplitude) -> tuple[Array, Array]:
    """Each device's circular frequency and end-to-end stroke."""
    structure, count = kinematics.structure, len(kinematics.positions)
    along = [structure.building.frames[each.frame].direction for each in kinematics.mountings]
    frequencies = np.array([structure.main_mode(direction).frequency for direction in along])
    for field in ("stroke", "velocity"):
        check_length(getattr(amplitude, field), count, "damper", "amplitude", field)
    if amplitude.stroke is not None:
        return frequencies, spread(amplitude.stroke, count)
    if amplitude.velocity is not None:
        return frequencies, spread(amplitude.velocity, count) / frequencies
    unit = {
        direction: kinematics.stroke @ unit_mode(structure, direction) for direction in set(along)
    }
    strokes = np.abs([unit[direction][device] for device, direction in enumerate(along)])
    return frequencies, np.maximum(strokes, MIN_STROKE) * (amplitude.roof_displacement or 0)


def unit_mode(structure: Structure, direction: Direction) -> Array:
    """A direction's main mode, with the roof's mass centre at 1 along that direction."""
    return unit_roof(structure, structure.main_mode(direction))


def unit_roof(structure: Structure, mode: MainMode) -> Array:
    """A mode, with the roof's mass centre at 1 along its direction."""
    vector, direction = mode.vector, mode.direction
    sway = structure.centre_line(direction) @ vector
    if abs(sway[-1]) <= 1e-9 * np.abs(sway).max():
        detail = f"the roof stands still in the mode that moves the most mass along {direction}"
        raise InputError(detail, "building")
    shape: Array = vector / sway[-1]
    return shape


def linearise_damper(damper: Damper, frequency: float, stroke: float) -> Linearisation:
    """One damper's equal-energy coefficient, at a frequency in rad/s and a stroke in m."""
    if damper.exponent == 1:
        return Linearisation(linear_coefficient=float(damper.coefficient))

    def linear(travel: float) -> float:
        return equal_energy_coefficient(
            coefficient=damper.coefficient, exponent=damper.exponent, velocity=frequency * travel
        )

    # The brace stretches a quarter cycle ahead of the dashpot, so their amplitudes add as squares.
    # Bisection on the logarithm ends at the least travel if the brace cannot start the dashpot.
    low, travel = 1e-9 * stroke, stroke
    if damper.stiffness is not None:
        for _ in range(50):
            middle = math.sqrt(low * travel)
            stretch = linear(middle) * frequency * middle / damper.stiffness
            low, travel = (
                (middle, travel) if math.hypot(middle, stretch) < stroke else (low, middle)
            )
    return Linearisation(
        # Outside a damper's own range, a dashpot is as good as absent or locked.
        linear_coefficient=min(max(linear(travel), 1e-9), 1e15),
        circular_frequency=frequency,
        stroke=stroke,
        dashpot_stroke=travel,
        energy_factor=cycle_energy_factor(damper.exponent),
    )
