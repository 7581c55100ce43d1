"""The records that an analysis used, and how they stand to its hazard."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from dashpot.errors import Notice
from dashpot.hazard import Ntc2018Spectrum, SpectralOrdinate
from dashpot.messages import Text
from dashpot.motions import Channel, SpectrumFit, pseudo_accelerations, spectrum_fit
from dashpot.motions.artificial import SHORTEST_DAMPED_PERIOD, higher_dampings
from dashpot.motions.matching import SHORTEST_PERIOD
from dashpot.suites.assembly import Part, SuiteSource
from dashpot.suites.damped import DampedCheck, check_damped, damped_warnings
from dashpot.suites.motions import Motions
from dashpot.suites.rules import SuiteCheck, check_suite, hazard_value

ARTIFICIAL = "artificial"  # the format of a stored record that was generated here

_MATCHED = (0.90, 1.15)  # the mean spectrum of artificial records, over the target
_NEAR_HAZARD = (0.90, 1.30)  # the same for any records, at the first period
_USUAL_SCALES = (0.25, 4.0)


@dataclass(frozen=True, kw_only=True)
class UsedMotion:
    """One component of ground motion, as an analysis used it.

    Attributes:
        name: Name of the channel.
        scale [-]: The whole scale factor that was applied.
        dt [s]: Time step between samples.
        duration [s]: Time from the first sample to the last.
        pga [m/s²]: Peak ground acceleration, after scaling.
        sha256: Hash of the scaled samples, as little-endian doubles in m/s².
        id: Identifier of the stored record. None if it was generated.
        channel [-]: Channel of that record, from 1, if the request named one.
        orthogonal: The second component, at right angles to this one.
    """

    name: str
    scale: float
    dt: float
    duration: float
    pga: float
    sha256: str
    id: str | None = None
    channel: int | None = None
    orthogonal: "UsedMotion | None" = None


@dataclass(frozen=True, kw_only=True)
class UsedSuite:
    """The records that an analysis used, and how they compare with the hazard.

    Attributes:
        records: Each record, in order.
        rules: The suite's check against the rules of EC8 and NTC 2018.
        seed [-]: Seed of the records, if they were generated.
        spectral_ratio [-]: Mean 5% spectrum of the main components over the hazard's, at the first
            period.
        damped: The suite against the hazard, at the building's total damping ratio.
        fits: For records generated at several damping ratios, their match at each, before any scale
            factor.
        orthogonal_ratio [-]: As ``spectral_ratio``, for the second components at the first period
            in their direction.
    """

    records: tuple[UsedMotion, ...]
    rules: SuiteCheck
    seed: int | None = None
    spectral_ratio: float | None = None
    damped: DampedCheck | None = None
    fits: tuple[SpectrumFit, ...] | None = None
    orthogonal_ratio: float | None = None


def summarise_suite(
    source: SuiteSource, damping: float | None = None, across: float | None = None
) -> tuple[UsedSuite, list[Notice]]:
    """The records and their warnings.

    ``damping`` is the building's total damping ratio, and ``across`` a 3D building's first
    period across the main shaking, in s.
    """
    motions, hazard, period = source.motions, source.hazard, source.period
    records = [source.parts(index) for index in range(motions.count)]
    channels = [[part.scaled for part in parts] for parts in records]
    artificial = all(not p.record or p.record.format == ARTIFICIAL for r in records for p in r)
    rules = check_suite(channels, hazard, period, artificial=artificial, rules=motions.rules)
    fits = _fits(source, records, rules)
    notices = [*_record_notices(records), *_rule_notices(source, rules), *_fit_notices(fits)]
    ratio, damped = None, None
    if hazard is not None and period:
        notices += hazard.notices(period)
        mean = fmean(float(pseudo_accelerations(parts[0].scaled, period)) for parts in records)
        ratio = mean / hazard.at(period)
        if not _NEAR_HAZARD[0] <= ratio <= _NEAR_HAZARD[1]:
            message = (
                f"At the first period, the records' mean spectrum is {ratio:.2f} times the"
                " hazard's, so they stand for a different level of shaking."
            )
            notices.append(Notice("records_unlike_hazard", message))
        if damping is not None:
            damped = check_damped(channels, hazard, period, damping, level=_level(motions))
            notices += damped_warnings(damped, artificial=artificial)
    suite = UsedSuite(
        records=tuple(_used(*parts) for parts in records),
        rules=rules,
        seed=motions.generate.seed if motions.generate else None,
        spectral_ratio=ratio,
        damped=damped,
        fits=fits if len(fits) > 1 else None,  # at 5% alone, the rules have these spectra
        orthogonal_ratio=_orthogonal_ratio(source, channels, across),
    )
    return suite, notices


def damped_ratios(source: SuiteSource, dampings: Iterable[float]) -> dict[float, float]:
    """The suite's spectrum over the hazard's, at each of these total damping ratios."""
    hazard, period, motions = source.hazard, source.period, source.motions
    if hazard is None or not period:
        return {}
    channels = [source.channels(index) for index in range(motions.count)]
    return {
        damping: check_damped(channels, hazard, period, damping, level=_level(motions)).ratio
        for damping in set(dampings)
    }


def _orthogonal_ratio(
    source: SuiteSource, records: Sequence[Sequence[Channel]], period: float | None
) -> float | None:
    """A hazard that has no value at the period across is compared at the main one."""
    hazard = source.hazard
    if not (hazard and period and source.period) or any(len(each) < 2 for each in records):
        return None
    period = period if hazard_value(hazard, period) else source.period
    return fmean(float(pseudo_accelerations(each[1], period)) for each in records) / hazard.at(
        period
    )


def _level(motions: Motions) -> float:
    """The multiple of the hazard that the records stand for.

    Records that are generated for the hazard and then scaled well away from it are meant for
    another level of shaking, such as 1.5 times the design earthquake. A smaller scale is a margin.
    """
    near = _NEAR_HAZARD[0] <= motions.scale <= _NEAR_HAZARD[1]
    return motions.scale if motions.generate and not near else 1.0


def _rule_notices(source: SuiteSource, rules: SuiteCheck) -> Iterator[Notice]:
    italian = isinstance(source.hazard, Ntc2018Spectrum)
    standard, title = ("ntc2018", "NTC 2018") if italian else ("ec8", "EC8")
    if missed := [c.text for c in rules.checks if c.standard == standard and c.passed is False]:
        message = Text(" ").join([f"The suite misses {title}'s rules.", *missed])
        yield Notice("suite_rules_not_met", message)


def _fits(
    source: SuiteSource, records: Sequence[Sequence[Part]], rules: SuiteCheck
) -> tuple[SpectrumFit, ...]:
    """Generated records against the hazard at each damping, at the periods of the rules."""
    generate, hazard, scale = source.motions.generate, source.hazard, source.motions.scale
    if generate is None or hazard is None or isinstance(hazard, SpectralOrdinate):
        return ()
    rows = [
        (period, mean / scale, target)
        for period, mean, target in zip(rules.periods, rules.mean, rules.target, strict=True)
        if target and period >= SHORTEST_PERIOD
    ]
    periods, means, targets = zip(*rows, strict=True)
    ratios = [mean / target for _, mean, target in rows]
    plain = SpectrumFit(
        periods=periods,
        mean=means,
        target=targets,
        lowest_ratio=min(ratios),
        highest_ratio=max(ratios),
    )
    channels = [part.channel for parts in records for part in parts]
    matched = [period for period in periods if period >= SHORTEST_DAMPED_PERIOD]
    return plain, *(
        spectrum_fit(channels, hazard, damping=damping, periods=matched)
        for damping in higher_dampings(generate.dampings)
    )


def _fit_notices(fits: Sequence[SpectrumFit]) -> Iterator[Notice]:
    for fit in fits:
        if fit.lowest_ratio < _MATCHED[0] or fit.highest_ratio > _MATCHED[1]:
            at = f" at {100 * fit.damping:g}% damping" if len(fits) > 1 else ""
            message = (
                f"The artificial records' mean spectrum{at} runs from {fit.lowest_ratio:.2f} to"
                f" {fit.highest_ratio:.2f} times the hazard's, outside {_MATCHED[0]} to"
                f" {_MATCHED[1]}."
            )
            yield Notice("poor_spectrum_fit", message)


def _record_notices(records: Sequence[Sequence[Part]]) -> Iterator[Notice]:
    for number, parts in enumerate(records, start=1):
        for part in parts:
            if part.record is None:
                continue
            for notice in part.record.warnings:
                yield Notice(notice.code, f"Record {number}, before scaling: " + notice.text)
            if part.channel.vertical:
                message = f"Record {number} is vertical, but is used as horizontal."
                yield Notice("vertical_record", message)
            if not _USUAL_SCALES[0] <= abs(part.scale) <= _USUAL_SCALES[1]:
                message = (
                    f"Record {number} is scaled by {abs(part.scale):.3g}, which is far from how it"
                    " was recorded. Check its units, or choose a closer record."
                )
                yield Notice("large_scale_factor", message)
        if len(parts) == 2 and parts[0].channel == parts[1].channel:
            message = f"Record {number} has the same motion along both axes."
            yield Notice("identical_components", message)


def _used(part: Part, orthogonal: Part | None = None) -> UsedMotion:
    channel = part.scaled
    return UsedMotion(
        name=channel.name,
        scale=part.scale,
        dt=channel.dt,
        duration=channel.duration,
        pga=channel.pga,
        sha256=hashlib.sha256(channel.accelerations.astype("<f8").tobytes()).hexdigest(),
        id=part.use.id if part.use else None,
        channel=part.use.channel if part.use else None,
        orthogonal=_used(orthogonal) if orthogonal else None,
    )
