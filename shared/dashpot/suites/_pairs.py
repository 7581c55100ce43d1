"""The second component of an artificial record."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from dashpot.hazard import Spectrum
from dashpot.motions import Channel, generate_channel

_MAX_CORRELATION = 0.1
_STREAM = 10_000  # second components take indices that no first one of a suite has
_DRAWS = 30  # about four in five pass


def generate_orthogonal(
    first: Channel,
    spectrum: Spectrum,
    *,
    seed: int,
    index: int,
    longest_period: float = 4.0,
    dampings: Sequence[float] = (0.05,),
) -> Channel:
    """Generate the second horizontal component of an artificial record.

    It matches the same spectrum as the first, and their correlation is at most 0.1 in size.

    Args:
        first: The first component, from ``generate_channel`` with the same other arguments.
        spectrum: The target, at 5% damping.
        seed [-]: Seed of the suite.
        index [-]: Place of the record in that suite, from 0.
        longest_period [s]: Longest period to match. The match reaches 4 s in any case.
        dampings [-]: Damping ratios to match.
    """
    for draw in range(1, _DRAWS + 1):
        second = generate_channel(
            spectrum,
            seed=seed,
            index=draw * _STREAM + index,
            longest_period=longest_period,
            dampings=dampings,
        )
        if abs(np.corrcoef(first.accelerations, second.accelerations)[0, 1]) <= _MAX_CORRELATION:
            return dataclasses.replace(second, name=f"{first.name}, orthogonal")
    raise ArithmeticError("found no uncorrelated second component")
