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
    """A partner for ``generate_channel`` with the same arguments: |correlation| ≤ 0.1."""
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
