"""From a comparison's request to its cases, and what can be refused before any is run."""

import dataclasses
from collections.abc import Sequence

from dashpot.analysis.structure import structure_of
from dashpot.capacity import CapacityBrief
from dashpot.capacity.demand import Demand
from dashpot.comparison._candidates import Candidate
from dashpot.comparison._ranking import ranking_measure
from dashpot.comparison._results import CaseDesign
from dashpot.comparison._tables import references_for
from dashpot.comparison.request import BARE, ComparisonRequest
from dashpot.comparison.study import (
    Capacity,
    DesignedCases,
    Study,
    UnsolvedCase,
    design_cases,
    unsolved_cases,
)
from dashpot.engines.native_size import check_native_size
from dashpot.errors import InputError, error_path
from dashpot.model import Damper, Direction, Position
from dashpot.model.dampers import mount
from dashpot.pushover import PushoverBrief
from dashpot.pushover.procedure import checked_loading
from dashpot.verification.ground_motions import GroundMotions
from dashpot.verification.workflow import MAX_FIGURES

MAX_RUNS = 10_000
MAX_ROWS = 100_000  # storeys of frames, and dampers, over all the cases of a result
_STAND_IN = 0.1  # m, for the roof displacement of a pushover that is yet to run


def plan(request: ComparisonRequest, capacity: Capacity) -> DesignedCases:
    """Every case, without its runs: the designs, the given sets, then no dampers."""
    designed = DesignedCases()
    if study := request.study:
        designed = design_cases(request.building, study, request.hazard, capacity)
        _check_solved(request, designed.unsolved)
    return dataclasses.replace(designed, candidates=(*designed.candidates, *_given(request)))


def references(request: ComparisonRequest) -> dict[float | None, str]:
    """The cases that the request names as references, by level."""
    cases: dict[str, CaseDesign | None] = {design.name: design for design in _wanted(request)}
    cases |= {each.name: None for each in _given(request)}
    named = references_for(cases, request.reference)
    return {} if request.reference is None else named


def to_push(request: ComparisonRequest) -> list[Direction]:
    """The directions in which the job must find the capacity itself."""
    study, building = request.study, request.building
    if not study or study.exponent == 1 or study.roof_displacement is not None:
        return []
    if request.capacity or request.hazard is None:
        return []
    places = mount(building, _positions(request))
    return sorted({building.frames[place.frame].direction for place in places})


def check(request: ComparisonRequest, motions: GroundMotions) -> None:
    """Raise InputError for all that can be foreseen, without sizing or analysing any dampers."""
    motions.check()
    for index, each in enumerate(request.sets):
        with error_path("sets", index, "dampers"):
            mount(request.building, each.dampers)
    _check_size(request)
    exponents = [damper.exponent for each in request.sets for damper in each.dampers]
    exponents += [request.study.exponent] if request.study else []
    ranking_measure(request.rank_by, request.limits, exponents)
    references(request)
    damped = [each.dampers for each in request.sets]
    if study := request.study:
        _check_study(request, study)
        places, exponent = _positions(request), study.exponent
        damped.append(tuple(Damper(**vars(p), coefficient=1, exponent=exponent) for p in places))
    # The most dampers take the most memory, and the lowest exponent the shortest step.
    if request.engine == "native":
        check_native_size(structure_of(request.building), max(damped, key=len))
    lowest = min(damped, key=lambda dampers: min(damper.exponent for damper in dampers))
    motions.check_runs(request.building, lowest, request.time_step)


def _check_study(request: ComparisonRequest, study: Study) -> None:
    building, hazard = request.building, request.hazard
    if not (hazard and (pushed := to_push(request))):
        _check_solved(request, unsolved_cases(building, study, hazard, request.capacity))
        return
    for direction in pushed:
        checked_loading(building, PushoverBrief(direction=direction))
    Demand(hazard, CapacityBrief(method=study.capacity_method, reduction_rule=study.reduction_rule))
    # Which designs have a solution is not known until the pushovers have run.
    unsolved_cases(building, dataclasses.replace(study, roof_displacement=_STAND_IN), hazard, None)


def _check_solved(request: ComparisonRequest, unsolved: Sequence[UnsolvedCase]) -> None:
    named = references(request).values()
    for each in unsolved:
        if each.case in named:
            raise InputError(f"{each.case!r} has no design: {each.reason}", "reference")
    if len(unsolved) == len(_wanted(request)):
        raise InputError(f"gives no design. For {unsolved[0].case}: {unsolved[0].reason}", "method")


def _check_size(request: ComparisonRequest) -> None:
    structure, designs = structure_of(request.building), len(_wanted(request))
    cases, records = designs + len(_given(request)), request.motions.count
    storeys = cases * structure.storeys * (1 + len(structure.frames))
    dampers = designs * len(_positions(request)) + sum(len(s.dampers) for s in request.sets)
    if storeys + dampers > MAX_ROWS:
        detail = (
            f"{cases} cases would list {storeys + dampers} storeys and dampers, and the limit is"
            f" {MAX_ROWS}: compare fewer in one job"
        )
        raise InputError(detail, "distributions" if designs else "sets")
    most = min(MAX_RUNS // cases, MAX_FIGURES // (7 * storeys + 4 * dampers))
    if records > most:
        detail = f"{cases} cases of this building can run on at most {most} records, got {records}"
        raise InputError(detail, "motions")


def _positions(request: ComparisonRequest) -> Sequence[Position]:
    positions: list[Position] = []
    for index, entry in enumerate(request.study.layout if request.study else ()):
        with error_path("layout", index):
            positions += entry.positions(request.building)
    return positions


def _wanted(request: ComparisonRequest) -> list[CaseDesign]:
    return request.study.designs() if request.study else []


def _given(request: ComparisonRequest) -> list[Candidate]:
    sets = [Candidate(name=each.name, dampers=each.dampers) for each in request.sets]
    return [*sets, Candidate(name=BARE)] if request.bare else sets
