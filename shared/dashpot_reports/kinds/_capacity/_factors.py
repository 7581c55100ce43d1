"""The demand at the performance point: the spectrum, and the factors B, R and Bv."""

import math
from collections.abc import Iterator, Mapping

from dashpot.capacity import Assessment, PerformancePoint, TableReading
from dashpot.capacity.velocity_table import REFERENCE_CORNER
from dashpot.core.units import Units, Value
from dashpot.hazard import Hazard
from dashpot_reports.framework import coherent
from dashpot_reports.framework.document import Block, Facts, Paragraph, Step
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.ordinates import ordinate_step
from dashpot_reports.parts.sources import BANTILAS

_Values = Mapping[str, Value | float]
_B = "sqrt(1 + 4 * π * (ξ - 0.05) * a * (exp(b * T / T_o) - exp(c * T / T_o)))"
_R = "1 + T_e / (a * T_o * exp(b * μ * T_e) + T_e / (c * μ - 1))"
_BV = "(a_1 * μ**2 + a_2 * μ + a_3) * exp(ln(t) * (a_4 * μ**2 + a_5 * μ + a_6))"


def demand(
    result: Assessment, point: PerformancePoint, hazard: Hazard | None, u: Units
) -> Iterator[Block | None]:
    oscillator, yields = result.oscillator, point.ductility > 1
    inelastic = result.method == "inelastic_spectra"
    period = oscillator.period if inelastic else point.secant_period
    if yields:
        yield Step(
            title="Secant period",
            equation="T_s = T_e * sqrt(μ)",
            values={"T_e": u.time(oscillator.period), "μ": point.ductility},
            result=u.time(point.secant_period),
            note="This method reads the spectrum at the elastic period." if inelastic else "",
        )
    if result.reduction_rule is None or hazard is None:
        yield Paragraph("The records’ mean spectra at the oscillator’s period give these values.")
        yield Facts(
            [
                (rich("At 5% damping, $S_e$"), u.acceleration(point.elastic_acceleration)),
                (rich("Damping factor $B$"), u.number(point.damping_factor)),
                (rich("Strength reduction $R$"), u.number(point.strength_reduction)),
            ]
        )
    else:
        yield ordinate_step(hazard, period, point.elastic_acceleration, u)
        yield from _damping_factor(result, point, hazard, period, u)
        yield from _strength_reduction(result, point, hazard, u)
    reduced = inelastic and yields
    strength = u.acceleration(oscillator.yield_acceleration)
    yield Step(
        title="Demand",
        equation="a_D = S_e / (B * R)" if reduced else "a_D = S_e / B",
        source=f"{BANTILAS}, {'Eqs. 2 and 3' if reduced else 'Eq. 2'}",
        values={
            "S_e": u.acceleration(point.elastic_acceleration),
            "B": point.damping_factor,
            "R": point.strength_reduction,
        },
        result=u.acceleration(point.acceleration),
        note=rich("This equals the strength $a_y$, {}, so demand and capacity balance.", strength)
        if yields
        else rich("This is under the strength $a_y$, {}, so the building is elastic.", strength),
    )
    if not yields:
        yield Step(
            title="Ductility",
            equation="μ = a_D / a_y",
            values={"a_D": u.acceleration(point.acceleration), "a_y": strength},
            result=u.number(point.ductility),
        )
    yield Step(
        title="The oscillator’s displacement",
        equation="d = μ * d_y",
        values={"μ": point.ductility, "d_y": u.displacement(oscillator.yield_displacement)},
        result=u.displacement(point.displacement),
    )


def _damping_factor(
    result: Assessment, point: PerformancePoint, hazard: Hazard, period: float, u: Units
) -> Iterator[Block | None]:
    reading, rule, eta = point.damping_reading, result.reduction_rule, point.eta
    if rule == "bantilas":
        periods = {"T": period, "T_o": hazard.plateau_end or 0}
        source = f"{BANTILAS}, Eqs. 21–22 and Table 2"
        yield from _read("Damping factor", "B", _B, source, "abc", periods, reading, u)
    elif rule == "asce7" and reading:
        yield _interpolation("Damping factor", "B", "ASCE 7-16, Table 18.7-1", reading, u)
    elif eta is not None:
        root = "sqrt(0.1 / (0.05 + ξ_eff))"
        yield Step(
            title="Damping factor",
            equation=f"B = 1 / max({root}, 0.55)" if rule == "ec8" else f"B = 1 / {root}",
            source="EN 1998-1:2004, Eq. 3.6" + ", without its floor" * (rule != "ec8"),
            values={"ξ_eff": min(point.effective_damping, 1)},
            result=u.number(1 / eta),
        )
    if eta is not None and not math.isclose(eta * point.damping_factor, 1, rel_tol=1e-6):
        yield Paragraph(
            rich(
                "Before the plateau, damping does less. With $η = 1 / B$ on the plateau, the"
                " factor at this period is $S_e / S_a$ = {}, and that is used.",
                u.number(point.damping_factor),
            )
        )
        damped = point.elastic_acceleration / point.damping_factor
        yield ordinate_step(hazard, period, damped, u, eta)


def _strength_reduction(
    result: Assessment, point: PerformancePoint, hazard: Hazard, u: Units
) -> Iterator[Block]:
    if result.method != "inelastic_spectra" or point.ductility <= 1:
        return
    reading = point.strength_reading
    least = (reading and reading.ductility) or point.ductility
    values = {"T_e": result.oscillator.period, "T_o": hazard.plateau_end or 0, "μ": least}
    source = f"{BANTILAS}, Eq. 24 and Table 3"
    yield from _read("Strength reduction", "R", _R, source, "abc", values, reading, u)
    if reading and least > point.ductility:
        yield Step(
            title="Strength reduction, just past yield",
            equation=f"R_μ = 1 + (R - 1) * (μ - 1) / ({least:g} - 1)",
            source="Our own rule",
            values={"R": reading.value, "μ": point.ductility},
            result=u.number(point.strength_reduction),
            note=f"Eq. 24 is not calibrated below a ductility of {least:g}, so R runs straight"
            " from 1 at yield. This value is used.",
        )


def velocity(
    result: Assessment, point: PerformancePoint, hazard: Hazard | None, u: Units
) -> Iterator[Block]:
    period, reading = "T_s" if point.ductility > 1 else "T_e", point.velocity_reading
    yield Step(
        title="Pseudo-velocity",
        equation=f"PSV = 2 * π / {period} * d",
        source=f"{BANTILAS}, Eq. {26 if point.ductility > 1 else 25}",
        values={
            period: u.time(point.secant_period),
            "d": coherent.length_unit(u)(point.displacement),
        },
        result=u.velocity(point.pseudo_velocity),
    )
    if reading and hazard:
        yield Step(
            title="Period, scaled to the corner of the fit",
            equation=f"t = {REFERENCE_CORNER:g} * T_e / T_o",
            values={"T_e": u.time(result.oscillator.period), "T_o": u.time(hazard.plateau_end)},
            result=u.number(reading.period),
            note=rich(
                "$B_v$ is read at the viscous damping of {}, with $μ$ held between 1 and 4.",
                u.percent(reading.damping, 4),
            ),
        )
        values = {"t": reading.period or 0, "μ": reading.ductility or 1}
        source = f"{BANTILAS}, Eq. 28, with our own coefficients"
        names = [f"a_{number}" for number in range(1, 7)]
        yield from _read("Velocity factor", "B_v", _BV, source, names, values, reading, u)
    note = ""
    if result.reduction_rule is None:
        note = "The velocity is the records’ true mean, and the factor follows from it."
    elif hazard and hazard.plateau_end is None:
        note = "The hazard has no corner period, so the pseudo-velocity is not corrected."
    yield Step(
        title="The oscillator’s peak velocity",
        equation="S_v = PSV / B_v",
        source=f"{BANTILAS}, Eq. 27",
        values={"PSV": u.velocity(point.pseudo_velocity), "B_v": point.velocity_factor},
        result=u.velocity(point.velocity),
        note=note,
    )


def _read(
    title: str,
    symbol: str,
    expression: str,
    source: str,
    names: str | list[str],
    values: _Values,
    reading: TableReading | None,
    u: Units,
) -> Iterator[Step]:
    """An equation at the damping levels either side, and the straight line between them."""
    if reading is None:
        yield Step(title=title, equation=f"{symbol} = {expression}", source=source)
        return
    two = len(reading.levels) > 1
    for number, level in enumerate(reading.levels, start=1):
        if not any(level.coefficients):  # B at 5%, for which the paper has no row
            yield Step(
                title=f"{title} at {u.percent(level.damping)} damping",
                equation=f"{symbol}{f'_{number}' * two} = 1",
                source="By definition",
            )
            continue
        yield Step(
            title=f"{title} at {u.percent(level.damping)} damping",
            equation=f"{symbol}{f'_{number}' * two} = {expression}",
            source=source,
            values={
                **values,
                "ξ": level.damping,
                **dict(zip(names, level.coefficients, strict=True)),
            },
            result=u.number(level.value),
        )
    if two:
        yield _interpolation(title, symbol, "Straight between the table’s levels", reading, u)


def _interpolation(title: str, symbol: str, source: str, reading: TableReading, u: Units) -> Step:
    title, result = f"{title} at {u.percent(reading.damping, 4)} damping", u.number(reading.value)
    if len(reading.levels) == 1:
        return Step(
            title=title, equation=f"{symbol} = {symbol}_table", source=source, result=result
        )
    values: dict[str, Value | float] = {"ξ": reading.damping}
    for number, level in enumerate(reading.levels, start=1):
        values |= {f"ξ_{number}": level.damping, f"{symbol}_{number}": level.value}
    return Step(
        title=title,
        equation=f"{symbol} = {symbol}_1 + (ξ - ξ_1) / (ξ_2 - ξ_1) * ({symbol}_2 - {symbol}_1)",
        source=source,
        values=values,
        result=result,
    )
