"""The shape that a building is released from, and the complex mode that it should decay in."""

import math
from collections.abc import Sequence

import numpy as np

from dashpot.analysis.complex_roots import main_root, mode_damping
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.main_mode import MainMode
from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.damping.linearisation import unit_roof
from dashpot.errors import error_path
from dashpot.modal import Amplitude, linearise
from dashpot.model import Damper, Direction

# The scatter of the summed modes' frequencies, over their mean. Up to the first, their beat takes
# under 3% off the tenth cycle, which passes for 0.05% of damping.
_SLOW_BEAT, _FAST_BEAT = 0.004, 0.008


def released_mode(
    structure: Structure, dampers: Sequence[Damper], direction: Direction, roof: float
) -> MainMode:
    """The shape to release the building from: normally the direction's main mode.

    If that is a sum of modes that would beat, a decrement would mistake the beat for damping. They
    are then summed as they are in the complex mode, which decays with no beat.
    """
    main = structure.main_mode(direction)
    scatter = math.sqrt(main.mixture**2 @ (structure.frequencies / main.frequency - 1) ** 2)
    if scatter <= _SLOW_BEAT:
        return main
    with error_path("dampers"):
        kinematics = DamperKinematics(structure, dampers)
    root = main_root(kinematics, *_linear(kinematics, dampers, main, roof), direction)
    if root is None:
        return main
    damped, close = np.zeros(structure.size), list(main.close)
    damped[close] = (root[1][close] / (main.mixture @ root[1])).real
    share = min((scatter - _SLOW_BEAT) / (_FAST_BEAT - _SLOW_BEAT), 1)
    return structure.summed_mode(direction, (1 - share) * main.mixture + share * damped, main.close)


def complex_damping(
    kinematics: DamperKinematics, dampers: Sequence[Damper], mode: MainMode, amplitude: float
) -> float | None:
    """The complex mode's damping ratio at a roof amplitude in m; None if it is overdamped."""
    return mode_damping(kinematics, *_linear(kinematics, dampers, mode, amplitude), mode.direction)


def _linear(
    kinematics: DamperKinematics, dampers: Sequence[Damper], mode: MainMode, amplitude: float
) -> tuple[Array, Array]:
    """The dampers' equivalent linear coefficients in this mode, and their braces' flexibilities.

    A damper across the direction also cycles at this mode's frequency.
    """
    structure = kinematics.structure
    if any(damper.exponent != 1 for damper in dampers):
        speeds = mode.frequency * amplitude * np.abs(kinematics.stroke @ unit_roof(structure, mode))
        peak = Amplitude(velocity=tuple(speeds.clip(1e-9, 20).tolist()))
        dampers = linearise(structure.building, dampers, peak)
    coefficients = np.array([damper.coefficient for damper in dampers], float)
    return coefficients, np.array([1 / (damper.stiffness or math.inf) for damper in dampers])
