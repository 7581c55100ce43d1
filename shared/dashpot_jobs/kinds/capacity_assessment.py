"""A capacity assessment on records: a stage for each trial of an oscillator, then the spectra."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dashpot.capacity import CapacitySource, EquivalentOscillator
from dashpot.capacity.conclusion import concluded
from dashpot.capacity.equivalent import EquivalentSystem
from dashpot.capacity.exact import Procedure, Trial
from dashpot.capacity.exact_report import (
    Ordinates,
    exact_assessment,
    peak_displacement,
    plotted_ductilities,
)
from dashpot.capacity.exact_results import ExactAssessment
from dashpot.capacity.exact_search import UntriedError
from dashpot.capacity.exact_spectra import (
    PERIOD,
    InelasticOscillator,
    NoSpectrumError,
    Peak,
    count_steps,
)
from dashpot.capacity.required import roof_limit
from dashpot.capacity.schedule import assessed_schedule, with_schedule
from dashpot.engines.running import load_engine
from dashpot.errors import InputError
from dashpot.motions import Channel
from dashpot.schedule import Schedule, ScheduleOptions
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds._kept import keep, kept
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Stage, Workspace, refuse_case
from dashpot_jobs.kinds.suite import SuiteSource
from dashpot_jobs.kinds.suite_summary import UsedSuite, summarise_suite
from dashpot_jobs.ledger import Jobs
from dashpot_jobs.schemas.capacity_assessment import (
    CapacityAssessmentRequest,
    CapacityAssessmentSchema,
)
from dashpot_jobs.schemas.capacity_source import with_pushovers
from dashpot_jobs.tables import csv_bytes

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
    """A building's performance point on the constant-ductility spectra of a suite of records."""

    suite: UsedSuite
    files: tuple[str, ...]


class CapacityAssessmentKind(JobKind[CapacityAssessmentRequest]):
    name = "capacity_assessment"
    route = "capacity-assessments"
    summary = "Find the performance point on exact constant-ductility spectra of your records."
    schema = CapacityAssessmentSchema
    result_type = CapacityAssessmentResult

    def resolve(
        self, request: CapacityAssessmentRequest, jobs: Jobs, owner: str
    ) -> CapacityAssessmentRequest:
        return replace(
            request, source=with_pushovers(request.capacity, request.building, jobs, owner)
        )

    def split(self, request: CapacityAssessmentRequest, records: Records) -> Split:
        assert request.source is not None
        system = _system(request, request.source)
        if request.brief.target:
            roof_limit(system, request.brief.target)
        period, count = system.oscillator.period, request.motions.count
        if not PERIOD.low <= period <= PERIOD.high:
            raise InputError(
                f"gives a period of {period:.3g} s, which must be {PERIOD}", "capacity"
            )
        periods = _periods(request, system.oscillator)
        if count * len(periods) > _MAX_ORDINATES:
            detail = (
                f"{len(periods)} periods for each of {count} records are more than"
                f" {_MAX_ORDINATES} in all"
            )
            raise InputError(detail, "periods")
        suite = _suite(request, system.oscillator.mode_period, records)
        record_ids = suite.check()
        for index in range(len(request.motions.records or ())):
            try:
                for each in (periods[0], periods[-1]):
                    count_steps(suite.recorded(index)[0].channel, each)
            except InputError:
                detail = f"is too long, or too finely sampled, for a period of {each:.3g} s"
                raise InputError(detail, "motions", "records", index) from None
        # The job takes its own copy, so the pushover may be deleted while this one waits.
        unit = {"step": "capacity", "source": to_json(request.source)}
        return Split(units=[unit], record_ids=record_ids)

    def run(self, request: CapacityAssessmentRequest, unit: Json, workspace: Workspace) -> Json:
        if unit["step"] == "capacity":
            keep(workspace, "capacity", unit["source"])
            return {"step": "capacity"}
        index = unit["record"]
        suite = _suite(request, unit["mode_period"], workspace.records)
        channel = suite.parts(index, workspace)[0].scaled
        try:
            return unit | (_ladder if unit["step"] == "trial" else _ordinates)(channel, unit)
        except NoSpectrumError as error:
            place = ("records", index) if request.motions.records else ("generate",)
            raise InputError(f"with record {index + 1}, {error}", "motions", *place) from None

    def combine(
        self, request: CapacityAssessmentRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        source = kept(workspace, "capacity", CapacitySource)
        system, first = _system(request, source), outputs[0]
        mode_period, records = system.oscillator.mode_period, range(request.motions.count)
        trials = from_json(workspace.state.get("trials", []), list[Trial])
        if first["step"] == "trial":
            ladders = from_json([output["ladder"] for output in outputs], list[list[Peak]])
            direct = from_json([output["direct"] for output in outputs], list[Peak])
            trials.append(
                Trial.of(first["period"], first["damping"], first["reach"], ladders, direct)
            )

        def stage(
            step: str, oscillator: EquivalentOscillator, periods: Sequence[float], **more: object
        ) -> Stage:
            common = {"step": step, "mode_period": mode_period}
            units = [
                {**common, **more, "record": record, "period": period}
                | ({"strength": oscillator.yield_acceleration} if own else {})
                for period in periods
                for own in [period == oscillator.period]
                for record in records
            ]
            return Stage(units=units, state={"trials": to_json(trials)})

        try:
            solution = Procedure(system, request.brief, trials).solve()
        except UntriedError as wanted:
            tried = wanted.oscillator
            return stage(
                "trial", tried, [tried.period], damping=wanted.damping, reach=wanted.ductility
            )
        ductilities = plotted_ductilities(request.ductilities, solution)
        if first["step"] != "spectra":
            found, damping = solution.system.oscillator, solution.trial.damping
            periods = _periods(request, found)
            return stage("spectra", found, periods, damping=damping, ductilities=ductilities)

        ordinates = from_json(outputs, list[Ordinates])
        result = exact_assessment(request.brief, solution, ductilities, ordinates)
        suite, notices = summarise_suite(_suite(request, mode_period, workspace.records), workspace)
        files = _files(result, ductilities, ordinates)
        for name, content in files.items():
            workspace.attach(name, content)
        fields: Json = vars(result) | {"warnings": (*result.warnings, *dict.fromkeys(notices))}
        whole = CapacityAssessmentResult(**fields, suite=suite, files=tuple(files))
        return result_json(self.concluded(request, whole))

    def concluded(
        self, request: CapacityAssessmentRequest, result: CapacityAssessmentResult
    ) -> CapacityAssessmentResult:
        dampers = request.brief.dampers
        return with_schedule(concluded(result), request.building, dampers, request.schedule)

    def schedule(
        self,
        request: CapacityAssessmentRequest,
        result: Json,
        options: ScheduleOptions,
        case: str | None,
    ) -> Schedule:
        refuse_case(case)
        assessment = from_json(result, ExactAssessment)
        return assessed_schedule(assessment, request.building, request.brief.dampers, options)

    def warm_up(self) -> None:
        load_engine("native")


def _system(request: CapacityAssessmentRequest, source: CapacitySource) -> EquivalentSystem:
    brief = request.brief
    return EquivalentSystem(request.building, source, brief.dampers, brief.direction)


def _suite(request: CapacityAssessmentRequest, period: float, records: Records) -> SuiteSource:
    return SuiteSource(request.motions, request.hazard, period, records)


def _periods(request: CapacityAssessmentRequest, oscillator: EquivalentOscillator) -> list[float]:
    return sorted({*request.periods, oscillator.period})


def _ladder(channel: Channel, unit: Json) -> Json:
    shaken = InelasticOscillator(channel, unit["period"], unit["damping"])
    return {
        "ladder": to_json(shaken.strength_scan(unit["reach"], unit["strength"])),
        "direct": to_json(shaken.peak(unit["strength"])),
    }


def _ordinates(channel: Channel, unit: Json) -> Json:
    reference = InelasticOscillator(channel, unit["period"], _REFERENCE_DAMPING).elastic.strength
    try:
        shaken = InelasticOscillator(channel, unit["period"], unit["damping"])
        peaks = shaken.ordinates(unit["ductilities"], unit.get("strength"))
    except NoSpectrumError as error:
        return {"reference": reference, "peaks": [], "failure": str(error)}
    return {"reference": reference, "peaks": to_json(peaks)}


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
