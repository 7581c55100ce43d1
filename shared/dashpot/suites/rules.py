"""A suite's mean spectrum against the rules of EC8 and NTC 2018.

The rules are recalled, and not checked against the standards, so each figure can be replaced.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.core.values import freeze
from dashpot.errors import InputError
from dashpot.hazard import Hazard, SpectralOrdinate
from dashpot.motions import Channel, pseudo_accelerations

Standard = Literal["ec8", "ntc2018"]
PeriodRange = tuple[float, float]

PERIOD = Range(0.01, 50, "s")
_ANY_BUILDING: PeriodRange = (0.1, 4.0)  # s; what artificial records always match
_SPACING = 1.015  # between periods: well inside a 5% oscillator's bandwidth
_ARTIFICIAL_DURATION = 25.0  # s


@dataclass(frozen=True, kw_only=True)
class SuiteRules:
    """The figures that a suite is held to."""

    least_records: int = 3
    lowest_ratio: float = 0.9  # of the mean spectrum to the hazard's
    highest_ratio: float = 1.3  # NTC's, for recorded motions
    periods: PeriodRange | None = None  # s; by default 0.2·T1 to 2·T1

    def __post_init__(self) -> None:
        freeze(self)
        Range(1, 1000).check(self.least_records, "least_records")
        Range(0.5, 1.5, fraction=True).check(self.lowest_ratio, "lowest_ratio")
        Range(max(1, self.lowest_ratio), 5, fraction=True).check(
            self.highest_ratio, "highest_ratio"
        )
        check_period_range(self.periods)

    def range_for(self, period: float | None) -> PeriodRange:
        return self.periods or ((0.2 * period, 2 * period) if period else _ANY_BUILDING)


@dataclass(frozen=True, kw_only=True)
class RuleCheck:
    """``passed`` is None if the hazard does not say enough to tell."""

    standard: Standard
    name: Literal["records", "lowest_ratio", "highest_ratio", "pga", "duration"]
    passed: bool | None
    message: str
    value: float | None = None
    limit: float | None = None
    period: float | None = None  # s, where a ratio was found


@dataclass(frozen=True, kw_only=True)
class SuiteCheck:
    """Whether each standard's rules are met; None if they could not all be checked."""

    ec8: bool | None
    ntc2018: bool | None
    checks: tuple[RuleCheck, ...]
    periods: tuple[float, ...]  # s
    mean: tuple[float, ...]  # m/s², at 5% damping, of all components
    target: tuple[float | None, ...]  # m/s²; None where the hazard has no value
    least: tuple[float, ...] | None = None  # m/s², of any one component
    greatest: tuple[float, ...] | None = None


def check_period_range(periods: Sequence[float] | None) -> None:
    if periods is not None:
        PERIOD.check(periods, "periods")
        if len(periods) != 2 or periods[0] >= periods[1]:
            raise InputError("must be [shortest, longest]", "periods")


def period_grid(low: float, high: float) -> Array:
    """Both ends, and the points of one fixed scale between them, so that grids share points."""
    steps = np.arange(math.floor(math.log(low, _SPACING)), math.ceil(math.log(high, _SPACING)))
    scale = _SPACING**steps
    return np.concatenate([[low], scale[(scale > low) & (scale < high)], [high]])


def hazard_value(hazard: Hazard | None, period: float) -> float | None:
    """A whole spectrum's value, if it has one at this period."""
    if hazard is None or isinstance(hazard, SpectralOrdinate):
        return None
    try:
        return hazard.at(period)
    except InputError:
        return None


def check_suite(
    records: Sequence[Sequence[Channel]],
    hazard: Hazard | None,
    period: float | None,
    *,
    artificial: bool = False,
    rules: SuiteRules | None = None,
) -> SuiteCheck:
    """Check records, each of one component or two, for a building whose first period is given."""
    check_count(records, 1, 1000, "records")
    rules = rules or SuiteRules()
    channels = [channel for record in records for channel in record]
    ranges: dict[Standard, PeriodRange] = dict.fromkeys(("ec8", "ntc2018"), rules.range_for(period))
    if artificial and period and not rules.periods:
        ranges["ntc2018"] = (0.15, max(2.0, 2 * period))
    grids = [period_grid(*span) for span in {*ranges.values(), _ANY_BUILDING}]
    periods = np.unique(np.concatenate([[0.0], *grids]))
    spectra = np.array([pseudo_accelerations(channel, periods) for channel in channels])
    mean = spectra.mean(axis=0)
    target = [hazard_value(hazard, each) for each in periods.tolist()]
    ratios = mean / np.array(target, dtype=float)  # NaN where there is no target

    def checks(standard: Standard) -> Iterator[RuleCheck]:
        yield _at_least(
            standard, "records", "The count of records", len(records), rules.least_records
        )
        low, high = ranges[standard]
        inside = (periods >= low) & (periods <= high)
        yield _ratio(standard, "lowest_ratio", periods[inside], ratios[inside], rules.lowest_ratio)
        if standard == "ec8":
            yield _at_least(standard, "pga", "The mean PGA in m/s²", mean[0], target[0])
        elif artificial:
            shortest = min(channel.duration for channel in channels)
            yield _at_least(
                standard, "duration", "The duration in s", shortest, _ARTIFICIAL_DURATION
            )
        else:
            limit = rules.highest_ratio
            yield _ratio(standard, "highest_ratio", periods[inside], ratios[inside], limit)

    ec8, ntc = tuple(checks("ec8")), tuple(checks("ntc2018"))
    return SuiteCheck(
        ec8=_verdict(ec8),
        ntc2018=_verdict(ntc),
        checks=ec8 + ntc,
        periods=tuple(periods.tolist()),
        mean=tuple(mean.tolist()),
        target=tuple(target),
        least=tuple(spectra.min(axis=0).tolist()),
        greatest=tuple(spectra.max(axis=0).tolist()),
    )


def _at_least(
    standard: Standard,
    name: Literal["records", "pga", "duration"],
    what: str,
    value: float,
    limit: float | None,
) -> RuleCheck:
    against = f"at least {limit:.3g}" if limit else "a value that the hazard does not give"
    return RuleCheck(
        standard=standard,
        name=name,
        passed=bool(value >= limit) if limit else None,
        message=f"{what} is {value:.3g}, against {against}.",
        value=float(value),
        limit=float(limit) if limit else None,
    )


def _ratio(
    standard: Standard,
    name: Literal["lowest_ratio", "highest_ratio"],
    periods: Array,
    ratios: Array,
    limit: float,
) -> RuleCheck:
    span = f"from {periods[0]:.3g} to {periods[-1]:.3g} s"
    if np.isnan(ratios).any():
        message = f"The mean spectrum cannot be checked without a hazard spectrum {span}."
        return RuleCheck(standard=standard, name=name, passed=None, message=message, limit=limit)
    lowest = name == "lowest_ratio"
    worst = int(ratios.argmin() if lowest else ratios.argmax())
    value = float(ratios[worst])
    return RuleCheck(
        standard=standard,
        name=name,
        passed=value >= limit if lowest else value <= limit,
        message=(
            f"At {periods[worst]:.3g} s the mean spectrum is {value:.3f} times the hazard's,"
            f" against at {'least' if lowest else 'most'} {limit:g} {span}."
        ),
        value=value,
        limit=limit,
        period=float(periods[worst]),
    )


def _verdict(checks: Sequence[RuleCheck]) -> bool | None:
    outcomes = {check.passed for check in checks}
    return False if False in outcomes else None if None in outcomes else True
