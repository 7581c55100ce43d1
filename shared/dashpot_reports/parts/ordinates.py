"""One value of a hazard's spectrum, as the equation of the branch that it lies on."""

from bisect import bisect_right

from dashpot.core.units import Units, Value
from dashpot.hazard import (
    Asce7Spectrum,
    Ec8Spectrum,
    Hazard,
    Ntc2018Spectrum,
    SpectralOrdinate,
    TabulatedSpectrum,
)
from dashpot_reports.framework.document import Step

_Branch = tuple[str, str, str, dict[str, Value | float]]  # name, expression, source and values


def ordinate_step(
    hazard: Hazard, period: float, value: float, u: Units, eta: float | None = None
) -> Step | None:
    """At 5% damping, or with a code's own spectrum at the damping that gives ``eta``."""
    if isinstance(hazard, SpectralOrdinate):
        return None
    if isinstance(hazard, TabulatedSpectrum):
        if eta is not None:
            return None
        name, expression, source, values = _table(hazard, period, u)
    elif isinstance(hazard, Asce7Spectrum):
        name, expression, source, values = _asce7_branch(hazard, period, eta is not None, u)
    else:
        name, expression, source, values = _ec8_branch(hazard, period, eta is not None, u)
    return Step(
        title=f"{'5%' if eta is None else 'Damped'} spectrum at {u.time(period)}, {name}",
        equation=f"{'S_e' if eta is None else 'S_a'} = {expression}",
        source=source,
        values=values | {"T": u.time(period)} | ({} if eta is None else {"η": eta}),
        result=u.acceleration(value),
    )


def _ec8_branch(
    hazard: Ec8Spectrum | Ntc2018Spectrum, period: float, damped: bool, u: Units
) -> _Branch:
    soil_factor, *corners = hazard._shape
    italian = isinstance(hazard, Ntc2018Spectrum)
    peak = ("η * " if damped else "") + ("F_0" if italian else "2.5")
    index = sum(period > corner for corner in corners)
    name, expression = (
        ("on the rising branch", f"a_g * S * (1 + T / T_B * ({peak} - 1))"),
        ("on the plateau", f"a_g * S * {peak}"),
        ("at constant velocity", f"a_g * S * {peak} * (T_C / T)"),
        ("at constant displacement", f"a_g * S * {peak} * (T_C * T_D / T**2)"),
    )[index]
    values: dict[str, Value | float] = {"a_g": u.acceleration(hazard.ag), "S": soil_factor}
    values |= dict(zip(("T_B", "T_C", "T_D"), map(u.time, corners), strict=True))
    if isinstance(hazard, Ntc2018Spectrum):
        return name, expression, "NTC 2018, §3.2.3.2.1", values | {"F_0": hazard.f0}
    return name, expression, f"EN 1998-1:2004, Eq. 3.{index + 2}", values


def _asce7_branch(hazard: Asce7Spectrum, period: float, damped: bool, u: Units) -> _Branch:
    start, end, *long = hazard.corners
    factor = "η * " if damped else ""
    values: dict[str, Value | float] = {
        "S_DS": u.acceleration(hazard.sds),
        "S_D1": u.acceleration(hazard.sd1),
        "T_0": u.time(start),
        "T_ref": u.time(1),
    }
    if period < start:
        name, expression = "on the rising branch", "S_DS * (0.4 + 0.6 * (T / T_0))"
        expression += " / (1 + (1 / η - 1) * (T / T_0))" if damped else ""
    elif period <= end:
        name, expression = "on the plateau", f"{factor}S_DS"
    else:
        name, falling = "at constant velocity", "S_D1 * (T_ref / T)"
        if long and period > long[0]:
            name, falling = "at constant displacement", "S_D1 * (T_ref * T_L / T**2)"
            values["T_L"] = u.time(long[0])
        expression = factor + (f"min({falling}, S_DS)" if hazard.ts else falling)
    return name, expression, "ASCE 7-16, §11.4.6", values


def _table(hazard: TabulatedSpectrum, period: float, u: Units) -> _Branch:
    after = min(max(bisect_right(hazard.periods, period), 1), len(hazard.periods) - 1)
    values: dict[str, Value | float] = {}
    for end, index in (("i", after - 1), ("j", after)):
        values[f"T_{end}"] = u.time(hazard.periods[index])
        values[f"S_{end}"] = u.acceleration(hazard.accelerations[index])
    return "between two rows", "S_i + (T - T_i) / (T_j - T_i) * (S_j - S_i)", "The table", values
