"""What follows a proof that disagrees with the search, and other answers that must not pass."""

from dataclasses import replace
from unittest import mock

import pytest

from dashpot.model import LayoutEntry
from dashpot.optimisation import CatalogueDevice, Margins, OptimisationResult, workflow
from dashpot.optimisation._design_space import DesignSpace
from dashpot.optimisation._schedule import ordering_schedule
from dashpot.schedule import NoScheduleError, ScheduleOptions
from dashpot.verification import verified_schedule
from dashpot_jobs.encoding import from_json, to_json
from dashpot_jobs.kinds.optimisation import OptimisationKind
from tests.optimisation import sizing_cases as case
from tests.workflows.desk import Desk

KIND = OptimisationKind()
BODY = {
    "building": {
        "storeys": [{"height": 3, "mass": "150 t"}],
        "frames": [{"name": "A", "kind": "shear", "stiffness": [1e7]}],
    },
    "hazard": {"kind": "ec8", "ag": "0.25 g", "ground": "C"},
    "motions": {"generate": {"count": 1, "seed": 3}},
    "time_step": 0.02,
    "limits": {"drift_ratio": "1.5 %"},
    "layout": [{}],
    "engine": "native",
    "bounds": True,
}


def disagreeing(**changes):
    """The search is kept from knowing of the bounds, so the proof finds more than it did."""

    def nominal_only(building, brief, *arguments, **options):
        return DesignSpace(building, replace(brief, bounds=False), *arguments, **options)

    with mock.patch.object(workflow, "DesignSpace", nominal_only):
        request, result = Desk(forgetful=True).run("optimisation", BODY | changes)
    return request, to_json(result)


@pytest.fixture(scope="module")
def mended():
    return from_json(disagreeing()[1], OptimisationResult)


def test_a_failed_proof_widens_the_margin_and_the_search_goes_on(mended):
    first, *_, last = mended.proofs
    assert (first.passed, last.passed, mended.verdict) == (False, True, "optimised")
    assert first.checks[-1].value > 0.015 >= mended.verification.checks[-1].value
    assert first.margins.drift_ratio < mended.margins.drift_ratio


def test_a_design_that_fails_its_proof_is_not_handed_out():
    request, result = disagreeing(schedule={"lower_bound": 0.2}, limits={"drift_ratio": 0.004})
    assert (result["verdict"], result["passed"]) == ("unproven", False)
    assert (result["dampers"], result["schedule"], result.get("saving")) == ([], None, None)
    assert result["verification"]["schedule"]["passed"] is False
    assert result["verification"]["checks"][-1]["message"] in result["message"]
    with pytest.raises(NoScheduleError, match="No design is verified"):
        KIND.schedule(request, result, ScheduleOptions(), None)


def test_the_schedule_covers_the_fresh_suite_or_says_that_it_does_not(mended):
    proof, fresh = mended.verification, mended.verification.fresh_suite
    [size] = verified_schedule(proof).sizes
    [run] = fresh.damped.runs
    further = replace(run, dampers=(replace(run.dampers[0], stroke=1.25 * size.stroke),))
    peaks = replace(fresh.damped.max, dampers=further.dampers)
    fresh = replace(fresh, damped=replace(fresh.damped, runs=(further,), max=peaks))
    covering = ordering_schedule(proof, ScheduleOptions(), None, fresh, ())
    assert covering.sizes[0].stroke == pytest.approx(1.25 * size.stroke)
    assert "fresh_suite_exceeds_schedule" not in {notice.code for notice in covering.warnings}
    short = ordering_schedule(proof, ScheduleOptions(stroke_basis="governing"), None, fresh, ())
    assert "D1, by 25.0% in stroke" in short.warnings[0].message


def test_a_design_inside_the_limits_but_not_the_margins_does_not_escape_the_catalogue():
    soft = (LayoutEntry(stiffness=6e7),)
    given = {"layout": soft, "margins": Margins(drift_ratio=0.5), "max_designs": 30}
    tiny = (CatalogueDevice(name="tiny", rated_force=1, stroke=1),)
    assert case.optimum(**given).verdict == "optimised"
    found = case.optimum(**given, catalogue=tiny)
    assert (found.verdict, found.dampers, found.best.passed) == ("infeasible", (), True)
    assert "by their margins" in found.message
