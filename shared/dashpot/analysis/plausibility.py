"""Warnings about a building that is valid, but probably not what its author meant."""

import numpy as np

from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.errors import Notice
from dashpot.model import Building
from dashpot.model.frames import unused_input_notices
from dashpot.model.simplified import column_sizes

_BARE_NUMBERS = 'A bare number is SI (kg, N, m, Pa); others need their unit, as in "2900 kN".'


def building_notices(building: Building) -> list[Notice]:
    """Sizes that suggest mixed-up units or order, and inputs that will have no effect."""
    notices = [*building.input_warnings, *_order_notices(building)]
    tallest = 9 if building.storeys[1:] else 25  # m; a single storey may be a hall
    for code, what, values, low, high, unit in (
        ("implausible_mass", "mass", building.masses, 5e3, 3e7, "kg"),
        ("implausible_height", "height", building.heights, 2, tallest, "m"),
    ):
        odd = np.flatnonzero((values < low) | (values > high))
        # One tall hall or one light penthouse is common; a wrong unit spoils most storeys.
        wild = np.flatnonzero((values < np.median(values) / 200) | (values > 8 * np.median(values)))
        if len(odd) > len(values) / 2 or len(wild):
            index = wild[0] if len(wild) else odd[0]
            value = quoted("mass" if what == "mass" else "length", values[index], unit, "g")
            message = f"Storey {index + 1} has an unusual {what} of " + value
            notices.append(Notice(code, message + f". {_BARE_NUMBERS}"))
    return notices + _period_notices(building) + _frame_notices(building)


def p_delta_notices(building: Building, stability: Array) -> list[Notice]:
    """Warn if P-delta is off and a storey's θ = P·δ/(V·h) passes 0.1, EC8's threshold."""
    worst = int(np.argmax(stability))
    if building.p_delta or stability[worst] <= 0.1:
        return []
    shown = f"{stability[worst]:.{2 if stability[worst] >= 0.105 else 3}f}"
    message = (
        f"Gravity's second-order effect would matter: the stability coefficient of storey"
        f" {worst + 1} is {shown}, above 0.1. Set building.p_delta to true."
    )
    return [Notice("p_delta_ignored", message)]


def _order_notices(building: Building) -> list[Notice]:
    """Warn if the lightest floor and the lightest columns are both at the bottom.

    Either alone is ordinary: a mezzanine, or a soft ground storey. So is a soft ground storey
    under a floor that is a little lighter, unless the columns go on growing above it.
    """
    masses = building.masses
    if len(masses) < 2 or masses[0] > masses.min():
        return []
    much_lighter, upside_down = masses[0] <= 0.75 * masses[-1], False
    for frame in building.frames:
        sizes = column_sizes(frame, len(masses))
        if sizes[0] > 1.05 * sizes.min():
            return []
        growing = sizes[-1] >= 1.15 * sizes[1]
        upside_down |= sizes[-1] >= 1.15 * sizes[0] and (much_lighter or growing)
    if not upside_down:
        return []
    message = (
        "The lightest floor ("
        + quoted("mass", masses[0], "t")
        + ") and the least stiff columns are in storey 1, at the bottom. List storeys, columns,"
        " beams and stiffnesses from the ground up."
    )
    return [Notice("storeys_reversed", message)]


def _period_notices(building: Building) -> list[Notice]:
    periods = {}
    if building.frames:
        periods["computed"] = structure_of(building).period(0)
    if building.fundamental_mode:
        periods["given"] = building.fundamental_mode.period
    height = building.heights.sum()
    # Codes estimate T as 0.05 to 0.085 times H^0.75, and flexible damped frames reach 0.25.
    # A weight read as a mass triples the period; tonnes read as kilograms divide it by 32.
    return [
        Notice(
            "implausible_period",
            f"The {source} period of {period:.3g} s is unusual for a building "
            + quoted("length", height, "m")
            + f" tall. {_BARE_NUMBERS}",
        )
        for source, period in periods.items()
        if not 0.015 <= period / height**0.75 <= 0.45
    ]


def _frame_notices(building: Building) -> list[Notice]:
    notices = [notice for frame in building.frames for notice in unused_input_notices(frame)]
    if building.is_3d:
        notices += _plan_notices(building)
    return notices


def _plan_notices(building: Building) -> list[Notice]:
    centres = structure_of(building).centres
    for axis, (name, across) in enumerate((("x", "y"), ("y", "x"))):
        lines = [frame.position for frame in building.frames if frame.direction == across]
        low, high = min(lines), max(lines)
        if low < high and (np.abs(centres[:, axis] - (low + high) / 2) > (high - low) / 2).any():
            message = (
                f"A mass centre's {name} lies outside the frames, which span "
                + quoted("length", low, "m", "g", form="{0}")
                + " to "
                + quoted("length", high, "m", "g")
                + ". Mass centres and frame positions must share one origin."
            )
            return [Notice("mass_centre_outside", message)]
    return []
