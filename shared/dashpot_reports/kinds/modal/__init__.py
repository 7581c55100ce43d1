"""The report of a modal analysis."""

from collections.abc import Iterator
from dataclasses import replace

from dashpot.analysis import Mode
from dashpot.core.units import Unit, Units
from dashpot.modal import ModalAnalysis, ModalRequest
from dashpot.model import Building
from dashpot_reports import drawings, sections
from dashpot_reports.framework import coherent, plots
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
from dashpot_reports.framework.plots import Profile, Series
from dashpot_reports.kinds.modal._estimates import closed_forms, oscillators, sizing
from dashpot_reports.parts.places import place_columns, position_words

_MAX_MODES = 18
_RATE = Unit("s⁻¹")


def report(request: ModalRequest, result: ModalAnalysis, context: Context) -> Report:
    u, building, brief = context.units, request.building, request.brief
    shape = {"linear": "A straight line", "modal": "The main mode"}.get(
        str(brief.shape), "As given"
    )
    roof = brief.amplitude and brief.amplitude.roof_displacement
    return Report(
        title="Modal analysis",
        subject=building.name,
        verdict=_verdict(result, u),
        warnings=result.warnings,
        sections=[
            sections.inputs(
                u,
                building=building,
                dampers=brief.dampers,
                options=[
                    ("Direction", result.direction),
                    ("Shape of the oscillators", shape),
                    ("Roof amplitude", u.displacement(roof) if roof else None),
                    (
                        "Added damping to size for",
                        u.percent(brief.added_damping) if brief.added_damping else None,
                    ),
                ],
                extra=drawings.sections(
                    building, brief.dampers, direction=result.direction, units=u
                ),
            ),
            Section("Undamped modes", list(_undamped(result, building, u))),
            Section("Equivalent linear dampers", list(_linearisation(request, result, u))),
            Section("Complex modes", list(_complex(result, u)) if result.dampers else []),
            Section("Generalised oscillators", list(oscillators(result, u))),
            Section("Standard damper systems", list(closed_forms(result, u))),
            Section("Sizes for the target", list(sizing(result, u))),
            sections.assumptions(
                "The frames stay elastic, whatever their strengths.",
                "Complex modes count the give of braces and columns. The oscillators and the"
                " standard systems take both as rigid.",
                building=building,
            ),
            sections.reproduction(context),
        ],
    )


def _verdict(result: ModalAnalysis, u: Units) -> Verdict:
    exact = result.generalised.exact
    mode = result.main_mode or result.modes[exact.mode - 1]
    shown: list[tuple[str, Cell]] = [
        ("Period", u.time(mode.period)),
        ("Mass that it moves", u.percent(mode.mass_ratio)),
    ]
    if not result.dampers:
        shown.append(("Inherent damping", u.percent(exact.inherent_damping)))
        return Verdict(result.conclusion, shown, "The building has no dampers.")
    if result.complex_modes[exact.mode - 1].overdamped:
        return Verdict(result.conclusion, [*shown, ("Damping", "Overdamped")])
    shown += [
        ("Total damping", u.percent(exact.damping_ratio)),
        ("Added by the dampers", u.percent(exact.added_damping)),
    ]
    finding = "The period is undamped. The damping is the complex mode's, inherent part included."
    if any(cycle.stroke for cycle in result.linearisation):
        finding += " The dampers are nonlinear, so it holds at the stated amplitude only."
    return Verdict(result.conclusion, shown, finding)


def _undamped(result: ModalAnalysis, building: Building, u: Units) -> Iterator[Block | None]:
    modes, number = result.modes, result.generalised.exact.mode
    main, percent = modes[number - 1], replace(u.percent, digits=4)
    yield Paragraph(
        rich(
            "The modes solve $(k - ω**2 * m) * φ = 0$ for the building without dampers."
            " Participation is for ground motion along {}, with each shape at 1 on the roof.",
            result.direction,
        )
    )
    yield Table(
        "Undamped modes",
        [
            Column("Mode", range(1, len(modes) + 1)),
            Column("Period", [each.period for each in modes], u.time),
            Column(rich("$ω$"), [m.circular_frequency for m in modes], u.circular_frequency),
            Column(rich("$Γ$"), [each.participation_factor for each in modes], u.number),
            Column("Effective mass", [each.effective_mass for each in modes], u.mass),
            Column("Own", [each.mass_ratio for each in modes], u.percent, "Share of the mass"),
            Column("Sum", [m.cumulative_mass_ratio for m in modes], percent, "Share of the mass"),
            Column("Inherent damping", [each.damping_ratio for each in modes], u.percent),
        ],
        max_rows=max(_MAX_MODES, number),
    )
    yield _shapes(result, building, u)
    yield Step(
        title=f"Period of mode {number}",
        equation="T = 2 * π / ω",
        values={"ω": u.circular_frequency(main.circular_frequency)},
        result=u.time(main.period),
    )
    yield Step(
        title="Its share of the mass",
        equation="ρ = Γ**2 * M / m_tot",
        values={
            "Γ": main.participation_factor,
            "M": u.mass(main.modal_mass),
            "m_tot": u.mass(result.closed_forms.total_mass),
        },
        result=u.percent(main.mass_ratio),
        note=rich("$M$ is the modal mass, φᵀmφ."),
    )
    yield from _summed(result, building, u)


def _summed(result: ModalAnalysis, building: Building, u: Units) -> Iterator[Block | None]:
    main, along = result.main_mode, result.direction
    if main is None or len(main.numbers) == 1:
        return
    yield Paragraph(
        f"Modes {', '.join(map(str, main.numbers))} have nearly the same period, so they swing in"
        f" step. The main mode along {along} is their sum, each times its participation factor."
        f" Its period is {u.time(main.period)}, and it moves {u.percent(main.mass_ratio)} of the"
        " mass. The estimates below are for this shape."
        + f" Complex mode {result.generalised.exact.mode} is the one most like it."
        * bool(result.dampers)
    )
    panel = _profile(main, f"Main mode, {u.time(main.period, 3)}", building, u)
    yield plots.storey_profiles(f"The main mode along {along}.", [panel])


def _shapes(result: ModalAnalysis, building: Building, u: Units) -> Figure | None:
    panels = [
        _profile(mode, f"Mode {number}, {u.time(mode.period, 3)}", building, u)
        for number, mode in enumerate(result.modes[:3], start=1)
    ]
    return plots.storey_profiles("The lowest undamped modes.", panels)


def _profile(mode: Mode, title: str, building: Building, u: Units) -> Profile:
    floors = len(building.storeys)
    series = [Series("Along x", mode.shape[:floors], plots.MAIN)]
    if building.is_3d:
        turns = zip(mode.shape[2 * floors :], building.storeys, strict=True)
        twist = [turn * (storey.radius_of_gyration or 0) for turn, storey in turns]
        series += [
            Series("Along y", mode.shape[floors : 2 * floors], plots.line_style(1)),
            Series("Twist, at one radius of gyration", twist, plots.line_style(2)),
        ]
    return Profile("Shape", u.number, series, title=title)


def _linearisation(request: ModalRequest, result: ModalAnalysis, u: Units) -> Iterator[Block]:
    dampers, cycles = request.brief.dampers, result.linearisation
    nonlinear = [pair for pair in zip(dampers, cycles, strict=True) if pair[1].stroke]
    if not nonlinear:
        return
    damper, cycle = nonlinear[0]
    yield Step(
        title=f"Equal energy in one cycle: {position_words(damper, request.building)}",
        equation="c = λ / π * C * (ω * s)**(α - 1)",
        source="λ as in Landi et al. (2020)",
        values={
            "λ": u.number(cycle.energy_factor),
            "C": u.coefficient(damper.exponent)(damper.coefficient),
            "ω": u.circular_frequency(cycle.circular_frequency),
            "s": coherent.length_unit(u)(cycle.dashpot_stroke),
            "α": damper.exponent,
        },
        result=u.coefficient()(cycle.linear_coefficient),
        note=rich("$s$ is the dashpot's own stroke: what its brace leaves of the whole."),
    )
    yield Table(
        "Each device at the stated amplitude",
        [
            *place_columns(dampers),
            Column(rich("$λ$"), [each.energy_factor for each in cycles], u.number),
            Column("Whole", [each.stroke for each in cycles], u.displacement, "Stroke"),
            Column("Dashpot", [each.dashpot_stroke for each in cycles], u.displacement, "Stroke"),
            Column(rich("$c$"), [each.linear_coefficient for each in cycles], u.coefficient()),
        ],
    )


def _complex(result: ModalAnalysis, u: Units) -> Iterator[Block]:
    modes, exact, mixing = result.complex_modes, result.generalised.exact, result.non_classical
    main, percent = modes[exact.mode - 1], replace(u.percent, digits=4)
    yield Paragraph(
        rich(
            "Each mode of the damped building is a pair of roots $-σ$ ± i$ω_d$, or two real roots"
            " if it is overdamped. It is listed against the undamped mode that it is most like."
        )
    )
    yield Table(
        "Complex modes",
        [
            Column("Mode", [each.mode for each in modes]),
            Column(rich("$σ$"), [each.decay_rates[0] for each in modes], _RATE),
            Column(rich("$ω_d$"), [m.damped_frequency for m in modes], u.circular_frequency),
            Column(rich("$ω$"), [m.circular_frequency for m in modes], u.circular_frequency),
            Column("Damping", [each.damping_ratio for each in modes], percent),
            Column("Likeness", [each.likeness for each in modes], u.percent),
            Column("", [Mark("Overdamped", "unproven") if m.overdamped else None for m in modes]),
        ],
        "Likeness is the share of the kinetic energy in that undamped mode. For an overdamped"
        " mode, σ is the slower root.",
        max_rows=max(_MAX_MODES, exact.mode),
    )
    rates = {f"σ_{n}": _RATE(rate) for n, rate in enumerate(main.decay_rates, start=1)}
    yield Step(
        title=f"Damping of mode {exact.mode}",
        equation="ξ = (σ_1 + σ_2) / (2 * sqrt(σ_1 * σ_2))"
        if main.overdamped
        else "ξ = σ / sqrt(σ**2 + ω_d**2)",
        source="From the roots of λ² + 2ξωλ + ω² = 0",
        values=rates
        if main.overdamped
        else {"σ": rates["σ_1"], "ω_d": u.circular_frequency(main.damped_frequency)},
        result=u.percent(main.damping_ratio, 4),
    )
    yield Step(
        title="What the dampers add",
        equation="ξ_v = ξ - ξ_i",
        values={
            "ξ": u.percent(exact.damping_ratio, 5),
            "ξ_i": u.percent(exact.inherent_damping, 5),
        },
        result=u.percent(exact.added_damping, 4),
    )
    slowest = result.relaxation_roots[0].decay_rate if result.relaxation_roots else None
    yield Facts(
        [
            ("Added damping if it were classical", u.percent(mixing.classical_added_damping)),
            ("Nominal damping, for a straight line", u.percent(mixing.nominal_damping)),
            ("Coupling to other modes, from 0 to 1", f"{mixing.coupling:.3f}"),
            ("Slowest relaxation of a brace or column", _RATE(slowest) if slowest else None),
        ]
    )
