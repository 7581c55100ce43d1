"""The mode that closed-form designs assume, and the allowance for torsion."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import linalg

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import first_period, structure_of
from dashpot.core.numeric import Array
from dashpot.errors import InputError, Notice
from dashpot.model import Building, Direction, RayleighDamping

_MODES = 45  # on either side of the dominant one, which bounds the cost of `torsion_ratios`


@dataclass(frozen=True, kw_only=True)
class AssumedMode:
    """The design mode at the mass centres, along the direction of design, with the roof at 1."""

    period: float  # s
    shape: Array
    drifts: Array
    damping: float  # inherent
    source: Literal["frames", "given", "straight_line"]

    @property
    def frequency(self) -> float:
        """The circular frequency, in rad/s."""
        return 2 * math.pi / self.period


def assumed_mode(building: Building, direction: Direction) -> AssumedMode:
    """The building's ``fundamental_mode`` if it has one, else its frames' main mode."""
    inherent = building.damping
    damping = inherent.ratio if isinstance(inherent, RayleighDamping) else inherent
    if building.frames:
        damping = structure_of(building).main_mode(direction).damping
    if given := building.fundamental_mode:
        shape = np.array(given.shape, float) if given.shape else np.cumsum(building.heights)
        return AssumedMode(
            period=float(given.period),
            shape=shape / shape[-1],
            drifts=np.abs(storey_drifts(shape / shape[-1])),
            damping=float(damping),
            source="given" if given.shape else "straight_line",
        )
    return frames_mode(building, direction)


def frames_mode(building: Building, direction: Direction) -> AssumedMode:
    """The frames' main mode, whether or not the building has a ``fundamental_mode``."""
    structure = structure_of(building)
    main = structure.main_mode(direction)
    shape = structure.centre_line(direction) @ main.vector
    _check_sways(shape, building.masses, direction)
    return AssumedMode(
        period=main.period,
        shape=shape / shape[-1],
        drifts=np.abs(structure.centre_drift(direction) @ main.vector / shape[-1]),
        damping=main.damping,
        source="frames",
    )


def torsion_ratios(
    kinematics: DamperKinematics, direction: Direction, coefficients: Array
) -> Array:
    """For each linear device, the motion of its frame over that of the mass centres.

    One mode cannot tell this. Where sway and twist are coupled, it overstates the motion of one
    edge and all but misses that of the other, and dampers set off centre twist even a symmetric
    building. So the ratio is that of the damped building's RMS responses to white noise.
    """
    structure = kinematics.structure
    if not structure.is_3d:
        return np.ones(len(kinematics.positions))
    mode = structure.dominant_mode(direction)
    kept = slice(max(0, mode - _MODES), mode + _MODES)
    omega, shapes = structure.frequencies[kept], structure.shapes[:, kept]
    strokes = kinematics.horizontal @ shapes
    # A mode with no damping at all would have no steady response.
    damping = np.diag(2 * np.maximum(structure.damping_ratios[kept], 0.01) * omega)
    damping += strokes.T * (kinematics.counts * coefficients) @ strokes

    # The states are ω·q and q̇.
    state = np.block([[np.zeros_like(damping), np.diag(omega)], [-np.diag(omega), -damping]])
    participation = (structure.mass * structure.influence(direction)) @ shapes
    load = np.concatenate([np.zeros_like(omega), participation])
    covariance = linalg.solve_continuous_lyapunov(state, -np.outer(load, load))
    of_modes = covariance[: len(omega), : len(omega)] / np.outer(omega, omega)

    def root_mean_square(rows: Array) -> Array:
        squares: Array = ((rows @ of_modes) * rows).sum(axis=1)
        return np.sqrt(np.maximum(squares, np.finfo(float).tiny))

    centres = {
        "inter_storey": root_mean_square(structure.centre_drift(direction) @ shapes),
        "fixed_point": root_mean_square(structure.centre_line(direction) @ shapes),
    }
    at_centre = [
        centres[position.placement][position.storey - 1] * mounting.cos
        for position, mounting in zip(kinematics.positions, kinematics.mountings, strict=True)
    ]
    return root_mean_square(strokes) / np.array(at_centre, dtype=np.float64)


def _check_sways(shape: Array, masses: Array, direction: Direction) -> None:
    """Refuse a computed mode whose roof moves against the building's mass."""
    if shape[-1] * (masses @ shape) <= 0:
        detail = (
            f"the mode that moves the most mass along {direction} does not sway the building one"
            " way, as the procedure assumes; give the mode to design for"
        )
        raise InputError(detail, "building", "fundamental_mode")


def storey_drifts(displacements: Array) -> Array:
    """Each floor's displacement less that of the floor below. Eq. 7."""
    drifts: Array = np.diff(displacements, prepend=0.0)
    return drifts


def mode_warnings(building: Building, direction: Direction) -> Iterator[Notice]:
    """Warn of modes that are summed, or of a given period that differs from that of the frames."""
    if not building.frames:
        return
    if not building.fundamental_mode:
        yield from structure_of(building).main_mode(direction).notices()
        return
    given, computed = building.fundamental_mode.period, first_period(building, direction)
    if abs(given / computed - 1) > 0.1:
        yield Notice(
            "period_mismatch",
            f"The dampers are sized for the given period of {given:.3g} s, but the frames, on"
            f" which members and achieved_damping rest, have {computed:.3g} s along {direction}.",
        )
