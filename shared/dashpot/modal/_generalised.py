"""The building as one oscillator that keeps an assumed shape: Palermo et al. (2022), Eqs. 6-22."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.damping.linearisation import unit_mode
from dashpot.errors import InputError
from dashpot.modal.damped_modes import ComplexMode, LinearDampers
from dashpot.model import Direction

ShapeName = Literal["linear", "modal"]
"""An assumed shape: a straight line, or the undamped main mode."""

_ROUNDING = 1e-10  # a sum this small beside its terms is zero


@dataclass(frozen=True, kw_only=True)
class GeneralisedOscillator:
    """The building as a single oscillator that keeps an assumed shape d, with the roof at 1.

    Its mass, stiffness and damping are wᵀ·m·d, wᵀ·k·d and wᵀ·c·d. The weights w are ones for the
    translational oscillator, the floors' heights for the rotational one, and d for Rayleigh's.
    Without a positive mass and stiffness it does not oscillate, and the other fields are absent.
    Equation numbers are those of Palermo et al. (2022).

    Attributes:
        mass [varies]: Generalised mass, in kg; for the rotational oscillator, in kg·m.
        stiffness [varies]: Generalised stiffness, in N/m; for the rotational oscillator, in N.
        damping [varies]: Generalised coefficient of the dampers alone, with rigid braces and
            columns, in N·s/m; for the rotational oscillator, in N·s.
        circular_frequency [rad/s]: Natural circular frequency (Eqs. 16, 17 and 19).
        added_damping [-]: Damping ratio from the dampers, as a fraction of critical (Eqs. 20 and
            21).
        damping_ratio [-]: `added_damping` plus the main mode's inherent damping.
        frequency_error [-]: Relative error of the frequency against the undamped main mode's,
            (estimate − exact)/exact.
        damping_error [-]: Relative error of `added_damping` against the complex mode's. Also absent
            if the dampers add none.
    """

    mass: float
    stiffness: float
    damping: float
    circular_frequency: float | None
    added_damping: float | None
    damping_ratio: float | None
    frequency_error: float | None
    damping_error: float | None


@dataclass(frozen=True, kw_only=True)
class LeverArms:
    """Heights above the ground of the resultant forces in the assumed shape.

    Palermo et al. (2022), Eq. 12.

    Attributes:
        mass [m]: Height of the resultant inertia force. Absent if that force is zero.
        stiffness [m]: Height of the resultant elastic force. Absent if that force is zero.
        damping [m]: Height of the resultant damper force. Absent if that force is zero.
    """

    mass: float | None
    stiffness: float | None
    damping: float | None


@dataclass(frozen=True, kw_only=True)
class FloorForces:
    """Forces on one floor along the direction, for unit motion of the roof in the assumed shape d.

    These are the terms of Eqs. 4 and 5 of Palermo et al. (2022).

    Attributes:
        level [m]: Height z of the floor above the ground.
        inertia [kg]: Inertia force m·d per unit roof acceleration.
        elastic [N/m]: Elastic force k·d per unit roof displacement.
        damping [N·s/m]: Damper force c·d per unit roof velocity.
    """

    level: float
    inertia: float
    elastic: float
    damping: float


@dataclass(frozen=True, kw_only=True)
class ExactValues:
    """Exact frequency and damping of the main mode, which the generalised oscillators estimate.

    Attributes:
        mode [-]: Number of the complex mode that is most like the main mode, counted from 1.
        circular_frequency [rad/s]: Circular frequency of the undamped main mode.
        inherent_damping [-]: Its damping ratio without dampers, as a fraction of critical.
        added_damping [-]: The complex mode's damping ratio less the inherent damping.
        damping_ratio [-]: The complex mode's damping ratio, inherent damping included.
    """

    mode: int
    circular_frequency: float
    inherent_damping: float
    added_damping: float
    damping_ratio: float


@dataclass(frozen=True, kw_only=True)
class GeneralisedSystem:
    """The three generalised oscillators of one assumed shape, beside the exact values.

    Equation numbers are those of Palermo et al. (2022).

    Attributes:
        shape [-]: Assumed shape d at the mass centres, from the bottom, with the roof at 1 along
            the direction. In 3D: all x, all y, then all rotations in rad/m.
        floors: Inertia, elastic and damper forces on each floor, from the bottom.
        translational: The oscillator from equilibrium of horizontal forces (Eq. 8).
        rotational: The oscillator from equilibrium of moments about the base (Eq. 9).
        rayleigh: The oscillator from virtual work in the shape itself (Eq. 13).
        lever_arms: Heights of the resultant inertia, elastic and damper forces.
        exact: The main mode's exact frequency and damping.
    """

    shape: tuple[float, ...]
    floors: tuple[FloorForces, ...]
    translational: GeneralisedOscillator
    rotational: GeneralisedOscillator
    rayleigh: GeneralisedOscillator
    lever_arms: LeverArms
    exact: ExactValues


def assumed_shape(
    structure: Structure, direction: Direction, shape: ShapeName | tuple[float, ...]
) -> Array:
    """The shape on every degree of freedom, with the roof at 1 along the direction."""
    if shape == "modal":
        return unit_mode(structure, direction)
    line = structure.centre_line(direction)
    values = np.cumsum(structure.heights) if shape == "linear" else np.array(shape, dtype=float)
    if len(values) not in (structure.storeys, structure.size):
        detail = f"has {len(values)} entries but needs {structure.storeys}, one for each floor"
        if structure.is_3d:
            detail += f", or {structure.size}: all x, all y, then all rotations"
        raise InputError(detail, "shape")
    vector = values @ line if len(values) == structure.storeys else values
    roof = float(line[-1] @ vector)
    if abs(roof) <= 1e-9 * np.abs(vector).max():
        detail = f"must move the roof along {direction}; list the floors from the bottom up"
        raise InputError(detail, "shape")
    return vector / roof


def generalised(
    dampers: LinearDampers, direction: Direction, shape: Array, mode: ComplexMode
) -> GeneralisedSystem:
    """The three oscillators of ``shape``, each with its errors against ``mode``."""
    structure, horizontal = dampers.structure, dampers.kinematics.horizontal
    main = structure.main_mode(direction)
    added = mode.damping_ratio - main.damping
    exact = ExactValues(
        mode=mode.mode,
        circular_frequency=main.frequency,
        inherent_damping=main.damping,
        added_damping=added if abs(added) > _ROUNDING else 0.0,
        damping_ratio=mode.damping_ratio,
    )
    forces = np.array(
        [
            structure.mass * shape,
            structure.stiffness @ shape,
            horizontal.T @ (dampers.totals * (horizontal @ shape)),
        ]
    )
    levels, line = np.cumsum(structure.heights), structure.centre_line(direction)
    resultants, moments, works = (
        _sums(forces, weights) for weights in (line.sum(axis=0), levels @ line, shape)
    )
    arms = [m / force if force else None for m, force in zip(moments, resultants, strict=True)]
    return GeneralisedSystem(
        shape=tuple(shape.tolist()),
        floors=tuple(
            FloorForces(level=level, inertia=inertia, elastic=elastic, damping=damping)
            for level, inertia, elastic, damping in np.c_[levels, line @ forces.T].tolist()
        ),
        translational=_oscillator(resultants, exact),
        rotational=_oscillator(moments, exact),
        rayleigh=_oscillator(works, exact),
        lever_arms=LeverArms(mass=arms[0], stiffness=arms[1], damping=arms[2]),
        exact=exact,
    )


def _sums(forces: Array, weights: Array) -> list[float]:
    sums = forces @ weights
    sums[np.abs(sums) <= _ROUNDING * (np.abs(forces) @ np.abs(weights))] = 0
    return [float(each) for each in sums]


def _oscillator(sums: list[float], exact: ExactValues) -> GeneralisedOscillator:
    mass, stiffness, damping = sums
    frequency = math.sqrt(stiffness / mass) if mass > 0 and stiffness > 0 else None
    added = None if frequency is None else damping / (2 * mass * frequency)
    return GeneralisedOscillator(
        mass=mass,
        stiffness=stiffness,
        damping=damping,
        circular_frequency=frequency,
        added_damping=added,
        damping_ratio=None if added is None else added + exact.inherent_damping,
        frequency_error=relative_error(frequency, exact.circular_frequency),
        damping_error=relative_error(added, exact.added_damping),
    )


def relative_error(estimate: float | None, exact: float) -> float | None:
    """(estimate − exact)/|exact|, where there is an estimate and the exact value is not zero."""
    return None if estimate is None or exact == 0 else (estimate - exact) / abs(exact)
