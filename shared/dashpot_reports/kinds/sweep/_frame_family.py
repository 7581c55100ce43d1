"""A sweep over a family of frames, against the shear-type frame with the same dampers."""

from typing import TYPE_CHECKING

from dashpot.core.units import Units
from dashpot.sweeps import FrameComparison, Sweep
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Column,
    Figure,
    Mark,
    Section,
    Step,
    Table,
    Verdict,
)
from dashpot_reports.framework.equations import rich

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_SOURCE = "Palermo et al. (2012), section 5"
_MAX_LINES = 6


def family_verdict(result: Sweep, u: Units) -> Verdict:
    rows = result.frame_family
    ratios = [r for row in rows if (r := row.real_columns.rho_damping) is not None]
    if not ratios:
        return Verdict(result.conclusion)

    def span(values: list[float]) -> str:
        return " to ".join(dict.fromkeys(str(u.number(end(values), 3)) for end in (min, max)))

    return Verdict(
        result.conclusion,
        [
            ("Cases compared", len(ratios)),
            ("Ratio of damping", span(ratios)),
            ("Ratio of period", span([row.real_columns.rho_period for row in rows])),
        ],
        "With the same dampers, and columns that shorten.",
    )


def family_section(result: Sweep, u: Units) -> Section | None:
    rows = result.frame_family
    if not rows:
        return None
    first = next((row for row in rows if row.real_columns.rho_damping is not None), rows[0])
    frame = first.real_columns
    which = f"{first.storeys} storeys, stiffness ratio {u.number(first.stiffness_ratio)}"
    columns = [
        Column("Storeys", [row.storeys for row in rows]),
        Column(rich("$ρ_R$"), [u.number(row.stiffness_ratio) for row in rows]),
        Column("Coefficient", [row.coefficient for row in rows], u.coefficient()),
        Column("Period", [row.shear_type_period for row in rows], u.time, "Shear-type"),
        Column("Damping", [row.shear_type_damping for row in rows], u.percent, "Shear-type"),
    ]
    for group, frames in (
        ("Rigid columns", [row.rigid_columns for row in rows]),
        ("Real columns", [row.real_columns for row in rows]),
    ):
        columns += [
            Column(rich("$ρ_T$"), [each.rho_period for each in frames], u.number, group),
            Column(rich("$ρ_ξ$"), [each.rho_damping for each in frames], u.number, group),
        ]
    columns.append(
        Column("", [Mark("In doubt", "unproven") if r.uncertain else None for r in rows])
    )
    note = rich(
        "$ρ_R$ is a beam’s EI/L over its columns’ mean EI/h. Rigid columns do not shorten. Inherent"
        " damping is left out."
    )
    periods = Step(
        title=f"Ratio of period: {which}",
        equation="ρ_T = T_FT / T_ST",
        source=_SOURCE,
        values={"T_FT": u.time(frame.period), "T_ST": u.time(first.shear_type_period)},
        result=u.number(frame.rho_period),
        note="FT is the flexible frame with real columns, and ST the shear-type one.",
    )
    dampings = Step(
        title="Ratio of damping",
        equation="ρ_ξ = ξ_FT / ξ_ST",
        source=_SOURCE,
        values={
            "ξ_FT": u.percent(frame.damping_ratio, 4),
            "ξ_ST": u.percent(first.shear_type_damping, 4),
        },
        result=u.number(frame.rho_damping),
    )
    return Section(
        "Flexible beams",
        [
            _ratios(rows, u),
            periods,
            None if frame.rho_damping is None else dampings,
            Table("Each frame against the shear-type one", columns, note),
        ],
    )


def _ratios(rows: tuple[FrameComparison, ...], u: Units) -> Figure:
    groups: dict[int, dict[float, FrameComparison]] = {}
    for row in rows:  # the least size of each frame comes first
        groups.setdefault(row.storeys, {}).setdefault(row.stiffness_ratio, row)
    counts = list(groups)[:: -(-len(groups) // _MAX_LINES)]

    def draw(canvas: "Canvas") -> None:
        for axes, field, title in zip(
            canvas.subplots(1, 2, sharex=True, sharey=True),
            ("rigid_columns", "real_columns"),
            ("Columns that do not shorten", "Real columns"),
            strict=True,
        ):
            for index, count in enumerate(counts):
                frames = [getattr(row, field) for row in groups[count].values()]
                ratios = [each.rho_period for each in frames], [f.rho_damping for f in frames]
                style = plots.line_style(index)
                axes.plot(*ratios, label=f"{count} storeys", **style)
            axes.axline((1, 1), slope=1, color=plots.GREY, linewidth=0.7, label="Equal ratios")
            axes.set(title=title, xlabel="Ratio of period", ylabel="Ratio of damping")
        plots.legend(canvas)

    caption = "Damping against period, each over the shear-type frame’s, at the least size."
    return plots.drawn(draw, caption)
