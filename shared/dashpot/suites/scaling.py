"""One factor for each record, to bring a suite to a hazard."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import check_choice
from dashpot.core.values import freeze
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard, SpectralOrdinate
from dashpot.motions import Channel, pseudo_accelerations
from dashpot.suites.rules import (
    PeriodRange,
    SuiteRules,
    check_period_range,
    hazard_value,
    period_grid,
)

Method = Literal["period", "range"]

_MARGIN = 1 + 1e-9  # so that rounding cannot fail the rule that a suite was lifted to


@dataclass(frozen=True, kw_only=True)
class Scaling:
    """How recorded motions are scaled in amplitude to a hazard, by one factor a record.

    Attributes:
        method: ``period`` matches the hazard at the building's first period. ``range`` matches it
            over a range of periods, by least squares on the logarithms.
        periods [s]: That range, as [shortest, longest]. By default the range of the suite's rules.
        lift: Whether then to raise all records by one factor, if needed, until their mean meets
            ``lowest_ratio`` and the hazard's PGA. By default true for ``range``, and false for
            ``period``.
    """

    method: Method = "range"
    periods: PeriodRange | None = None
    lift: bool | None = None

    def __post_init__(self) -> None:
        freeze(self)
        check_choice(self.method, get_args(Method), "method")
        check_period_range(self.periods)
        if self.periods and self.method == "period":
            raise InputError("is for the method 'range'", "periods")

    @property
    def lifts(self) -> bool:
        """Whether the suite is raised to meet the rules, with the default applied."""
        return self.method == "range" if self.lift is None else self.lift


def scaling_targets(
    scaling: Scaling, hazard: Hazard, period: float | None, rules: SuiteRules
) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
    """Periods and accelerations to match, and those that the mean must not fall below."""
    if period is None and not (scaling.periods or (rules.periods and scaling.method == "range")):
        raise InputError("is needed to scale the records", "period")
    nothing = np.empty(0), np.empty(0)
    with error_path("hazard"):
        if scaling.method == "period" and period:
            matched = np.array([period]), np.array([hazard.at(period)])
            if not scaling.lifts:
                return matched, nothing
        if isinstance(hazard, SpectralOrdinate):
            raise InputError("a whole spectrum is needed, except to scale at the first period")
        if scaling.method == "range":
            periods = period_grid(*(scaling.periods or rules.range_for(period)))
            matched = periods, hazard.ordinates(periods)
        if not scaling.lifts:
            return matched, nothing
        periods = period_grid(*rules.range_for(period))
        floor = rules.lowest_ratio * hazard.ordinates(periods)
    if pga := hazard_value(hazard, 0):
        periods, floor = np.append(periods, 0), np.append(floor, pga)
    return matched, (periods, floor)


def scale_factors(
    records: Sequence[Sequence[Channel]],
    hazard: Hazard,
    period: float | None,
    scaling: Scaling,
    rules: SuiteRules | None = None,
) -> tuple[float, ...]:
    """The scale factor of each record that brings a suite to a hazard.

    The two components of a record share a factor, found from their geometric mean.

    Args:
        records: The records, each of one horizontal component or two.
        hazard: The seismic hazard.
        period [s]: First period of the building. It may be None if a period range is given.
        scaling: The method of scaling.
        rules: Thresholds to which the suite is raised, in place of the defaults.
    """
    (periods, targets), (floor_periods, floor) = scaling_targets(
        scaling, hazard, period, rules or SuiteRules()
    )
    needed = np.union1d(periods, floor_periods)
    factors: list[float] = []
    total, components = np.zeros(len(floor)), 0
    for record in records:
        spectra = np.array([pseudo_accelerations(channel, needed) for channel in record])
        ratios = targets / spectra[:, np.searchsorted(needed, periods)]
        factors.append(float(np.exp(np.log(ratios).mean())))
        total += factors[-1] * spectra[:, np.searchsorted(needed, floor_periods)].sum(axis=0)
        components += len(record)
    lift = float(np.max(_MARGIN * floor * components / total, initial=1.0))
    return tuple(lift * factor for factor in factors)
