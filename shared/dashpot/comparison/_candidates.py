"""A comparison: the runs of several cases on the same records, set side by side."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.structure import first_period
from dashpot.comparison._notices import comparison_notices
from dashpot.comparison._ranking import rank_cases, ranking_measure
from dashpot.comparison._results import CaseDesign, ComparedCase, Comparison, RunOutcome, Standing
from dashpot.comparison._tables import percentage_table, references_for
from dashpot.comparison.conclusion import conclude
from dashpot.comparison.measures import damper_totals, frame_figures, response_measures
from dashpot.engines import Run
from dashpot.errors import InputError, Notice, error_path
from dashpot.model import Building, Damper, Direction
from dashpot.model.dampers import mount
from dashpot.verification import Governing, Limits, SuiteEvidence, Verification, summarise
from dashpot.verification.cases import governing_for
from dashpot.verification.checks import DAMPER_LIMITS
from dashpot.verification.schedule import worst_strokes

_SUITE_CODES = ("dampers_across_shaking", "frames_across_shaking", "mixed_components")


@dataclass(frozen=True, kw_only=True)
class Candidate:
    """A set of dampers to be compared with others, with its time histories.

    Attributes:
        name: Name of the case, unique in the comparison.
        dampers: Its dampers. Empty for the building without dampers.
        runs: One run for each record, on the same records and in the same order for every
            candidate.
        design: How the dampers were designed, if by a distribution.
        warnings: Cautions from their design, to be passed on.
    """

    name: str
    dampers: tuple[Damper, ...] = ()
    runs: tuple[Run, ...] = ()
    design: CaseDesign | None = None
    warnings: tuple[Notice, ...] = ()


def compare(
    building: Building,
    candidates: Sequence[Candidate],
    *,
    direction: Direction | None = None,
    limits: Limits | None = None,
    governing: Governing | None = None,
    reference: str | Sequence[str] | None = None,
    rank_by: str | None = None,
    suite: SuiteEvidence | None = None,
) -> Comparison:
    """Measure, tabulate and rank sets of dampers that were run on the same records.

    The measures and tables are those of Landi et al. (2020), section 4.2.

    Args:
        building: The building without dampers.
        candidates: The sets of dampers, each with its runs.
        direction: Direction of the main ground motion in the runs. By default x, or the plane of a
            2D building.
        limits: Limits on the response. A case that exceeds one is not ranked.
        governing: Whether limits are checked on the ``mean`` of the runs or on their ``max``. By
            default the mean from seven records up.
        reference: Name of the case that the tables compare with, or one name for each damping level
            in the order that the levels first appear. By default each level's uniform design.
        rank_by: The measure to rank by: a field of `Measures` joined to one of `Summary`, such as
            ``drift_ratio_max``; or ``total_force`` or ``total_coefficient``, with or without
            ``_along``. By default ``total_force`` if the building's response is limited, and
            otherwise ``drift_ratio_max``.
        suite: Evidence that the records represent the hazard. No case can pass without it.

    Raises:
        InputError: The candidates' names or runs are inconsistent, or an option is invalid.
    """
    _check(building, candidates)
    limits, direction = limits or Limits(), building.resolve_direction(direction)
    governing = governing or governing_for(len(candidates[0].runs))
    references = references_for({each.name: each.design for each in candidates}, reference)
    by = ranking_measure(rank_by, limits, (d.exponent for c in candidates for d in c.dampers))

    warnings = building_notices(building)
    cases = []
    for index, (each, twin) in enumerate(zip(candidates, first_alike(candidates), strict=True)):
        verification = _verify(building, each, direction, limits, governing)
        warnings += [n for n in verification.warnings if n.code in _SUITE_CODES]
        own = [
            notice
            for notice in dict.fromkeys([*each.warnings, *verification.warnings])
            if notice not in warnings and notice.code != "mean_of_few_records"
        ]
        same_as = None if twin == index else candidates[twin].name
        cases.append(_case(building, each, verification, own, same_as))

    ranking = rank_cases(cases, by, limits)
    tables = [
        percentage_table(cases, level, name, by, limits) for level, name in references.items()
    ]
    warnings += comparison_notices(cases, tables, ranking, governing)
    comparison = Comparison(
        ranking=ranking,
        warnings=tuple(dict.fromkeys(warnings)),
        direction=direction,
        period=first_period(building, direction),
        governing=governing,
        tables=tuple(tables),
        cases=tuple(cases),
    )
    return conclude(building, comparison, suite)


def first_alike(candidates: Sequence[Candidate]) -> list[int]:
    """For each candidate, the index of the first that has the same dampers, to round-off."""

    def key(damper: Damper) -> tuple[object, ...]:
        values = (value for name, value in vars(damper).items() if name != "predicted")
        return tuple(f"{value:.9e}" if isinstance(value, float) else value for value in values)

    seen: dict[object, int] = {}
    return [seen.setdefault(tuple(map(key, c.dampers)), n) for n, c in enumerate(candidates)]


def _check(building: Building, candidates: Sequence[Candidate]) -> None:
    if not candidates or not candidates[0].runs:
        raise InputError("must hold at least one case, with its runs", "candidates")
    records = [run.record for run in candidates[0].runs]
    for index, each in enumerate(candidates):
        with error_path("candidates", index):
            if any(other.name == each.name for other in candidates[:index]):
                raise InputError(f"two cases are named {each.name!r}", "name")
            if [run.record for run in each.runs] != records:
                raise InputError("must be on the same records as the first case's", "runs")
            if any(
                r.status == "completed" and len(r.dampers) != len(each.dampers) for r in each.runs
            ):
                raise InputError("must be of this case's dampers", "runs")
            with error_path("dampers"):
                mount(building, each.dampers)


def _verify(
    building: Building, each: Candidate, direction: Direction, limits: Limits, governing: Governing
) -> Verification:
    runs = [dataclasses.replace(run, members=()) for run in each.runs]
    if not each.dampers:
        limits = dataclasses.replace(limits, **dict.fromkeys(DAMPER_LIMITS))
    return summarise(
        building,
        each.dampers,
        damped=runs if each.dampers else (),
        bare=() if each.dampers else runs,
        direction=direction,
        limits=limits,
        governing=governing,
    )


def _case(
    building: Building,
    each: Candidate,
    verification: Verification,
    warnings: Sequence[Notice],
    same_as: str | None,
) -> ComparedCase:
    suite, direction = verification.damped or verification.bare, verification.direction
    mean = suite.mean if suite else None
    worst = suite.max if suite and each.dampers and verification.governing == "max" else None
    frames = frame_figures(building, each.dampers, mean) if mean else ()
    return ComparedCase(
        name=each.name,
        design=each.design,
        standing=_standing(each.runs, verification.passed),
        checks=verification.checks,
        warnings=tuple(warnings),
        dampers=each.dampers,
        totals=damper_totals(building, each.dampers, mean, direction),
        measures=response_measures(frames, direction) if mean else None,
        roof_displacement=mean.storeys[-1].displacement if mean else None,
        base_shear=mean.base_shear if mean else None,
        frames=frames,
        damper_peaks=mean.dampers if mean else (),
        runs=tuple(_outcome(run, direction) for run in each.runs),
        same_as=same_as,
        worst_damper_peaks=worst.dampers if worst else None,
        worst_strokes=tuple(worst_strokes(suite)) if suite and mean and each.dampers else None,
        total_damping=(verification.damping.total or 1.0) if verification.damping else None,
    )


def _standing(runs: Sequence[Run], passed: bool) -> Standing:
    statuses = {run.status for run in runs}
    if "collapsed" in statuses:
        return "collapsed"
    if "not_converged" in statuses:
        return "not_converged"
    return "sound" if passed else "fails_limits"


def _outcome(run: Run, direction: Direction) -> RunOutcome:
    along = (frame for frame in run.frames if frame.direction == direction)
    return RunOutcome(
        record=run.record,
        status=run.status,
        time_reached=run.time_reached,
        time_step=run.time_step,
        solve_seconds=run.solve_seconds,
        drift_ratio=max((s.drift_ratio for frame in along for s in frame.storeys), default=None),
        failure=run.failure,
    )
