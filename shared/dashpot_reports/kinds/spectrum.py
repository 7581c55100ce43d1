"""The report of a hazard's elastic spectrum."""

import math
from collections.abc import Iterator

from dashpot.core.units import Units
from dashpot.hazard import Asce7Spectrum, ElasticSpectrum, Hazard, Ntc2018Spectrum, SpectrumRequest
from dashpot_reports import sections
from dashpot_reports.framework.document import (
    Column,
    Context,
    Paragraph,
    Report,
    Section,
    Step,
    Table,
    Verdict,
)
from dashpot_reports.framework.plots import BARE, MAIN
from dashpot_reports.parts.ordinates import ordinate_step
from dashpot_reports.parts.spectra import Panel, displacement_step, spectra_figure, thinned


def report(request: SpectrumRequest, result: ElasticSpectrum, context: Context) -> Report:
    u, hazard = context.units, request.hazard
    order = sorted(range(len(result.periods)), key=result.periods.__getitem__)
    peak = max(order, key=result.accelerations.__getitem__)
    damping = f"{u.percent(result.damping)} damping"
    if request.eta:
        damping = f"η = {u.number(result.eta)}"
    greatest, period = u.acceleration(result.accelerations[peak], 3), u.time(result.periods[peak])
    reference = result.reference_accelerations if result.eta != 1 else None
    rows, note = thinned(order)

    def listed(values: tuple[float, ...] | None) -> list[float | None]:
        return [values[row] if values else None for row in rows]

    table = Table(
        "Ordinates",
        [
            Column("Period", listed(result.periods), u.time),
            Column("Acceleration", listed(reference), u.acceleration, "At 5% damping"),
            Column("Acceleration", listed(result.accelerations), u.acceleration, f"At {damping}"),
            Column("Displacement", listed(result.displacements), u.displacement, f"At {damping}"),
        ],
        note,
    )
    accelerations = [(f"At {damping}", result.accelerations, MAIN)]
    panels = [
        Panel(
            "Pseudo-acceleration",
            u.acceleration,
            [*accelerations, ("At 5% damping", reference, BARE)] if reference else accelerations,
        ),
        Panel("Displacement", u.displacement, [(f"At {damping}", result.displacements, MAIN)]),
    ]
    return Report(
        title="Elastic spectrum",
        verdict=Verdict(
            result.conclusion,
            [
                ("Damping", None if request.eta else u.percent(result.damping)),
                ("Factor η", u.number(result.eta, 3)),
                ("Greatest acceleration", greatest),
                ("Greatest displacement", u.displacement(max(result.displacements))),
            ],
            f"At {damping} the spectrum {'reaches' if order[1:] else 'is'} {greatest}, at {period}"
            + (", among the periods that were asked for." if order[1:] else "."),
        ),
        warnings=result.warnings,
        sections=[
            sections.inputs(u, hazard=hazard),
            Section("Spectrum", [spectra_figure("Elastic spectra.", result.periods, panels, u)]),
            Section(
                "Calculation",
                [
                    Paragraph(result.rule),
                    None if request.eta else _factor(hazard, result, u),
                    *_branches(hazard, result, order, u),
                ],
            ),
            Section("Values", [table]),
            sections.assumptions(
                "The spectrum is horizontal and elastic: no behaviour factor divides it.",
                "Accelerations are pseudo-accelerations, and damping is the total viscous ratio.",
            ),
            sections.reproduction(context),
        ],
    )


def _factor(hazard: Hazard, result: ElasticSpectrum, u: Units) -> Step | None:
    if isinstance(hazard, Asce7Spectrum):
        return None  # the rule gives B, as read from the code's table
    italian = isinstance(hazard, Ntc2018Spectrum)
    return Step(
        title="Damping factor",
        equation="η = max(sqrt(0.1 / (0.05 + ξ)), 0.55)",
        source="NTC 2018, Eq. 3.2.4" if italian else "EN 1998-1:2004, Eq. 3.6",
        values={"ξ": result.damping},
        result=u.number(result.eta),
    )


def _branches(
    hazard: Hazard, result: ElasticSpectrum, order: list[int], u: Units
) -> Iterator[Step | None]:
    """One period on each branch of a code's spectrum, or else the longest."""
    branches: dict[str, list[Step]] = {}
    for index in order:
        step = ordinate_step(
            hazard, result.periods[index], result.accelerations[index], u, result.eta
        )
        if step:
            branches.setdefault(step.equation, []).append(step)
    yield from (steps[len(steps) // 2] for steps in branches.values())
    last, reference = order[-1], result.reference_accelerations
    period, acceleration = result.periods[last], result.accelerations[last]
    if not branches and reference and math.isclose(acceleration, result.eta * reference[last]):
        yield Step(
            title=f"Damped spectrum at {u.time(period)}",
            equation="S_a = η * S_e",
            values={"η": result.eta, "S_e": u.acceleration(reference[last])},
            result=u.acceleration(acceleration),
        )
    yield displacement_step(period, acceleration, result.displacements[last], u)
