"""The assessment on records, built from the performance point and the records' spectra."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from dashpot.capacity import _notices as notices
from dashpot.capacity._assess import at_point
from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._exact import MAX_DAMPING, ExactSolution
from dashpot.capacity._exact_results import (
    DirectResponse,
    DirectRun,
    DuctilitySpectrum,
    ExactAssessment,
    ExactSpectra,
)
from dashpot.capacity._exact_spectra import DUCTILITY, Peak, mean_peak
from dashpot.capacity._plot import with_capacity
from dashpot.capacity.brief import CapacityBrief
from dashpot.capacity.results import CapacityCurves, PerformancePoint, Points
from dashpot.core.quantities import quoted
from dashpot.errors import Notice

_DIRECT_GAP = 0.15
_DAMPING_GAP = 0.005


@dataclass(frozen=True, kw_only=True)
class Ordinates:
    """One record's constant-ductility spectra at one period."""

    record: int  # from 0
    period: float  # s
    reference: float  # m/s², the elastic strength at 5% damping
    peaks: tuple[Peak, ...]  # for each ductility, at the effective damping; none after a failure
    failure: str | None = None


def plotted_ductilities(asked: Sequence[float], solution: ExactSolution) -> list[float]:
    """The ductilities to report: those asked for, 1 and that of the performance point."""
    point = solution.trial.point
    return sorted({1.0, *asked, max(point.ductility, 1.0) if point else 1.0})


def peak_displacement(period: float, ductility: float, strength: float) -> float:
    """Peak displacement in m, from a period in s, a ductility and a yield strength in m/s²."""
    return ductility * strength * (period / (2 * math.pi)) ** 2


def exact_assessment(
    brief: CapacityBrief,
    solution: ExactSolution,
    ductilities: Sequence[float],
    ordinates: Sequence[Ordinates],
) -> ExactAssessment:
    """The assessment at a solution. A period at which a record failed is left out of the means."""
    system = solution.system
    oscillator, bilinear, trial = system.oscillator, system.capacity.bilinear, solution.trial
    by_period: dict[float, list[Ordinates]] = {}
    for each in sorted(ordinates, key=lambda each: each.period):
        by_period.setdefault(each.period, []).append(each)
    reference = {t: fmean(each.reference for each in rows) for t, rows in by_period.items()}
    whole = {t: rows for t, rows in by_period.items() if not any(each.failure for each in rows)}
    spectra = ExactSpectra(
        damping=trial.damping,
        periods=tuple(whole),
        mean=tuple(_mean(whole, *each) for each in enumerate(ductilities)),
    )
    point = _point(system, solution, reference[oscillator.period])
    runs = tuple(
        DirectRun(
            ductility=peak.ductility,
            roof_displacement=peak.ductility * bilinear.yield_displacement,
            velocity=peak.velocity,
        )
        for peak in trial.direct
    )
    means = {name: fmean(vars(run)[name] for run in runs) for name in vars(runs[0])}
    result = ExactAssessment(
        method="inelastic_spectra",
        direction=system.direction,
        outcome="no_intersection",
        within_capacity=False,
        ductility=None,
        effective_damping=None,
        added_damping=None,
        roof_displacement=None,
        storeys=(),
        dampers=(),
        required=solution.required,
        intersections=(point.ductility * bilinear.yield_displacement,) if point else (),
        performance_point=point,
        oscillator=oscillator,
        capacity=system.capacity,
        curves=_curves(system, spectra, reference, point),
        warnings=(),
        direct=DirectResponse(**means, records=runs),
        spectra=spectra,
    )
    if point:
        result = at_point(result, point, system, brief)
    warnings = [
        *notices.outcome_warnings(result, brief.target, DUCTILITY.high),
        *notices.system_warnings(system),
        *(notices.idealisation_warnings(result, point, system) if point else ()),
        *_own_notices(result, brief, solution, ordinates),
    ]
    return replace(result, warnings=tuple(dict.fromkeys(warnings)))


def _mean(whole: dict[float, list[Ordinates]], index: int, ductility: float) -> DuctilitySpectrum:
    peaks = {t: mean_peak([each.peaks[index] for each in rows]) for t, rows in whole.items()}
    return DuctilitySpectrum(
        ductility=ductility,
        yield_accelerations=tuple(peak.strength for peak in peaks.values()),
        displacements=tuple(peak_displacement(t, ductility, p.strength) for t, p in peaks.items()),
        velocities=tuple(peak.velocity for peak in peaks.values()),
    )


def _point(
    system: EquivalentSystem, solution: ExactSolution, reference: float
) -> PerformancePoint | None:
    oscillator, trial = system.oscillator, solution.trial
    if trial.point is None:
        return None
    ductility, velocity = trial.point.ductility, trial.point.velocity
    displacement = ductility * oscillator.yield_displacement
    secant_period = oscillator.period * math.sqrt(max(ductility, 1))
    pseudo_velocity = 2 * math.pi / secant_period * displacement
    return PerformancePoint(
        displacement=displacement,
        acceleration=oscillator.yield_acceleration * min(ductility, 1),
        ductility=ductility,
        secant_period=secant_period,
        added_damping=solution.supplemental.damping(oscillator.participation_factor * displacement),
        supplemental_damping=max(0.0, round(trial.damping - oscillator.inherent_damping, 8)),
        hysteretic_damping=0.0,
        effective_damping=trial.damping,
        elastic_acceleration=reference,
        damping_factor=reference / trial.elastic_strength,
        strength_reduction=max(trial.elastic_strength / oscillator.yield_acceleration, 1.0),
        pseudo_velocity=pseudo_velocity,
        velocity_factor=pseudo_velocity / velocity,
        velocity=velocity,
    )


def _curves(
    system: EquivalentSystem,
    spectra: ExactSpectra,
    reference: dict[float, float],
    point: PerformancePoint | None,
) -> CapacityCurves:
    def demand(ductility: float) -> Points:
        mean = next(each for each in spectra.mean if each.ductility == ductility)
        return tuple(zip(mean.displacements, mean.yield_accelerations, strict=True))

    return with_capacity(
        system.oscillator,
        system.capacity,
        elastic_demand=tuple((peak_displacement(t, 1, a), a) for t, a in reference.items()),
        damped_demand=demand(1) if point else (),
        demand=demand(max(point.ductility, 1)) if point else (),
    )


def _own_notices(
    result: ExactAssessment,
    brief: CapacityBrief,
    solution: ExactSolution,
    ordinates: Sequence[Ordinates],
) -> Iterator[Notice]:
    if failed := [each for each in ordinates if each.failure]:
        message = (
            f"Periods left out of the mean spectra: {len({each.period for each in failed})}."
            f" With record {failed[0].record + 1}, {failed[0].failure}."
        )
        yield Notice("spectra_incomplete", message)
    if (point := result.performance_point) is None:
        return
    exponents = {damper.exponent for damper in brief.dampers} or {brief.exponent or 1}
    if point.added_damping > 0 and exponents != {1}:
        message = "The inelastic spectra are for linear dampers; these are taken at equal energy."
        yield Notice("dampers_linearised", message)
    if (wanted := solution.wanted_damping) > MAX_DAMPING:
        message = f"The effective damping of {wanted:.0%} is past critical. The runs are at 100%."
        yield Notice("overdamped", message)
    elif abs(wanted - point.effective_damping) > _DAMPING_GAP:
        message = (
            f"The spectra jump at {point.effective_damping:.1%} of damping, where the dampers give"
            f" {wanted:.1%}, so the two do not balance. More records would smooth the jump."
        )
        yield Notice("damping_not_balanced", message)
    direct = result.direct
    if abs(direct.ductility / point.ductility - 1) > _DIRECT_GAP:
        message = (
            f"The mean spectrum gives a ductility of {point.ductility:.3g}, but the building's own"
            f" oscillator reaches {direct.ductility:.3g} on average. Design for the greater."
        )
        yield Notice("direct_runs_differ", message)
    required = result.required
    if required and required.achievable:
        limit = required.roof_displacement_limit
        if direct.roof_displacement > limit * (1 + 1e-6):
            message = (
                "The mean spectrum meets the limit of "
                + quoted("displacement", limit, "m")
                + ", but the direct runs move the roof by "
                + quoted("displacement", direct.roof_displacement, "m")
                + " on average."
            )
            yield Notice("direct_runs_miss_target", message)
    end = result.capacity.end
    beyond = sum(run.roof_displacement > end for run in direct.records)
    if beyond and result.within_capacity:
        message = (
            f"The mean demand is on the curve, but {beyond} of the {len(direct.records)} records"
            " take the building's oscillator past its end."
        )
        yield Notice("records_beyond_curve", message)
