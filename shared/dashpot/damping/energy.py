"""The energy that dampers dissipate in a cycle, and the sizes that give a damping ratio."""

import math

from dashpot.core.numeric import Array


def inter_storey_total(*, damping: float, frequency: float, mass: float, storeys: int) -> float:
    """Σc·cos²θ, in N·s/m, of inter-storey dampers that add ``damping``.

    Eq. 3, and Palermo et al. (2012), Eq. 5.6. Derived for a uniform building, damped throughout.
    """
    return damping * frequency * mass * storeys * (storeys + 1)


def fixed_point_total(*, damping: float, frequency: float, mass: float) -> float:
    """Σc·cos²θ, in N·s/m, of fixed-point dampers that add ``damping``.

    Palermo et al. (2012), Eq. 4.3. Exact when each floor's share follows its mass.
    """
    return 2 * damping * frequency * mass


def cycle_energy_factor(exponent: float) -> float:
    """λ(α): a damper dissipates λ(α) times its peak force times its amplitude in a cycle.

    >>> round(cycle_energy_factor(0.5), 4)
    3.4961
    """
    return 4 * math.exp2(exponent) * math.gamma(1 + exponent / 2) ** 2 / math.gamma(2 + exponent)


def modal_work(*, coefficients: Array, deformations: Array, exponent: float) -> float:
    """Σ C·(f·φr)^(1+α), to which the energy lost in a cycle is proportional.

    Landi et al. (2020), Eqs. 3 and 6, from each position's total C and its modal deformation
    f·|φr|.
    """
    return float(coefficients @ deformations ** (1 + exponent))


def required_work(
    *, damping: float, mass: float, period: float, roof: float, exponent: float
) -> float:
    """The work that adds a damping ratio to a mode of this generalised mass. Eqs. 5, 9 and 10.

    For one linear damper on one mass it is 2·ξ·m·ω:

    >>> round(required_work(damping=0.1, mass=1e5, period=2 * math.pi, roof=1, exponent=1))
    20000
    """
    cycle = math.pow(2 * math.pi, exponent) * math.pow(period, 2 - exponent)
    amplitude = math.pow(roof, exponent - 1)
    return damping * 8 * math.pi**3 * mass / (cycle * cycle_energy_factor(exponent) * amplitude)
