"""One distribution's coefficients, by Eqs. 7 to 10 of Landi et al. (2020).

A design's "work" in a mode is ΣC·(f·φr)^(1+α), to which the energy lost in a cycle is
proportional. The mode has the roof's mass centre at 1. Eqs. 9 and 10 hold Eqs. 5 and 11 as special
cases. Eq. 11 is printed without the denominator of its second term, so it is not used.
"""

from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.distributions._results import Unsolved
from dashpot.distributions.problem import LayoutInModes

_SINGULAR = 1e-3  # of `independence`
_AT_REST = 1e-9  # of the work that the same dampers would do at the mass centres


@dataclass(frozen=True, kw_only=True)
class Solution:
    """The solution of Eqs. 7 to 10 for one distribution."""

    distribution: str
    proportions: Array  # γ of one device at each position
    constants: Array  # p, for each direction
    coefficients: Array  # C of one device at each position; 0 where there is none
    works: Array  # at p = 1: a row for each mode, a column for each direction's dampers
    independence: float


def solve(problem: LayoutInModes, distribution: str) -> Solution | Unsolved:
    """Eqs. 7 to 10. In the simplified method no mode moves the other direction's dampers."""
    sizes, directions = problem.relative_sizes(distribution), problem.directions
    works = np.array(
        [
            [problem.modal_work(sizes * own, row) for own in problem.own]
            for row in problem.deformations
        ]
    )
    for row, direction in enumerate(directions):
        if works[row, row] <= _AT_REST * problem.modal_work(sizes, problem.centred[row]):
            reason = (
                f"Its dampers along {direction} do no work in that direction's mode: their frames"
                " stand where the floors turn about, or take no load. Add other frames."
            )
            return Unsolved(distribution=distribution, reason=reason)
    independence = _independence(works)
    if abs(independence) < _SINGULAR:
        reason = (
            "The modes along x and y work the dampers of the two directions in the same"
            " proportion, so Eqs. 9 and 10 cannot set two sizes. This happens where the building"
            " sways along a diagonal. Use the simplified method, and verify it in 3D."
        )
        return Unsolved(distribution=distribution, reason=reason)
    constants = np.asarray(np.linalg.solve(works, problem.required), dtype=float)
    if constants.min() <= 0:
        return Unsolved(distribution=distribution, reason=_why_negative(problem, works, constants))
    return Solution(
        distribution=distribution,
        proportions=sizes,
        constants=constants,
        coefficients=constants[problem.rows] * sizes,
        works=works,
        independence=independence,
    )


def _independence(works: Array) -> float:
    """The determinant of Eqs. 9 and 10 over the product of their diagonal.

    ``works`` has a row for each mode and a column for each direction's dampers. It is 1 if either
    mode leaves the other direction's dampers at rest, and 0 if the two equations are one.

    >>> _independence(np.array([[2.0, 1.0], [1.0, 2.0]]))
    0.75
    """
    return (
        1.0 if len(works) == 1 else 1 - float(works[0, 1] * works[1, 0] / works.diagonal().prod())
    )


def _why_negative(problem: LayoutInModes, works: Array, constants: Array) -> str:
    """Explain a solution that has negative coefficients in one direction."""
    negative = int(np.argmin(constants))
    kept = 1 - negative
    # What the other direction's dampers alone add to each mode, for each unit of their size.
    rates = works[:, kept] / problem.required
    less, more = (negative, kept) if rates[negative] < rates[kept] else (kept, negative)
    target, names = problem.brief.added_damping, problem.directions
    surplus = target * rates[more] / max(rates[less], np.finfo(float).eps * rates[more])
    return (
        f"Eqs. 9 and 10 ask for negative dampers along {names[negative]}. SizedDampers to add"
        f" {target:.1%} to the mode along {names[less]}, the dampers along {names[kept]} alone add"
        f" {surplus:.1%} to the mode along {names[more]}, which also twists or moves across."
        " Use the simplified method, or design one direction at a time, and verify it in 3D."
    )
