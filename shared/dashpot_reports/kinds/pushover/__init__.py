"""The report of a pushover."""

from collections.abc import Iterator

from dashpot.core.units import Units
from dashpot.model import Building
from dashpot.pushover import Pushover, PushoverRequest
from dashpot.pushover.capacities import Rotations
from dashpot_reports import drawings, sections
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Block,
    Column,
    Context,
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
from dashpot_reports.kinds.pushover._hinges import hinges_section, place_words
from dashpot_reports.parts.bilinear import idealisation

_PATTERNS = {
    "modal": ("Mass times the main mode's shape", "F_i = m_i * φ_i / Σ(m_j * φ_j) * V"),
    "triangular": ("Mass times height", "F_i = m_i * z_i / Σ(m_j * z_j) * V"),
    "uniform": ("Mass alone", "F_i = m_i / Σ(m_j) * V"),
}


def report(request: PushoverRequest, result: Pushover, context: Context) -> Report:
    u, building = context.units, request.building
    return Report(
        title="Pushover",
        subject=building.name,
        verdict=_verdict(result, u),
        warnings=result.warnings,
        sections=[
            sections.inputs(
                u,
                building=building,
                options=[
                    ("Push", f"Along {result.direction}, in the {result.sense} sense"),
                    ("Forces", _PATTERNS[result.pattern][0]),
                    ("Roof drift to reach", u.percent(request.roof_drift_ratio)),
                ],
                extra=[
                    _capacities(request, u),
                    *drawings.sections(building, direction=result.direction, units=u),
                ],
            ),
            Section("Lateral forces", list(_loading(result, building, u))),
            Section("Capacity curve", [_curve(result, u), _limit_states(result, u)]),
            Section("Idealisation", idealisation(result.bilinear, u) if result.bilinear else []),
            Section("Deformed shape", [_shapes(result, u)]),
            hinges_section(result, building, u),
            sections.assumptions(
                "The building is bare, and the pattern of forces keeps its shape as it yields.",
                "Neither gravity moments nor axial force changes a hinge’s strength.",
                "A chord rotation is the angle between a joint and the member's chord, elastic and"
                " plastic parts together.",
                building=building,
            ),
            sections.reproduction(context),
        ],
    )


def _verdict(result: Pushover, u: Units) -> Verdict:
    peak = u.force(max(abs(shear) for _, shear in result.curve))
    end, bilinear = u.displacement(abs(result.curve[-1][0])), result.bilinear
    finding = f"The curve runs along {result.direction}, to a roof displacement of {end}."
    yielded = bilinear if result.hinges else None
    return Verdict(
        result.conclusion,
        [
            ("Greatest base shear", peak),
            ("Yield shear", u.force(yielded.yield_shear) if yielded else None),
            ("Roof at yield", u.displacement(yielded.yield_displacement) if yielded else None),
            ("Elastic period", u.time(result.mode.period)),
        ],
        finding,
    )


def _capacities(request: PushoverRequest, u: Units) -> Table:
    def listed(value: Rotations | None, inner: bool = False) -> str | None:
        if not isinstance(value, tuple):
            return None if value is None else u.number(value).number
        words = ", ".join(str(listed(each, True)) for each in value)
        return f"({words})" if inner else words

    rows = [(state.name, each) for state in request.limit_states for each in state.capacities]
    return Table(
        "Capacities of the limit states",
        [
            Column("Limit state", [name for name, _ in rows]),
            Column("Frame", [each.frame or "All" for _, each in rows]),
            Column("Columns (rad)", [listed(each.columns) for _, each in rows]),
            Column("Beams (rad)", [listed(each.beams) for _, each in rows]),
            Column("Drift ratio", [listed(each.drift_ratio) for _, each in rows]),
        ],
        "A list runs from the bottom storey up, and one in brackets from left to right.",
    )


def _loading(result: Pushover, building: Building, u: Units) -> Iterator[Block]:
    mode = result.mode
    yield Step(title="Force on a floor, for a base shear V", equation=_PATTERNS[result.pattern][1])
    yield Table(
        "Pattern of forces",
        [
            Column("Floor", range(1, len(result.masses) + 1)),
            Column(rich("Height $z$"), building.heights.cumsum().tolist(), u.length),
            Column(rich("Mass $m$"), result.masses, u.mass),
            Column(rich("Mode shape $φ$"), mode.shape, u.number),
            Column("Share of base shear", result.force_shares, u.percent),
        ],
    )
    yield Paragraph(
        f"The main mode has a period of {u.time(mode.period)} and moves"
        f" {u.percent(mode.mass_ratio)} of the mass. Its equivalent mass Σmφ is"
        f" {u.mass(mode.equivalent_mass)}, and its participation factor Σmφ/Σmφ² is"
        f" {u.number(mode.participation_factor)}."
    )


def _curve(result: Pushover, u: Units) -> Figure:
    sign = 1 if result.sense == "positive" else -1
    roofs, shears = ([sign * value for value in each] for each in zip(*result.curve, strict=True))
    lines = [Line("Capacity curve", roofs, shears, plots.MAIN | {"marker": ""})]
    if (line := result.bilinear) and result.hinges:
        corners = [0, line.yield_displacement, line.ultimate_displacement]
        lines.append(Line("Idealised", corners, [0, *[line.yield_shear] * 2], plots.TARGET))
    if result.hinges:
        first = result.hinges[0].point
        hollow = plots.POINT | {"marker": "o", "markerfacecolor": "white"}
        lines.append(Line("First hinge", [roofs[first]], [shears[first]], hollow))
    for index, state in enumerate(result.limit_states):
        if state.roof_displacement is not None and state.base_shear is not None:
            style = plots.line_style(index + 1) | {"linestyle": "", "markersize": 7, "zorder": 6}
            point = [sign * state.roof_displacement], [sign * state.base_shear]
            lines.append(Line(state.name, *point, style))
    if result.ending != "target":
        cross = plots.POINT | {"marker": "X", "color": plots.RED, "markersize": 8}
        lines.append(Line("Ended early", roofs[-1:], shears[-1:], cross))
    return plots.line_plot(
        "Base shear against roof displacement, in the sense of the push.",
        lines,
        x=("Roof displacement", u.displacement),
        y=("Base shear", u.force),
        height=3.3,
    )


def _limit_states(result: Pushover, u: Units) -> Table:
    states = result.limit_states
    roofs = [each.roof_displacement and abs(each.roof_displacement) for each in states]
    return Table(
        "Limit states",
        [
            Column("Limit state", [each.name for each in states]),
            Column(
                "", ["Reached" if s.reached else Mark("Not reached", "unproven") for s in states]
            ),
            Column("Roof", roofs, u.displacement),
            Column("Base shear", [s.base_shear and abs(s.base_shear) for s in states], u.force),
            Column("Governed by", [place_words(each.governed_by) for each in states]),
            Column("Capacity", [each.capacity for each in states], u.number),
            Column("Used", [each.utilisation for each in states], u.percent),
        ],
        "A capacity is a chord rotation in rad, or a storey's drift ratio.",
    )


def _shapes(result: Pushover, u: Units) -> Figure | None:
    sign = 1 if result.sense == "positive" else -1
    shapes = [("End of the push", result.shapes[-1], plots.MAIN)] + [
        (state.name, state.shape, plots.line_style(index + 1))
        for index, state in enumerate(result.limit_states)
        if state.shape
    ]
    panels = [
        Profile(
            name,
            unit,
            [Series(n, [sign * x for x in getattr(s, field)], style) for n, s, style in shapes],
        )
        for name, field, unit in (
            ("Floor displacement", "displacements", u.displacement),
            ("Drift ratio", "drift_ratios", u.percent),
        )
    ]
    if frames := result.shapes[-1].frames:
        worst = max(frames, key=lambda frame: max(map(abs, frame.drift_ratios)))
        drifts = Series("End of the push", [abs(x) for x in worst.drift_ratios], plots.MAIN)
        panels.append(
            Profile("Drift ratio", u.percent, [drifts], title=f"Worst frame: {worst.name}")
        )
    return plots.storey_profiles(
        "Displacements and drifts, at the mass centres unless a frame is named.", panels
    )
