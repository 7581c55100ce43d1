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
    """The peak motion at which nonlinear dampers are linearised. Give one of the three."""

    roof_displacement: float | None = None  # m, at the mass centre, in the undamped mode
    stroke: float | tuple[float, ...] | None = None  # m, end to end: one, or one for each damper
    velocity: float | tuple[float, ...] | None = None  # m/s, likewise

    def __post_init__(self) -> None:
        freeze(self)
        if sum(value is not None for value in vars(self).values()) != 1:
            raise InputError("give exactly one of roof_displacement, stroke and velocity")
        Range(1e-6, 20, "m").check(self.roof_displacement, "roof_displacement")
        Range(1e-9, 10, "m").check(self.stroke, "stroke")
        Range(1e-9, 20, "m/s").check(self.velocity, "velocity")


@dataclass(frozen=True, kw_only=True)
class Linearisation:
    """One device's linear coefficient. The cycle is None for a device that was linear already."""

    linear_coefficient: float  # N·s/m
    circular_frequency: float | None = None  # rad/s
    stroke: float | None = None  # m, end to end, brace included
    dashpot_stroke: float | None = None  # m, what the brace leaves of it
    energy_factor: float | None = None  # λ(α)


def equal_energy_coefficient(*, coefficient: float, exponent: float, velocity: float) -> float:
    """λ(α)/π·C·v^(α−1), in N·s/m, for a dashpot in harmonic motion of peak velocity v.

    >>> round(equal_energy_coefficient(coefficient=1e6, exponent=0.5, velocity=0.25))
    2225672
    """
    return cycle_energy_factor(exponent) / math.pi * coefficient * math.pow(velocity, exponent - 1)


def linearise(
    building: Building, dampers: Sequence[Damper], amplitude: Amplitude | None = None
) -> tuple[Damper, ...]:
    """The same dampers with exponent 1, by equal energy at ``amplitude``.

    Each cycles at the frequency of the main mode along its own frame.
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
    return tuple(map(linearisation_of, dampers, frequencies.tolist(), strokes.tolist()))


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


def linearisation_of(damper: Damper, frequency: float, stroke: float) -> Linearisation:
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
