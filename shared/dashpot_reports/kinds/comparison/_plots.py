"""Cost against performance, and the leading cases up the height."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from dashpot.comparison import ComparedCase, ComparisonResult
from dashpot.comparison.measures import measure_value
from dashpot.core.units import Unit, Units
from dashpot.core.wording import spans
from dashpot.verification import Limits
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Figure
from dashpot_reports.framework.plots import Line, Profile, Series, Style
from dashpot_reports.kinds.comparison import _measures as measures
from dashpot_reports.kinds.comparison._measures import measure_name, measure_unit, name_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DRIFT = "drift_ratio_max"
_TOTAL_MEASURES = ("total_force", "total_coefficient")
_LEADING = 3
_MAX_FRAMES = 6
_MAX_LABELS = 60
_HEIGHT = 3.6  # in
_AXES = (455, 185)  # pt: no more than the axes will get, so labels that clear here clear there

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # its centre, and half its width and height


def cost_and_performance(result: ComparisonResult, limits: Limits, u: Units) -> Iterator[Figure]:
    cases = [case for case in measures.in_order(result) if case.measures and case.dampers]
    if not cases:
        return
    one_way = all(case.totals.force == case.totals.force_along for case in cases)
    exponent = measures.common_exponent(result)
    for cost in _TOTAL_MEASURES[: 2 if exponent else 1]:
        measure = cost if one_way or result.ranking.by in _TOTAL_MEASURES else f"{cost}_along"
        yield _scatter(result, cases, measure, measure_unit(cost, exponent, u), limits, u)


def _scatter(
    result: ComparisonResult,
    cases: Sequence[ComparedCase],
    cost: str,
    unit: Unit,
    limits: Limits,
    u: Units,
) -> Figure:
    points = {
        c.name: (measure_value(c, cost) or 0.0, measure_value(c, _DRIFT) or 0.0) for c in cases
    }
    levels = sorted({case.design.added_damping for case in cases if case.design})
    groups: dict[tuple[int, bool], list[Point]] = defaultdict(list)
    for case in cases:
        level = levels.index(case.design.added_damping) if case.design else len(levels)
        groups[level, case.standing != "sound"].append(points[case.name])
    lines = []
    for (level, fails), here in sorted(groups.items()):
        label = f"{u.percent(levels[level])} added" if level < len(levels) else "Given sets"
        style = plots.line_style(level) | {"linestyle": "", "markersize": 4.6, "zorder": 3}
        style |= {"markerfacecolor": "white"} if fails else {}
        x, y = zip(*here, strict=True)
        lines.append(Line(label + ", over a limit" * fails, x, y, style))
    costs = [x for x, _ in points.values()]
    pad = 0.06 * (max(max(costs) - min(costs), 0.5 * max(costs)) or 1)
    span = (max(min(costs) - pad, 0), max(costs) + pad)
    caption = (
        "Cost against performance: lower and further left is better. The axes do not start at 0."
    )
    if limits.drift_ratio:
        lines.append(Line("Limit", span, [limits.drift_ratio] * 2, plots.LIMIT))
        if result.governing != "mean":
            caption += " Points are means, but the limit is checked on the worst run."
    for bare in (case for case in result.cases if not case.dampers and case.measures):
        caption += f" Without dampers the drift ratio is {u.percent(measure_value(bare, _DRIFT))}."
    labels: dict[Point, list[int]] = defaultdict(list)
    for name, number in measures.numbers(result).items():
        if name in points and len(labels) < _MAX_LABELS:
            labels[unit.convert(points[name][0]), u.percent.convert(points[name][1])].append(number)

    def finish(axes: "Axes") -> None:
        drifts = [u.percent.convert(y) for line in lines for y in line.y if y is not None]
        margin = 0.1 * (max(max(drifts) - min(drifts), 0.3 * max(drifts)) or 1)
        axes.set_xlim(*map(unit.convert, span))
        axes.set_ylim(max(min(drifts) - margin, 0), max(drifts) + margin)
        _label(axes, {point: spans(numbers) for point, numbers in labels.items()})

    x_axis, y_axis = (measure_name(cost).capitalize(), unit), ("Greatest drift ratio", u.percent)
    return plots.line_plot(caption, lines, x=x_axis, y=y_axis, height=_HEIGHT, finish=finish)


def _label(axes: "Axes", labels: dict[Point, str]) -> None:
    """Each in the nearest free place, with a leader if that is not beside its point."""
    (left, right), (low, high) = axes.get_xlim(), axes.get_ylim()
    spots = [
        ((x - left) / (right - left) * _AXES[0], (y - low) / (high - low) * _AXES[1])
        for x, y in labels
    ]
    taken: list[Box] = [(x, y, 2.8, 2.8) for x, y in spots]
    for (point, text), (x, y) in zip(labels.items(), spots, strict=True):
        half = 2.0 * len(text) + 0.8
        for reach, turn in ((r, t) for r in (4, 10, 17, 25, 34) for t in (0, 4, 2, 6, 1, 3, 7, 5)):
            across, up = math.cos(turn * math.pi / 4), math.sin(turn * math.pi / 4)
            offset = (across * (reach + half), up * (reach + 4))
            box = (x + offset[0], y + offset[1], half, 3.8)
            inside = half < box[0] < _AXES[0] - half and 4 < box[1] < _AXES[1]
            if inside and not any(_overlap(box, other) for other in taken):
                taken.append(box)
                leader = {"arrowstyle": "-", "color": plots.PALE, "linewidth": 0.6, "shrinkA": 0}
                axes.annotate(
                    text,
                    point,
                    offset,
                    textcoords="offset points",
                    ha="center",
                    va="center_baseline",
                    fontsize=6.5,
                    arrowprops=leader if reach > 4 else None,
                    zorder=2.5,
                )
                break


def _overlap(one: Box, other: Box) -> bool:
    return abs(one[0] - other[0]) < one[2] + other[2] and abs(one[1] - other[1]) < one[3] + other[3]


def profiles(result: ComparisonResult, limits: Limits, u: Units) -> list[Figure | None]:
    """The first few cases that differ, the references, and the building without dampers."""
    ordered = [case for case in measures.in_order(result) if case.measures]
    distinct = {case.dampers: case for case in reversed(ordered) if case.dampers}
    leading = [case for case in ordered if distinct.get(case.dampers) is case][:_LEADING]
    references = [c for c in ordered if c.name in {table.reference for table in result.tables}]
    damped = {case.name: case for case in (*leading, *references[:_LEADING]) if case.dampers}
    shown: list[tuple[ComparedCase, Style]] = [
        (case, plots.line_style(index)) for index, case in enumerate(damped.values())
    ]
    shown += [(case, plots.BARE) for case in ordered if not case.dampers]
    if not shown:
        return []
    numbers = measures.numbers(result)
    along = [frame.name for frame in shown[0][0].frames if frame.direction == result.direction]

    def series(field: str, frames: Sequence[str]) -> list[Series]:
        return [
            Series(f"{numbers[case.name]}: {name_of(case)}", _greatest(case, field, frames), style)
            for case, style in shown
            if case.dampers or field != "damper_force"
        ]

    envelopes = [
        Profile("Drift ratio", u.percent, series("drift_ratio", along), limits.drift_ratio),
        Profile("Acceleration", u.acceleration, series("acceleration", along), limits.acceleration),
        Profile("Damper force in a frame", u.force, series("damper_force", along)),
    ]
    which = "The leading cases, the references and the building without dampers, if they completed"
    where = ", in each storey's worst frame along the ground motion" * (len(along) > 1)
    drawn = [plots.storey_profiles(f"{which}: the suite's mean{where}.", envelopes)]
    if len(along) > 1:
        drifts = {name: max(_greatest(shown[0][0], "drift_ratio", [name])) for name in along}
        most = sorted(along, key=drifts.__getitem__)[-_MAX_FRAMES:]
        panels = [
            Profile("Drift ratio", u.percent, series("drift_ratio", [n]), limits.drift_ratio, n)
            for n in along
            if n in most
        ]
        chosen = "each frame" if len(most) == len(along) else "the frames that drift most"
        drawn.append(plots.storey_profiles(f"The same cases, in {chosen}.", panels))
    return drawn


def _greatest(case: ComparedCase, field: str, frames: Sequence[str]) -> list[float]:
    storeys = zip(*(frame.storeys for frame in case.frames if frame.name in frames), strict=True)
    return [max(getattr(each, field) for each in storey) for storey in storeys]
