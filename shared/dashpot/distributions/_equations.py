"""Eqs. 3 to 11 of Landi, Molari and Diotallevi (2020), in SI units.

A design's "work" in a mode is ΣC·(f·φr)^(1+α), to which the energy lost in a cycle is in
proportion. The mode has the roof's mass centre at 1.
"""

import numpy as np

from dashpot.core.numeric import Array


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
