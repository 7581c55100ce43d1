"""The report of a record's response spectra."""

from dashpot.core.conclusion import informative
from dashpot.motions import RecordSpectrumRequest, ResponseSpectrum, record_summary
from dashpot_reports import sections
from dashpot_reports.framework.document import (
    Column,
    Context,
    Paragraph,
    Report,
    Section,
    Table,
    Verdict,
)
from dashpot_reports.framework.plots import INK, MAIN, PREDICTED
from dashpot_reports.parts.records import channels_table, identity, notices
from dashpot_reports.parts.spectra import Panel, displacement_step, spectra_figure, thinned

_DECADES = 100  # periods that span this factor are drawn on a logarithmic axis


def report(request: RecordSpectrumRequest, result: ResponseSpectrum, context: Context) -> Report:
    u, periods = context.units, result.periods
    record = record_summary(request.record, request.record_id)
    channel = record.channels[(request.channel or 1) - 1]
    order = sorted(range(len(periods)), key=periods.__getitem__)
    peak = max(order, key=result.accelerations.__getitem__)
    greatest, damping = u.acceleration(result.accelerations[peak], 3), u.percent(result.damping)
    rows, note = thinned(order)
    columns = [Column(u.time.head("Period"), [u.number(periods[row]) for row in rows])] + [
        Column(head, [values[row] for row in rows], unit)
        for head, values, unit in (
            ("Pseudo-acceleration", result.accelerations, u.acceleration),
            ("Absolute acceleration", result.true_accelerations, u.acceleration),
            ("Relative velocity", result.velocities, u.velocity),
            ("Relative displacement", result.displacements, u.displacement),
        )
    ]
    accelerations = [
        ("Pseudo-acceleration", result.accelerations, MAIN),
        ("Absolute acceleration", result.true_accelerations, PREDICTED | {"zorder": 3}),
    ]
    panels = [
        Panel("Acceleration", u.acceleration, accelerations),
        Panel("Velocity", u.velocity, [("", result.velocities, MAIN | {"color": INK})]),
        Panel("Displacement", u.displacement, [("", result.displacements, MAIN | {"color": INK})]),
    ]
    log = max(periods) >= _DECADES * min((each for each in periods if each), default=1)
    at_peak = periods[peak], result.accelerations[peak], result.displacements[peak]
    return Report(
        title="Response spectra",
        subject=record.title or channel.name,
        verdict=Verdict(
            informative(
                f"At {damping} damping the spectrum {'reaches' if order[1:] else 'is'} {greatest},"
                f" at {u.time(periods[peak])}."
            ),
            [
                ("Peak ground acceleration", u.acceleration(channel.pga, 3)),
                ("Greatest pseudo-acceleration", greatest),
                ("Greatest velocity", u.velocity(max(result.velocities), 3)),
                ("Greatest displacement", u.displacement(max(result.displacements))),
            ],
            "Among the periods that were asked for." if order[1:] else "",
        ),
        warnings=notices(record, [channel]),
        sections=[
            Section("Record", [identity(record), channels_table([channel], u)]),
            Section(
                "Spectra",
                [
                    spectra_figure(f"Spectra at {damping} damping.", periods, panels, u, log),
                    Paragraph(
                        "Each value is the peak response of a linear oscillator, solved exactly for"
                        " a ground acceleration that is straight between its samples."
                    ),
                    displacement_step(*at_peak, u),
                ],
            ),
            Section("Values", [Table("Ordinates", columns, note)]),
            sections.assumptions(
                "The oscillator starts from rest, and its free vibration after the record counts.",
                "Peaks are read at the samples, subdivided for periods of under ten steps.",
            ),
            sections.reproduction(context),
        ],
    )
