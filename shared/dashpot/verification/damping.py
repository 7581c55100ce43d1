"""The damping that the devices add at the strokes that the time histories reached."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.complex_roots import mode_damping
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.damping.linearisation import MIN_STROKE, Amplitude, linearisations
from dashpot.engines import DamperResponse, Response
from dashpot.model import Building, Damper, Direction


@dataclass(frozen=True, kw_only=True)
class ReachedDamping:
    """The first mode's equivalent damping ratio, at the strokes that the time histories reached.

    Each device is replaced by the linear one that dissipates as much in a cycle. The frame is taken
    as elastic, so hysteretic damping is no part of it.

    Attributes:
        added [-]: Damping ratio that the dampers add. None if the mode is overdamped.
        total [-]: Added and inherent damping together. None if the mode is overdamped.
        linear_coefficients [N·s/m]: Equivalent linear coefficient of one device, in the order of
            the dampers.
    """

    added: float | None
    total: float | None
    linear_coefficients: tuple[float, ...]


def reached_damping(
    building: Building, dampers: Sequence[Damper], direction: Direction, response: Response
) -> ReachedDamping | None:
    """The damping along ``direction`` at the peak strokes of ``response``. None without dampers.

    A device's equivalent dissipates as much in one harmonic cycle of its peak stroke, at the first
    period along its own frame. The complex modes then include the braces and column shortening.
    An exponent under 1 adds more damping than this in the smaller cycles of the same earthquake.
    """
    if not dampers:
        return None
    roof = response.storeys[-1].displacement
    return damping_at(building, dampers, direction, response.dampers, roof)


def damping_at(
    building: Building,
    dampers: Sequence[Damper],
    direction: Direction,
    peaks: Sequence[DamperResponse],
    roof_displacement: float,
) -> ReachedDamping:
    """The same, from the dampers' peaks and the roof's, in m."""
    structure = structure_of(building)
    # A device at rest has no equivalent. It is given a trace of motion, at which it is locked if
    # its exponent is under 1, as the real one is.
    least = MIN_STROKE * roof_displacement
    strokes = np.clip([max(each.stroke, least) for each in peaks], 1e-9, 10)
    cycles = linearisations(building, dampers, Amplitude(stroke=tuple(strokes.tolist())))
    linear = tuple(cycle.linear_coefficient for cycle in cycles)
    flexibilities = np.array([1 / (damper.stiffness or math.inf) for damper in dampers])
    total = mode_damping(
        DamperKinematics(structure, dampers), np.array(linear), flexibilities, direction
    )
    inherent = structure.main_mode(direction).damping
    return ReachedDamping(
        added=None if total is None else total - inherent, total=total, linear_coefficients=linear
    )
