"""The report of a sweep."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashpot.core.units import Unit, Units
from dashpot.core.wording import counted, spans
from dashpot.sweeps import Curve, Sweep, SweepRequest
from dashpot.sweeps.conclusion import adds_nothing
from dashpot_reports import drawings, sections
from dashpot_reports.framework import coherent
from dashpot_reports.framework.document import (
    Block,
    Cell,
    Column,
    Context,
    Mark,
    Paragraph,
    Report,
    Section,
    Step,
    Table,
    Verdict,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.kinds.sweep._frame_family import family_section, family_verdict
from dashpot_reports.kinds.sweep._plots import Ranked, damping_curves, followed_modes, optima
from dashpot_reports.parts.places import (
    mounting,
    place_columns,
    position_words,
    unusual_mounting,
)


def report(request: SweepRequest, result: Sweep, context: Context) -> Report:
    u, building = context.units, request.building
    ranked = _ranked(request, result, u)
    findings = [family_section(result, u)]
    if ranked:
        nominal = request.nominal_damping is not None
        best = ranked[0]
        findings = [
            Section(
                "Damping against size",
                [
                    damping_curves(ranked, result.mode, nominal, u),
                    optima(ranked, result.mode, u),
                    _optima(ranked, result, u),
                ],
            ),
            Section(
                "The best of the range",
                [
                    *_best(best.curve, request, result, u),
                    followed_modes(best, result, nominal, u),
                ],
            ),
        ]
    return Report(
        title="Sweep of damper size",
        subject=building.name,
        verdict=_verdict(ranked, result, u) if ranked else family_verdict(result, u),
        warnings=result.warnings,
        sections=[
            sections.inputs(
                u,
                building=building,
                options=_options(request, result, u),
                extra=[_layouts(request, u)],
            ),
            *findings,
            sections.assumptions(
                "The dampers are linear and the frames elastic. A brace with no stated stiffness"
                " is rigid.",
                "A mode's damping is −Re λ/|λ| of its complex root λ. Each mode is followed by its"
                " shape from the undamped one, and counts as 100% once it is overdamped.",
                "An optimum is for one mode. No earthquake is applied, so there are no forces or"
                " strokes to order devices by: verify the dampers for those.",
                building=building,
            ),
            sections.reproduction(context),
        ],
    )


def _ranked(request: SweepRequest, result: Sweep, u: Units) -> list[Ranked]:
    """The most damping first; among equals, the least damper."""
    layouts = request.layouts or (request.layout or (),)

    def name(curve: Curve) -> str:
        if curve.position:
            words = position_words(curve.position, request.building)
        elif len(entries := layouts[(curve.layout or 1) - 1]) == 1 and entries[0].storeys:
            storeys = entries[0].storeys
            words = f"storey{'s' * (len(storeys) > 1)} {spans(storeys)}"
            words = f"layout {curve.layout}: {words}{unusual_mounting(entries[0])}"
        else:
            words = f"layout {curve.layout}"
        if curve.brace_stiffness:
            words = f"{u.stiffness(curve.brace_stiffness, 3)} braces, {words}"
        return words

    ranked = [Ranked(number, name(c), c) for number, c in enumerate(result.curves, start=1)]
    return sorted(
        ranked, key=lambda r: (-r.curve.optimum.damping_ratio, r.curve.optimum.total_coefficient)
    )


def _verdict(ranked: Sequence[Ranked], result: Sweep, u: Units) -> Verdict:
    best, mode = ranked[0], f"mode {result.mode}"
    optimum = best.curve.optimum
    size, damping = u.coefficient()(optimum.coefficient), u.percent(optimum.damping_ratio)
    if adds_nothing(best.curve, result, result.curves):
        return Verdict(result.conclusion)
    shown: list[tuple[str, Cell]] = [
        (f"Damping of {mode}", "Overdamped" if optimum.overdamped else damping),
        ("Coefficient", size),
        ("Nominal damping", u.percent(optimum.nominal_damping)),
        ("All devices together", u.coefficient()(optimum.total_coefficient)),
    ]
    which = f"The best of {len(ranked)} curves is {best.name}. " if ranked[1:] else ""
    return Verdict(result.conclusion, shown, f"{which}Inherent damping is included.")


def _uncertain(curve: Curve) -> bool:
    return curve.uncertain_from is not None and curve.uncertain_from <= curve.optimum.coefficient


def _options(request: SweepRequest, result: Sweep, u: Units) -> list[tuple[str, Cell]]:
    def series(values: Sequence[float] | None, unit: Unit) -> str | None:
        if not values:
            return None
        ends = f"{unit(values[0])} to {unit(values[-1])}, {counted(len(values), 'value')}"
        return ends if values[1:] else str(unit(values[0]))

    single, family = request.single_damper, request.frame_family
    placements = {"inter_storey": "between storeys", "fixed_point": "to a fixed point"}
    brace = single and single.stiffness
    return [
        ("Direction", result.direction),
        ("Mode to damp", result.mode),
        ("Coefficients", series(request.coefficients, u.coefficient())),
        ("Nominal damping", series(request.nominal_damping, u.percent)),
        ("Stiffness of every brace", series(request.brace_stiffness, u.stiffness)),
        (
            "One damper, tried",
            " and ".join(placements[p] for p in single.placements) if single else None,
        ),
        ("Its brace", u.stiffness(brace) if isinstance(brace, int | float) else None),
        (
            "Beam over column stiffness",
            series(family.stiffness_ratios, u.number) if family else None,
        ),
        ("Storeys", spans(family.storeys) if family and family.storeys else None),
    ]


def _layouts(request: SweepRequest, u: Units) -> Table:
    layouts = request.layouts or (request.layout or (),)
    numbers = [number for number, layout in enumerate(layouts, start=1) for _ in layout]
    entries = [entry for layout in layouts for entry in layout]

    def share(value: float | tuple[float, ...] | str) -> str:
        if isinstance(value, tuple):
            return ", ".join(u.number(each).number for each in value)
        return value if isinstance(value, str) else u.number(value).number

    braces: list[Cell] = [
        u.stiffness(each.stiffness) if isinstance(each.stiffness, int | float) else "rigid"
        for each in entries
    ]
    return Table(
        "Layouts",
        [
            Column("Layout", numbers),
            Column("Frame", [each.frame for each in entries]),
            Column("Storeys", [spans(e.storeys) if e.storeys else "All" for e in entries]),
            Column("Mounting", [mounting(each) for each in entries]),
            Column("Qty", [each.count for each in entries]),
            Column("Share", [share(each.share) for each in entries]),
            Column("Brace", [None if request.brace_stiffness else each for each in braces]),
        ],
        "Each device has the swept coefficient times its share.",
    )


def _optima(ranked: Sequence[Ranked], result: Sweep, u: Units) -> Table:
    def nature(curve: Curve) -> Cell:
        for holds, words in (
            (adds_nothing(curve, result, result.curves), "No gain"),
            (curve.optimum.overdamped, "Overdamped"),
            (curve.optimum.at_range_end, "End of range" if curve.points[1:] else "The one size"),
            (_uncertain(curve), "Mode in doubt"),
        ):
            if holds:
                return Mark(words, "unproven")
        return "Peak"

    found, coefficient = [each.curve.optimum for each in ranked], u.coefficient()
    percent = replace(u.percent, digits=4)
    return Table(
        f"The greatest damping of mode {result.mode}" + ", best first" * (len(ranked) > 1),
        [
            Column("Curve", [each.number for each in ranked]),
            Column("Dampers", [each.label for each in ranked]),
            Column("Damping", [each.damping_ratio for each in found], percent),
            Column("Swept", [each.coefficient for each in found], coefficient, "Coefficient"),
            Column("All", [each.total_coefficient for each in found], coefficient, "Coefficient"),
            Column("Nominal", [each.nominal_damping for each in found], percent),
            Column("Found at", [nature(each.curve) for each in ranked]),
        ],
        max_rows=60,
    )


def _best(curve: Curve, request: SweepRequest, result: Sweep, u: Units) -> Iterator[Block]:
    optimum, terms, dampers = curve.optimum, curve.nominal_terms, curve.optimum.dampers
    building, coefficient, area = request.building, u.coefficient(), coherent.times_length
    yield from drawings.sections(building, dampers, direction=result.direction, units=u)
    yield Table(
        "The dampers at that size",
        [
            *place_columns(dampers),
            Column("Mounting", [mounting(each) for each in dampers]),
            Column("Qty", [each.count for each in dampers]),
            Column("Coefficient of each", [each.coefficient for each in dampers], coefficient),
            Column("Brace", [each.stiffness for each in dampers], u.stiffness),
        ],
    )
    length = coherent.length_unit(u)
    yield Step(
        title="Nominal damping at this size",
        equation="ξ_c = c * Σ(n * s * δ**2) / (2 * ω_1 * Σ(m * z**2))",
        source="Palermo et al. (2022), Eq. 21, with the exact frequency",
        values={
            "c": coefficient(optimum.coefficient),
            "Σ(n * s * δ**2)": Unit(f"{length.label}²", length.size**2)(terms.damping),
            "ω_1": u.circular_frequency(terms.circular_frequency),
            "Σ(m * z**2)": area(u.mass, u, 2)(terms.mass),
        }
        if terms
        else {},
        result=u.percent(optimum.nominal_damping, 4),
        note=rich(
            "Each of $n$ devices of share $s$ lengthens by $δ$ when every floor moves by its own"
            " height $z$."
        ),
    )
    yield Paragraph(
        "Nominal damping is a measure of size: it supposes a straight mode and rigid braces. The"
        " damping on the curves comes from the complex roots, and can be far from it."
    )
