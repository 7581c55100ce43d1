"""An assessment on records: a round for each trial of an oscillator, and then the spectra."""

import functools
import itertools
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from dashpot.capacity import conclusion
from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._exact import DampingTrial, ExactSolution, ExactSolver
from dashpot.capacity._exact_assessment import (
    Ordinates,
    exact_assessment,
    peak_displacement,
    plotted_ductilities,
)
from dashpot.capacity._exact_results import ExactAssessment
from dashpot.capacity._exact_spectra import (
    PERIOD,
    InelasticOscillator,
    NoSpectrumError,
    Peak,
    count_steps,
)
from dashpot.capacity._required import roof_limit
from dashpot.capacity._schedule import assessed_schedule, with_schedule
from dashpot.capacity.request import CapacityAssessmentRequest
from dashpot.capacity.results import EquivalentOscillator
from dashpot.core.tables import csv_bytes
from dashpot.errors import InputError
from dashpot.motions import Record
from dashpot.schedule import Schedule, ScheduleOptions
from dashpot.suites import UsedSuite
from dashpot.suites.assembly import SuiteSource
from dashpot.suites.summary import summarise_suite
from dashpot.workflow import (
    Folder,
    LocalWorkspace,
    Workflow,
    Workspace,
    attach_files,
    for_each,
    once,
    precheck,
    run_batch,
    run_here,
)

_MAX_ORDINATES = 5000  # records times periods; each takes about a hundred runs
_REFERENCE_DAMPING = 0.05
_SPECTRUM = (
    "period (s)",
    "ductility",
    "yield acceleration (m/s2)",
    "displacement (m)",
    "velocity (m/s)",
)


@dataclass(frozen=True, kw_only=True)
class CapacityAssessmentResult(ExactAssessment):
    """A building's performance point on the constant-ductility spectra of a suite of records.

    The factors B, R and Bv of the performance point are those that the records gave.

    Attributes:
        suite: The records as they were used, and how they meet the codes' rules.
        files: Names of the CSV files that were kept with the result: the spectra and the curves.
    """

    suite: UsedSuite
    files: tuple[str, ...]


def assess_on_records(
    request: CapacityAssessmentRequest,
    *,
    records: Mapping[str, Record] | None = None,
    folder: Folder | None = None,
) -> CapacityAssessmentResult:
    """Find the performance point on the records' constant-ductility spectra, as the job does.

    Args:
        request: The building, its capacity curve, its dampers or a target, and the records.
        records: The recorded motions that ``request.motions`` names, by id.
        folder: Where to write the spectra and the curves. Without one, no file is made.
    """
    return run_here(assessment(request, LocalWorkspace(records, folder)))


def assessment(
    request: CapacityAssessmentRequest, workspace: Workspace
) -> Workflow[CapacityAssessmentResult]:
    """Find the performance point on exact constant-ductility spectra of your records.

    This is the workflow of ``assess_on_records``.
    """
    brief, direction = request.brief, request.brief.direction or request.motions.direction
    system = EquivalentSystem(request.building, request.capacity, brief.dampers, direction)
    source = SuiteSource(request.motions, request.hazard, system.oscillator.mode_period, workspace)
    yield from precheck(lambda: _check(request, system, source))

    solution = yield from ExactSolver(system, brief, functools.partial(_trial, source)).solve()
    ductilities = plotted_ductilities(request.ductilities, solution)
    ordinates = yield from _spectra(request, source, solution, ductilities)

    result = exact_assessment(brief, solution, ductilities, ordinates)
    suite, notices = summarise_suite(source)
    whole = CapacityAssessmentResult(
        **{**vars(result), "warnings": (*result.warnings, *dict.fromkeys(notices))},
        suite=suite,
        files=attach_files(workspace, lambda: _files(result, ductilities, ordinates)),
    )
    return concluded(request, whole)


def concluded(
    request: CapacityAssessmentRequest, result: CapacityAssessmentResult
) -> CapacityAssessmentResult:
    """The result, of any release, with its conclusion and its schedule."""
    judged = conclusion.concluded(result)
    return with_schedule(judged, request.building, request.brief.dampers, request.schedule)


def schedule_of(
    request: CapacityAssessmentRequest, result: CapacityAssessmentResult, options: ScheduleOptions
) -> Schedule:
    """The schedule under other options than the request's. Raises NoScheduleError."""
    return assessed_schedule(result, request.building, request.brief.dampers, options)


def _check(
    request: CapacityAssessmentRequest, system: EquivalentSystem, source: SuiteSource
) -> None:
    if request.brief.target:
        roof_limit(system, request.brief.target)
    period, count = system.oscillator.period, request.motions.count
    if not PERIOD.low <= period <= PERIOD.high:
        raise InputError(f"gives a period of {period:.3g} s, which must be {PERIOD}", "capacity")
    periods = sorted({*request.periods, period})
    if count * len(periods) > _MAX_ORDINATES:
        detail = (
            f"{len(periods)} periods for each of {count} records are more than"
            f" {_MAX_ORDINATES} in all"
        )
        raise InputError(detail, "periods")
    source.check()
    for index in range(len(request.motions.records or ())):
        try:
            for each in (periods[0], periods[-1]):
                count_steps(source.recorded(index)[0].channel, each)
        except InputError:
            detail = f"is too long, or too finely sampled, for a period of {each:.3g} s"
            raise InputError(detail, "motions", "records", index) from None


def _trial(
    source: SuiteSource, oscillator: EquivalentOscillator, damping: float, reach: float
) -> Workflow[DampingTrial]:
    """Each record on oscillators of one period, from elastic down to a ductility of ``reach``."""
    asked = oscillator.period, oscillator.yield_acceleration, damping, reach
    period, strength, damping, reach = yield from once(lambda: asked, tuple[float, ...])

    def scan(record: int) -> tuple[Sequence[Peak], Peak]:
        with _blame_record(source, record):
            oscillators = InelasticOscillator(source.channels(record)[0], period, damping)
            return oscillators.strength_scan(reach, strength), oscillators.peak(strength)

    def trial(scans: Sequence[tuple[Sequence[Peak], Peak]]) -> DampingTrial:
        return DampingTrial.from_scans(
            period, damping, reach, [s for s, _ in scans], [own for _, own in scans]
        )

    scans = for_each(range(source.motions.count), scan, tuple[list[Peak], Peak])
    return (yield from run_batch(scans.reduced(trial, DampingTrial)))


def _spectra(
    request: CapacityAssessmentRequest,
    source: SuiteSource,
    solution: ExactSolution,
    ductilities: Sequence[float],
) -> Workflow[list[Ordinates]]:
    """Each record's strengths at these ductilities, at each period and the solution's damping."""
    oscillator, damping = solution.system.oscillator, solution.trial.damping

    def ordinates(item: tuple[float, int]) -> Ordinates:
        period, record = item
        channel = source.channels(record)[0]
        with _blame_record(source, record):
            reference = InelasticOscillator(channel, period, _REFERENCE_DAMPING).elastic.strength
        found = Ordinates(record=record, period=period, reference=reference, peaks=())
        own = oscillator.yield_acceleration if period == oscillator.period else None
        try:
            peaks = InelasticOscillator(channel, period, damping).ordinates(ductilities, own)
        except NoSpectrumError as error:
            return replace(found, failure=str(error))
        return replace(found, peaks=tuple(peaks))

    periods = sorted({*request.periods, oscillator.period})
    items = list(itertools.product(periods, range(request.motions.count)))
    found = yield from run_batch(for_each(items, ordinates, Ordinates))
    # Another worker's period for the building may differ from this one's in its last digit.
    return [replace(each, period=period) for each, (period, _) in zip(found, items, strict=True)]


@contextmanager
def _blame_record(source: SuiteSource, record: int) -> Iterator[None]:
    """Re-raise an oscillator that has no spectrum as an error on its record."""
    try:
        yield
    except NoSpectrumError as error:
        place = ("records", record) if source.motions.records else ("generate",)
        raise InputError(f"with record {record + 1}, {error}", "motions", *place) from None


def _files(
    result: ExactAssessment, ductilities: Sequence[float], ordinates: Sequence[Ordinates]
) -> dict[str, bytes]:
    spectra = result.spectra
    mean = (
        (period, each.ductility, *values)
        for each in spectra.mean
        for period, *values in zip(
            spectra.periods,
            each.yield_accelerations,
            each.displacements,
            each.velocities,
            strict=True,
        )
    )
    by_record = sorted(
        (
            each.record + 1,
            each.period,
            ductility,
            peak.strength,
            peak_displacement(each.period, ductility, peak.strength),
            peak.velocity,
        )
        for each in ordinates
        for ductility, peak in zip(ductilities, each.peaks, strict=False)
    )
    curves = ((name, *point) for name, points in vars(result.curves).items() for point in points)
    return {
        "spectra.csv": csv_bytes(_SPECTRUM, mean),
        "record-spectra.csv": csv_bytes(("record", *_SPECTRUM), by_record),
        "curves.csv": csv_bytes(("curve", "displacement (m)", "acceleration (m/s2)"), curves),
    }
