"""The braces of sized dampers, and the warnings that apply to any layout."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.damping.layout import Devices, pointers
from dashpot.errors import InputError, Notice
from dashpot.model import (
    Damper,
    LayoutEntry,
    Position,
)
from dashpot.model.distributions import parse_distribution


def brace_stiffness(*, linear: Array, frequency: float) -> Array:
    """The least axial stiffness, in N/m, of a damper and its brace in series. Eq. 15."""
    return 10 * linear * frequency


@contextmanager
def blame_layout_entry(position: Position, entry: int) -> Iterator[None]:
    """Re-raise an invalid damper size as an error on its layout entry."""
    try:
        yield
    except InputError as error:
        detail = (
            f"gives no real damper in storey {position.storey}: its {error.path[-1]}"
            f" {error.detail}. Check the shares, and the units of the masses and the period"
        )
        raise InputError(detail, "layout", entry) from None


def chosen_brace(layout: Sequence[LayoutEntry], entry: int, required: float) -> float | None:
    """Brace stiffness in N/m: the layout entry's, or else ``required``. None if it is rigid."""
    given = layout[entry].stiffness
    if given is None:
        return required
    return None if isinstance(given, str) else float(given)


def brace_warnings(
    entries: Sequence[int], dampers: Sequence[Damper], required: Array
) -> Iterator[Notice]:
    """Warn of braces that the layout makes softer than the design requires."""
    stiffness = np.array([damper.stiffness or math.inf for damper in dampers])
    worst = int(np.argmin(stiffness / required))
    # The margin lets pass a required stiffness that was rounded and given back.
    soft = np.flatnonzero(stiffness < 0.99 * required)
    if len(soft):
        yield Notice(
            "soft_brace",
            f"The braces of {pointers(entries[row] for row in soft.tolist())} are softer than"
            f" 10·cL·ω1: in storey {dampers[worst].storey}, "
            + quoted("stiffness", stiffness[worst], "N/m")
            + " against "
            + quoted("stiffness", required[worst], "N/m")
            + ". The predictions assume stiff braces.",
        )


def distribution_warnings(devices: Devices, distributions: Sequence[str] = ()) -> Iterator[Notice]:
    """Warn of distributions, or else of named shares, that do not suit the layout."""
    for given in distributions or devices.named_shares():
        name, least = parse_distribution(given)
        group = np.full(len(devices.fixed), True) if distributions else devices.named(given)
        if name not in ("uniform", "mass", "stiffness") and (devices.fixed & group).any():
            yield Notice(
                "fixed_point_distribution",
                "The shear, drift and energy distributions follow what happens between floors,"
                " which does not tell where a fixed-point damper works best.",
            )
        places = set(zip(devices.frames[group], devices.levels[group], strict=True))
        storeys = Counter(frame for frame, _ in places)
        if (fewest := min(storeys.values())) < least:
            yield Notice(
                "least_number_not_met",
                f"{given} asks for {least} damped storeys in each frame, but the layout gives a"
                f" frame along {devices.direction} only {fewest}. All of those have dampers.",
            )
