"""Eqs. 3 to 11 of Landi, Molari and Diotallevi (2020), in SI units.

A design's "work" in a mode is ΣC·(f·φr)^(1+α), to which the energy lost in a cycle is in
proportion. The mode has the roof's mass centre at 1.
"""

import math

import numpy as np

from dashpot._numeric import Array
from dashpot.design._equations import cycle_energy_factor


def work_of(*, coefficients: Array, deformations: Array, exponent: float) -> float:
    """The sums of Eqs. 3 and 6, from each position's total C and its f·|φr|."""
    return float(coefficients @ deformations ** (1 + exponent))


def work_for(*, damping: float, mass: float, period: float, roof: float, exponent: float) -> float:
    """The work that adds a damping ratio to a mode of this generalised mass. Eqs. 5, 9 and 10.

    For one linear damper on one mass it is 2·ξ·m·ω:

    >>> round(work_for(damping=0.1, mass=1e5, period=2 * math.pi, roof=1, exponent=1))
    20000
    """
    cycle = math.pow(2 * math.pi, exponent) * math.pow(period, 2 - exponent)
    amplitude = math.pow(roof, exponent - 1)
    return damping * 8 * math.pi**3 * mass / (cycle * cycle_energy_factor(exponent) * amplitude)


def independence(works: Array) -> float:
    """The determinant of Eqs. 9 and 10 over the product of their diagonal.

    ``works`` has a row for each mode and a column for each direction's dampers. It is 1 if either
    mode leaves the other direction's dampers at rest, and 0 if the two equations are one.

    >>> independence(np.array([[2.0, 1.0], [1.0, 2.0]]))
    0.75
    """
    return (
        1.0 if len(works) == 1 else 1 - float(works[0, 1] * works[1, 0] / works.diagonal().prod())
    )


def constants(works: Array, required: Array) -> Array:
    """p for each direction, from Eqs. 9 and 10, which hold Eqs. 5 and 11 as special cases.

    Eq. 11 is printed without the denominator of its second term, so it is not used.
    """
    return np.asarray(np.linalg.solve(works, required), dtype=float)
