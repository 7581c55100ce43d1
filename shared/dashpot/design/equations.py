"""The equations of the direct five-step procedure, in SI units, with ratios as fractions.

Numbers are those of Palermo, Silvestri, Landi, Gasparini and Trombetti (2018), Engineering
Structures 173, 933-950, unless another source is named. Arrays run from the bottom storey up.
"""

import math

import numpy as np
from scipy.optimize import brentq

from dashpot.core.numeric import Array, from_top
from dashpot.damping.energy import cycle_energy_factor


def total_reduction(*, damping_reduction: float, behaviour_factor: float, coupling: float) -> float:
    """ηtot, the design base shear over the elastic one at 5% damping. Eq. 1.

    >>> total_reduction(damping_reduction=0.5, behaviour_factor=2, coupling=1)
    0.25
    """
    return damping_reduction / (behaviour_factor * coupling)


def damping_for(damping_reduction: float) -> float:
    """The total damping ratio that scales a 5% spectrum by ηξ. Eq. 2, inverted.

    >>> round(damping_for(0.5), 6)
    0.35
    """
    return 0.1 / damping_reduction**2 - 0.05


def default_mass_factor(*, period: float, plateau_end: float | None, storeys: int) -> float:
    """λ, the share of the mass that the first mode moves, by EC8's rule as quoted under Eq. 6.

    >>> default_mass_factor(period=1.2, plateau_end=0.6, storeys=3)
    0.85
    """
    return 0.85 if plateau_end is not None and period <= 2 * plateau_end and storeys > 2 else 1.0


def mode_amplitude(
    *, mass_factor: float, acceleration: float, frequency: float, masses: Array, shape: Array
) -> float:
    """β, in m: the multiple of the mode whose inertia forces add up to the base shear. Eq. 6."""
    base_shear = mass_factor * masses.sum() * acceleration
    return float(base_shear / (frequency**2 * (masses @ shape)))


def peak_velocities(*, frequency: float, factors: Array, deformations: Array) -> Array:
    """Peak velocities, in m/s, from peak drifts or strokes. ``factors`` is M·r. Eqs. 8 and 9."""
    return frequency * factors * deformations


def along_axis(*, horizontal: Array, cos: Array) -> Array:
    """A damper's share of a horizontal displacement or velocity. Eqs. 9 and 10."""
    return horizontal * cos


def damper_forces(*, coefficients: Array, velocities: Array, exponent: float) -> Array:
    """c·v^α, in N. Eq. 12, and Eq. 11 at α = 1.

    It equals Eq. 14, 0.8^(1−α) times the linear force, where c was sized for this very velocity.
    """
    forces: Array = coefficients * velocities**exponent
    return forces


def nonlinear_coefficients(*, linear: Array, velocities: Array, exponent: float) -> Array:
    """Coefficients, in N·(s/m)^α, that dissipate about as much per cycle as linear dampers.

    Eq. 13. Meant for exponents from 0.15 to 0.3, and exact at 1.

    >>> nonlinear_coefficients(linear=np.array([2e6]), velocities=np.array([0.3125]), exponent=0.5)
    array([1000000.])
    """
    return linear * (0.8 * velocities) ** (1 - exponent)


def lateral_forces(*, base_shear: float, masses: Array, heights: Array) -> Array:
    """ESA1's floor forces, in N, in proportion to mass times height above the base. Eq. 16."""
    moments = np.cumsum(heights) * masses
    forces: Array = base_shear * moments / moments.sum()
    return forces


def design_base_shear(*, mass_factor: float, acceleration: float, mass: float) -> float:
    """Fh, in N, from the design spectrum's ordinate. Eq. 17."""
    return mass_factor * acceleration * mass


def damper_floor_forces(*, inter_storey: Array, fixed_point: Array) -> Array:
    """ESA2's floor forces, in N, from each storey's ΣF·cos θ. Eq. 18.

    A fixed-point damper has no floor below to push back on, so its force stands whole.

    >>> damper_floor_forces(inter_storey=np.array([5.0, 3.0]), fixed_point=np.zeros(2))
    array([2., 3.])
    """
    from_above: Array = np.append(inter_storey[1:], 0.0)
    return inter_storey - from_above + fixed_point


def column_forces(vertical: Array) -> Array:
    """A column's axial forces, in N, from the F·sin θ that it takes at each floor.

    Eq. 20, which is printed with a cosine. The sine agrees with statics and with Eq. 31.

    >>> column_forces(np.array([1.0, 2.0, 4.0]))
    array([7., 6., 4.])
    """
    return from_top(vertical)


def peak_force_factors(*, damping: float, exponent: float, ductility: float) -> tuple[float, float]:
    """CF1 and CF2: the frame's and the dampers' share of their peaks when their sum is greatest.

    For section 9. In a harmonic cycle, a phase δ before the peak displacement, an elastic frame
    has cos δ of its peak force and the dampers sin^α δ of theirs, which is ρ = 2π·ξv/λ(α) times as
    large. The sum is greatest where sin^(2−α) δ = α·ρ·cos δ. An elastic-plastic frame is at its
    yield force from cos δ = 2/μ − 1 on, so the greatest sum comes no later than that.

    >>> [round(f, 2) for f in peak_force_factors(damping=0.2, exponent=1, ductility=1)]
    [0.93, 0.37]
    """
    ratio = 2 * math.pi * damping / cycle_energy_factor(exponent)

    def rise(phase: float) -> float:
        return exponent * ratio * math.cos(phase) - math.pow(math.sin(phase), 2 - exponent)

    elastic = float(brentq(rise, 0, math.pi / 2)) if rise(0) > 0 else 0.0
    phase = max(elastic, math.acos(max(2 / ductility - 1, 0)))
    return min(1.0, ductility * (1 + math.cos(phase)) - 1), math.pow(math.sin(phase), exponent)


def energy_damping(
    *, coefficients: Array, strokes: Array, frequency: float, masses: Array, displacements: Array
) -> float:
    """The ratio that linear dampers add to a shape: energy lost in a cycle over 4π·energy held."""
    return float(coefficients @ strokes**2 / (2 * frequency * (masses @ displacements**2)))
