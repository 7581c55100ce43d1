"""The report of a snap-back test."""

from collections.abc import Iterator

from dashpot.core.units import Units
from dashpot.core.wording import counted
from dashpot.snap_back import SnapBack, SnapBackRequest, StoreyDecay
from dashpot_reports import drawings, sections
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Block,
    Cell,
    Column,
    Context,
    Facts,
    Figure,
    Mark,
    Paragraph,
    Report,
    Section,
    Step,
    Table,
    Verdict,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.framework.plots import Line, Profile, Series

_SOURCE = "Chopra (2012), Eq. 2.2.11"
_DECAYS: dict[bool | None, Cell] = {
    True: "Exponential",
    False: Mark("Not exponential", "unproven"),
    None: Mark("One cycle only", "unproven"),
}


def report(request: SnapBackRequest, result: SnapBack, context: Context) -> Report:
    u, building = context.units, request.building
    roof = result.storeys[-1] if result.storeys else None
    return Report(
        title="Snap-back test",
        subject=building.name,
        verdict=_verdict(result, roof, u),
        warnings=result.warnings,
        sections=[
            sections.inputs(
                u,
                building=building,
                dampers=request.dampers,
                options=[
                    ("Direction", result.direction),
                    ("Roof displacement at release", u.displacement(result.roof_displacement)),
                    ("Length of the run", counted(request.cycles, "undamped period")),
                ],
                extra=drawings.sections(
                    building, request.dampers, direction=result.direction, units=u
                ),
            ),
            Section("Free vibration", [_history(result, u), _run(result, u)]),
            Section("Damping at the roof", list(_decrement(roof, u)) if roof else []),
            Section("Damping at every floor", _floors(result, u)),
            sections.assumptions(
                "The building is pulled slowly into the undamped mode that moves the most mass"
                " along the direction, so the dampers carry no force at release.",
                "The frames stay elastic whatever their strengths, so there is no hysteresis.",
                "Every damping ratio includes the inherent damping.",
                building=building,
            ),
            sections.reproduction(
                context, engine=result.engine, facts=[("Time step", u.time(result.time_step))]
            ),
        ],
    )


def _verdict(result: SnapBack, roof: StoreyDecay | None, u: Units) -> Verdict:
    # Rounded, so that an undamped building shows 0 and not round-off.
    measured, exact = (
        x and round(x, 7) + 0.0 for x in (result.damping_ratio, result.complex_damping_ratio)
    )
    shown = [
        ("Measured damping", None if measured is None else u.percent(measured)),
        ("Complex mode’s damping", "Overdamped" if exact is None else u.percent(exact)),
        ("Damped period", u.time(roof.period) if roof and roof.period else None),
        ("Undamped period", u.time(result.mode.period)),
    ]
    finding = "It is measured by logarithmic decrement, and includes the inherent damping."
    return Verdict(result.conclusion, shown, "" if measured is None else finding)


def _history(result: SnapBack, u: Units) -> Figure | None:
    lines = []
    if result.roof_history:
        times, motion = zip(*result.roof_history, strict=True)
        lines.append(Line("Roof", times, motion, plots.MAIN | {"linewidth": 1.3}))
    if cycles := result.storeys[-1].cycles if result.storeys else ():
        lines.append(
            Line(
                "Amplitude of each measured cycle",
                [cycle.time for cycle in cycles],
                [cycle.amplitude for cycle in cycles],
                plots.POINT | {"markersize": 3.5},
            )
        )
    if not lines:
        return None
    return plots.line_plot(
        "The roof’s motion after its release.",
        lines,
        x=("Time", u.time),
        y=("Displacement", u.displacement),
    )


def _run(result: SnapBack, u: Units) -> Facts:
    strength, closure = result.strength_ratio, result.energy_closure_error
    return Facts(
        [
            ("Time reached", u.time(result.time_reached)),
            ("Mass that the released mode moves", u.percent(result.mode.mass_ratio)),
            ("Its inherent damping", u.percent(result.mode.damping_ratio)),
            ("Greatest force over its strength", u.number(strength, 3) if strength else None),
            ("Error in the energy balance", None if closure is None else _closure(closure, u)),
            (
                "Linearised at a roof amplitude of",
                u.displacement(result.linearised_at) if result.linearised_at else None,
            ),
        ]
    )


def _closure(error: float, u: Units) -> str:
    return "under 0.01%" if abs(error) < 1e-4 else str(u.percent(error, 2))


def _decrement(roof: StoreyDecay, u: Units) -> Iterator[Block]:
    if not roof.cycles:
        return
    cycles, first = roof.cycles, roof.cycles[0]
    yield Paragraph(
        rich(
            "A swing runs from a peak to the opposite one. Two in succession, $r_1$ and $r_2$, make"
            " a cycle, so one starts every half period. The release is not a peak."
        )
    )
    swings = [u.displacement(swing, 5) for swing in first.swings or ()]
    yield Step(
        title="Logarithmic decrement of the first cycle",
        equation="δ = 2 * ln(r_1 / r_2)",
        source="From half cycles, so that an offset of the motion does not matter",
        values=dict(zip(("r_1", "r_2"), swings, strict=False)),
        result=None if first.decrement is None else u.number(first.decrement),
    )
    yield Step(
        title=f"Damping, from the mean decrement of {counted(len(cycles), 'cycle')}",
        equation="ξ = δ_mean / sqrt(4 * π**2 + δ_mean**2)",
        source=_SOURCE,
        values={} if roof.decrement is None else {"δ_mean": roof.decrement},
        result=u.percent(roof.damping_ratio, 4),
    )
    yield Table(
        "The roof’s cycles",
        [
            Column("Time", [each.time for each in cycles], u.time),
            Column("Amplitude", [each.amplitude for each in cycles], u.displacement),
            Column(rich("Swing $r_1$"), [c.swings and c.swings[0] for c in cycles], u.displacement),
            Column(rich("Swing $r_2$"), [c.swings and c.swings[1] for c in cycles], u.displacement),
            Column("Decrement δ", [each.decrement for each in cycles], u.number),
            Column("Damping", [each.damping_ratio for each in cycles], u.percent),
        ],
        max_rows=40,
    )


def _floors(result: SnapBack, u: Units) -> list[Block | None]:
    floors = result.storeys
    released = [each.initial_displacement for each in floors]
    dampings = [each.damping_ratio for each in floors]
    exact = [result.complex_damping_ratio] * len(floors)
    decays = [
        _DECAYS[f.exponential] if f.cycles else Mark("Too few cycles", "unproven") for f in floors
    ]
    return [
        plots.storey_profiles(
            "The shape at release, and the damping measured at each floor.",
            [
                Profile("At release", u.displacement, [Series("Test", released, plots.MAIN)]),
                Profile(
                    "Damping",
                    u.percent,
                    [
                        Series("Test", dampings, plots.MAIN),
                        Series("Complex mode", exact, plots.PREDICTED),
                    ],
                ),
            ],
        ),
        Table(
            "Decay of each floor",
            [
                Column("Floor", [each.storey for each in floors]),
                Column("At release", released, u.displacement),
                Column("Cycles", [len(each.cycles) for each in floors]),
                Column("Damped period", [each.period for each in floors], u.time),
                Column("Damping", dampings, u.percent),
                Column("Decay", decays),
            ],
        ),
    ]
