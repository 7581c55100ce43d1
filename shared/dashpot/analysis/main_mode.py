"""A direction's main mode: the one shape that every single-mode method works in.

Modes of nearly one period swing in step, and the least eccentricity mixes them by any angle: in a
square plan, onto the diagonals. No one of them is then the building's response along x. Their sum,
each times its participation factor, is, and it does not depend on the angle.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array
from dashpot.errors import Notice
from dashpot.model import Direction

Number = TypeVar("Number", np.float64, np.complex128)

# The gap between two modes is 1 less the shorter period over the longer. At 5% damping their
# responses correlate to 0.8 at the first gap, and EN 1998-1, 4.3.3.3.2 takes them as independent
# from the second. A mode's part fades between the two, so that no result jumps.
_IN_STEP, _INDEPENDENT = 0.05, 0.10
_ROUNDING = 1e-10  # of the greatest participation factor
_NAMED = 1e-3  # the share of the kinetic energy from which a mode is named as a part


@dataclass(frozen=True, kw_only=True, eq=False)
class MainMode:
    """A sum of undamped modes, which is one mode alone wherever the periods are well apart.

    Attributes:
        direction: Of the ground motion that excites it.
        mixture [-]: Each undamped mode's part in it. The vector has unit length.
        factors: Each undamped mode's participation factor along the direction.
        close [-]: The modes of nearly its period, excited or not, from 0.
        vector: Its shape on the degrees of freedom, with φᵀMφ = 1.
        frequency [rad/s]: By Rayleigh's quotient.
        damping [-]: Inherent damping ratio.
        mass_ratio [-]: Its effective mass along the direction, over the total mass.
    """

    direction: Direction
    mixture: Array
    factors: Array
    close: tuple[int, ...]
    vector: Array
    frequency: float
    damping: float
    mass_ratio: float

    @property
    def period(self) -> float:
        """Its period, in s."""
        return 2 * math.pi / self.frequency

    @property
    def dominant(self) -> int:
        """The undamped mode with the greatest part in it, from 0."""
        return int(np.argmax(np.abs(self.mixture)))

    @property
    def numbers(self) -> tuple[int, ...]:
        """The undamped modes that it is the sum of, from 1."""
        return tuple((np.flatnonzero(self.mixture**2 >= _NAMED) + 1).tolist())

    def resemblance(self, mixtures: NDArray[np.complex128]) -> Array:
        """How well each damped vibration, a column of undamped modes, stands for this mode.

        It is the share of the vibration's kinetic energy that lies in this mode, times how
        strongly shaking excites it: where sway and twist mix, two can be alike.
        """
        score: Array = np.abs((self.mixture @ mixtures) * (self.factors @ mixtures)) ** 2
        return score

    def turned(self, values: NDArray[Number]) -> NDArray[Number]:
        """Rows for the undamped modes, turned so that the dominant one's row is this mode's.

        The other close modes are made orthogonal to it, by a reflection, and the rest are kept.
        """
        normal = self.mixture.copy()
        normal[self.dominant] += 1
        turned = values.copy()
        turned -= np.outer(normal, normal @ values) / normal[self.dominant]
        turned[self.dominant] *= -1
        return turned

    def notices(self) -> Iterator[Notice]:
        """A warning if it is the sum of several modes."""
        if len(self.numbers) > 1:
            yield Notice(
                "modes_combined",
                f"Modes {', '.join(map(str, self.numbers))} have nearly the same period, so they"
                f" are taken as one, added as shaking along {self.direction} excites them.",
            )


def close_modes(frequencies: Array, factors: Array) -> Array:
    """Each mode's weight, from 1 to 0, in the group of close modes that moves the most mass."""
    ratios = frequencies[:, None] / frequencies
    gaps = 1 - np.minimum(ratios, ratios.T)
    # A peaked window centres the group on a mode that is excited, however equal modes are mixed.
    centre = np.argmax(np.maximum(1 - gaps / _INDEPENDENT, 0) @ factors**2)
    weights: Array = np.interp(gaps[centre], [_IN_STEP, _INDEPENDENT], [1, 0])
    return weights


def excited(weights: Array, factors: Array) -> Array:
    """The modes' parts in the response of a group, in which each has this weight."""
    parts = weights * factors
    return np.where(np.abs(parts) > _ROUNDING * np.abs(parts).max(), parts, 0)
