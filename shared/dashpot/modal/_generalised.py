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
_ROUNDING = 1e-10  # a sum this small beside its terms is zero


@dataclass(frozen=True, kw_only=True)
class GeneralisedOscillator:
    """wᵀ·m·d, wᵀ·k·d and wᵀ·c·d, where w is ones, the floors' heights, or the shape d itself.

    The rotational one's three are moments, so their units have one more metre. With no positive
    mass or stiffness it does not oscillate, and what follows from them is None.
    """

    mass: float  # kg
    stiffness: float  # N/m
    damping: float  # N·s/m, of the dampers alone, with rigid braces and columns
    circular_frequency: float | None  # rad/s; Eqs. 16, 17 and 19
    added_damping: float | None  # Eqs. 20 and 21
    damping_ratio: float | None  # with the mode's inherent damping
    # Each is (estimate − exact)/exact.
    frequency_error: float | None  # against the undamped mode
    damping_error: float | None  # of `added_damping`; None too if the dampers add none


@dataclass(frozen=True, kw_only=True)
class LeverArms:
    """The height, in m, of each resultant force; None if it is zero. Eq. 12."""

    mass: float | None
    stiffness: float | None
    damping: float | None


@dataclass(frozen=True, kw_only=True)
class FloorForces:
    """The terms of Eqs. 4 and 5 at one floor, along the direction, for unit roof motion."""

    level: float  # z, in m above the ground
    inertia: float  # m·d, in kg
    elastic: float  # k·d, in N/m
    damping: float  # c·d, in N·s/m


@dataclass(frozen=True, kw_only=True)
class ExactValues:
    """What the oscillators estimate: the direction's main mode."""

    mode: int  # the complex mode most like it, from 1
    circular_frequency: float  # rad/s, undamped
    inherent_damping: float
    added_damping: float  # the complex mode's damping less the inherent
    damping_ratio: float  # the complex mode's


@dataclass(frozen=True, kw_only=True)
class GeneralisedSystem:
    """The three oscillators of one shape."""

    shape: tuple[float, ...]  # d, in the order of a mode's, with the roof at 1
    floors: tuple[FloorForces, ...]
    translational: GeneralisedOscillator  # Eq. 8
    rotational: GeneralisedOscillator  # Eq. 9
    rayleigh: GeneralisedOscillator  # Eq. 13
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
    """The oscillators, each with its errors against ``mode``."""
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
