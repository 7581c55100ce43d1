"""The records that a job used, and their spectra against the target."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from dashpot.core.units import Units
from dashpot.core.wording import STANDARD_NAMES
from dashpot.motions import SpectrumFit
from dashpot.suites import DampedCheck, RuleCheck, SuiteCheck, UsedMotion, UsedSuite
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Block,
    Cell,
    Column,
    Figure,
    Mark,
    Paragraph,
    Section,
    Table,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RULES = {
    "records": "Number of records, at least",
    "lowest_ratio": "Mean spectrum over the target, at least",
    "highest_ratio": "Mean spectrum over the target, at most",
    "pga": "Mean peak ground acceleration, at least",
    "duration": "Duration, at least",
}
_OUTCOMES = {
    True: Mark("Met", "pass"),
    False: Mark("Not met", "fail"),
    None: Mark("Cannot tell", "unproven"),
}


def suite(suite: UsedSuite, u: Units, period: float | None = None, decisive: str = "") -> Section:
    """``period`` is the building's first. ``decisive`` names the code that gives the verdict."""
    numbers, motions = zip(*components(suite), strict=True)
    records = Table(
        "Records, as they were used",
        [
            Column("No.", numbers),
            Column("Name", [motion.name for motion in motions]),
            Column("Scale", [motion.scale for motion in motions], u.number),
            Column("Peak", [motion.pga for motion in motions], u.acceleration),
            Column("Duration", [motion.duration for motion in motions], u.time),
            Column("Step", [u.time(motion.dt) for motion in motions]),
        ],
    )
    spectra = _spectra(suite.rules, u, period)
    fits = _fits(suite.fits, u) if suite.fits else ()
    damped = _damped(suite.damped, u) if suite.damped else ()
    return Section(
        "The records and their spectra",
        [spectra, _rules(suite.rules, u, decisive), *fits, *damped, records],
    )


def components(suite: UsedSuite) -> list[tuple[str, UsedMotion]]:
    """Each motion with its record's number. A second component follows its first."""
    return [
        (f"{number}{across}", motion)
        for number, record in enumerate(suite.records, start=1)
        for across, motion in (("", record), (" across", record.orthogonal))
        if motion
    ]


def _spectra(rules: SuiteCheck, u: Units, period: float | None) -> Figure:
    lines = [plots.Line("Mean of the records", rules.periods, rules.mean, plots.MAIN)]
    if targeted := any(value is not None for value in rules.target):
        lines.append(plots.Line("Target", rules.periods, rules.target, plots.TARGET))

    def finish(axes: "Axes") -> None:
        if rules.least and rules.greatest and rules.least != rules.greatest:
            low, high = ([*map(u.acceleration.convert, r)] for r in (rules.least, rules.greatest))
            style: plots.Style = {"color": plots.BLUE, "alpha": 0.16, "linewidth": 0}
            axes.fill_between(rules.periods, low, high, label="Range of the records", **style)
            axes.set_ylim(0, max(1.05 * max(high), axes.get_ylim()[1]))
        if period:
            label = f"First period, {u.time(period)}"
            axes.axvline(period, color=plots.GREY, linestyle=":", linewidth=1, label=label)
        axes.set_xlim(0, rules.periods[-1])

    ending = ", against the target." if targeted else ". No whole target spectrum was given."
    return plots.line_plot(
        f"The records' spectra at 5% damping{ending}",
        lines,
        x=("Period", u.time),
        y=("Pseudo-acceleration", u.acceleration),
        height=2.7,
        finish=finish,
    )


def _fits(fits: Sequence[SpectrumFit], u: Units) -> Iterator[Block]:
    """Generated records against the hazard, at each damping that they were matched at."""
    lines = []
    for index, fit in enumerate(fits):
        label = f"Mean at {u.percent(fit.damping)}"
        style = plots.line_style(index) | {"linestyle": "-", "linewidth": 2.2 - 0.4 * index}
        lines.append(plots.Line(label, fit.periods, fit.mean, style))
    target = plots.TARGET | {"linewidth": 0.8}
    lines += [plots.Line("Targets", fit.periods, fit.target, target) for fit in fits]
    yield plots.line_plot(
        "The generated records' mean spectrum at each damping, before any scale.",
        lines,
        x=("Period", u.time),
        y=("Pseudo-acceleration", u.acceleration),
        height=2.7,
    )
    yield Table(
        "The mean spectrum over the target, at each damping",
        [
            Column("Damping", [fit.damping for fit in fits], u.percent),
            Column("From period", [u.time(fit.periods[0], 2) for fit in fits]),
            Column("To period", [u.time(fit.periods[-1], 3) for fit in fits]),
            Column("Least", [fit.lowest_ratio for fit in fits], u.number),
            Column("Greatest", [fit.highest_ratio for fit in fits], u.number),
        ],
        "The aim is 0.9 to 1.15. A target is the hazard reduced by 1/B for ASCE 7, and otherwise"
        " by EC8’s η, which is at least 0.55.",
    )


def _damped(check: DampedCheck, u: Units) -> Iterator[Block]:
    """The suite against the hazard at the building's damping, in words and in a plot."""
    low, high = check.band
    damping = u.percent(check.damping)
    span = f"at {u.time(low, 3)}" if low == high else f"from {u.time(low, 3)} to {u.time(high, 3)}"
    sentences = [f"The building’s total damping is {u.percent(check.building_damping)}."]
    if check.damping < check.building_damping:
        sentences.append(f"Spectra are compared at no more than {damping}.")
    if check.level != 1:
        sentences.append(f"The target is the hazard times the records’ scale, {check.level:g}.")
    sentences.append(
        f"At {damping}, the records’ mean spectrum {span} is {check.ratio:.2f} times the"
        f" target; at 5% it is {check.reference_ratio:.2f} times."
    )
    if check.flatters:
        sentences.append("That is under 0.9, so the response with dampers is underestimated.")
    if check.ratio_to_floor is not None:
        sentences.append(
            f"The target takes η = {check.eta:.3f}, without the code’s floor, which recorded"
            f" motions do not show. With the floor, the ratio is {check.ratio_to_floor:.2f}."
        )
    yield Paragraph(" ".join(sentences))
    if len(check.periods) == 1:
        return

    def finish(axes: "Axes") -> None:
        label = "Periods of the ratio"
        axes.axvspan(low, high, color=plots.PALE, alpha=0.35, linewidth=0, label=label)
        axes.set_xlim(0, check.periods[-1])

    yield plots.line_plot(
        f"The records' mean spectrum at {damping} damping, against the target.",
        [
            plots.Line("Mean of the records", check.periods, check.mean, plots.MAIN),
            plots.Line("Target", check.periods, check.target, plots.TARGET),
        ],
        x=("Period", u.time),
        y=("Pseudo-acceleration", u.acceleration),
        height=2.4,
        finish=finish,
    )


def _rules(rules: SuiteCheck, u: Units, decisive: str) -> Table:
    def shown(check: RuleCheck, value: float | None) -> Cell:
        unit = {"pga": u.acceleration, "duration": u.time}.get(check.name, u.number)
        return None if value is None else unit(value)

    checks = rules.checks
    return Table(
        "The codes' rules for a suite",
        [
            Column("Code", [STANDARD_NAMES[check.standard] for check in checks]),
            Column("Rule", [_RULES[check.name] for check in checks]),
            Column("Limit", [shown(check, check.limit) for check in checks]),
            Column("Found", [shown(check, check.value) for check in checks]),
            Column("At period", [check.period for check in checks], u.time),
            Column("Outcome", [_OUTCOMES[check.passed] for check in checks]),
        ],
        (f"{decisive}’s rules decide" if decisive else "These rules do not decide")
        + " the verdict. Check their thresholds against the code that applies.",
    )
