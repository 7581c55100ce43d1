"""A suite's mean spectrum against the rules of EC8 and NTC 2018.

The rules are recalled, and not checked against the standards, so each figure can be replaced.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.core.ranges import Range, check_count
from dashpot.core.values import freeze
from dashpot.errors import InputError
from dashpot.hazard import Hazard, SpectralOrdinate
from dashpot.messages import HasMessage, Quantity
from dashpot.motions import Channel, pseudo_accelerations

Standard = Literal["ec8", "ntc2018"]
PeriodRange = tuple[float, float]

PERIOD = Range(0.01, 50, "s")
_ANY_BUILDING: PeriodRange = (0.1, 4.0)  # s; what artificial records always match
_SPACING = 1.015  # between periods: well inside a 5% oscillator's bandwidth
_ARTIFICIAL_DURATION = 25.0  # s


@dataclass(frozen=True, kw_only=True)
class SuiteRules:
    """The thresholds against which a suite of records is checked.

    Attributes:
        least_records [-]: Minimum number of records.
        lowest_ratio [-]: Minimum ratio of the mean spectrum to the hazard's, over the period range.
        highest_ratio [-]: Maximum of that ratio, which NTC 2018 sets for recorded motions.
        periods [s]: Period range, as [shortest, longest]. By default 0.2·T1 to 2·T1; for artificial
            records under NTC 2018, 0.15 s to the longer of 2 s and 2·T1.
    """

    least_records: int = 3
    lowest_ratio: float = 0.9
    highest_ratio: float = 1.3
    periods: PeriodRange | None = None

    def __post_init__(self) -> None:
        freeze(self)
        Range(1, 1000).check(self.least_records, "least_records")
        Range(0.5, 1.5, fraction=True).check(self.lowest_ratio, "lowest_ratio")
        Range(max(1, self.lowest_ratio), 5, fraction=True).check(
            self.highest_ratio, "highest_ratio"
        )
        check_period_range(self.periods)

    def range_for(self, period: float | None) -> PeriodRange:
        """The shortest and longest period of the checks, in s.

        Args:
            period [s]: First period of the building. With none, the default range is 0.1 to 4 s.
        """
        return self.periods or ((0.2 * period, 2 * period) if period else _ANY_BUILDING)


@dataclass(frozen=True, kw_only=True)
class RuleCheck(HasMessage):
    """The check of a suite of records against one rule of a design code.

    Attributes:
        standard: The code whose rule it is.
        name: What is checked: the number of records, the least or greatest ratio of the mean
            spectrum to the hazard's, the mean PGA, or the shortest duration.
        passed: Whether the rule is met. None if the hazard does not say enough to tell.
        message: The check in words.
        value [varies]: The suite's value: in m/s² for ``pga``, in s for ``duration``, and otherwise
            a count or a ratio.
        limit [varies]: The rule's threshold, in the unit of ``value``.
        period [s]: Period at which a ratio was found.
        quantities: The dimensional quantities that the message quotes, if any.
    """

    standard: Standard
    name: Literal["records", "lowest_ratio", "highest_ratio", "pga", "duration"]
    passed: bool | None
    message: str
    value: float | None = None
    limit: float | None = None
    period: float | None = None
    quantities: tuple[Quantity, ...] | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class SuiteCheck:
    """The check of a suite of records against the rules of EC8 and NTC 2018, at 5% damping.

    Attributes:
        ec8: Whether EC8's rules are met. None if none is missed, but not all could be checked.
        ntc2018: The same for NTC 2018's rules.
        checks: Each rule's check.
        periods [s]: Periods of the spectra.
        mean [m/s²]: Mean pseudo-acceleration of all components, at each period.
        target [m/s²]: Pseudo-acceleration of the hazard at each period; None where it has no value.
        least [m/s²]: Least pseudo-acceleration of any component, at each period.
        greatest [m/s²]: Greatest pseudo-acceleration of any component, at each period.
    """

    ec8: bool | None
    ntc2018: bool | None
    checks: tuple[RuleCheck, ...]
    periods: tuple[float, ...]
    mean: tuple[float, ...]
    target: tuple[float | None, ...]
    least: tuple[float, ...] | None = None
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
    """Check a suite of records against the rules of EC8 and NTC 2018.

    Args:
        records: The scaled records, each of one horizontal component or two.
        hazard: The seismic hazard. Without a whole spectrum, the rules on the mean spectrum cannot
            be checked.
        period [s]: First period of the building, which sets the period range.
        artificial: Whether the records were generated, for which NTC 2018 has other rules.
        rules: Thresholds in place of the defaults.
    """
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
            yield _at_least(standard, "pga", "The mean PGA", mean[0], target[0])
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
    def shown(number: float, form: str = "{0}") -> str:
        return (
            quoted("acceleration", number, "m/s²", form=form) if name == "pga" else f"{number:.3g}"
        )

    if name == "pga":
        what += " in " + shown(value, "{1}")
    against = "at least " + shown(limit) if limit else "a value that the hazard does not give"
    return RuleCheck(
        standard=standard,
        name=name,
        passed=bool(value >= limit) if limit else None,
        message=what + " is " + shown(value) + ", against " + against + ".",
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
