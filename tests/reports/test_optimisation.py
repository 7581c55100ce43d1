"""The report of an optimisation, for each of its verdicts."""

from dataclasses import fields, replace

import pytest

from dashpot.optimisation import Optimum, ProofAttempt
from dashpot.optimisation.result import verified_result
from dashpot.optimisation.workflow import concluded
from dashpot.verification import VerificationResult
from tests.reports.design_cases import (
    EVERY_FRAME,
    HAZARD,
    SPATIAL,
    SUITE,
    column,
    in_both_units,
    run,
)
from tests.reports.support import HOSTILE, number, read

CATALOGUE = [
    {"name": name, "rated_force": force, "stroke": 0.1, "price": price}
    for name, force, price in ((HOSTILE, 2e5, 3000), ("Large", 2e6, 9000))
]


def optimised(limit=0.006, **more):
    body = {"layout": [{}], "exponent": 0.5, "max_designs": 30, "limits": {"drift_ratio": limit}}
    return run("optimisation", **body | more)


def test_an_answer_is_shown_with_its_cost_its_saving_and_its_price():
    request, result = optimised(catalogue=CATALOGUE)
    found = read("optimisation", request, result)
    page = found.page
    assert (result.verdict, page.conclusion) == ("optimised", "not_verified")  # on one record
    forces = [design.total_force / 1e3 for design in (result.best, result.uniform, result.bare)]
    assert column(page.table("side by side"), 3) == pytest.approx(forces, rel=5e-4)
    assert column(page.table("would be bought"), -1)[0] == result.sizing.chosen.price
    assert dict(found.report.verdict.key_values)["Saving on uniform"].si == result.saving
    assert {"D1", "Smallest uniform", "Without dampers", "Limit", "Runs"} <= set(page.drawn)
    assert found.steps >= 6
    ticks = [number(text) for text in page.drawn if text.isdigit()]
    assert max(ticks) < 1e4, "an axis is in N, not kN"


def test_sizes_and_the_other_objective_in_3d(undrawn):
    request, result = optimised(
        0.004, building=SPATIAL, layout=EVERY_FRAME, objective="total_coefficient", max_sizes=2
    )
    page = in_both_units("optimisation", request, result).page
    sizes = [size.coefficient / 1e3 for size in result.sizing.chosen.sizes]
    assert column(page.table("chosen sizes"), 2) == pytest.approx(sizes, abs=0.5)


def test_a_building_that_needs_no_dampers_has_nothing_to_order(undrawn):
    request, result = optimised(0.05, hazard=HAZARD, motions=SUITE)
    page = read("optimisation", request, result).page
    assert (result.verdict, page.conclusion) == ("bare_passes", "passed")
    assert "nothing to order" in page.text


@pytest.mark.parametrize(
    "more",
    [
        {"limits": {"drift_ratio": 0.002, "damper_force": 1e3}},
        {"motions": {"scale": 50}, "collapse_drift_ratio": 0.01, "layout": [{"stiffness": 1e4}]},
    ],
)
def test_no_design_is_a_failure(more, undrawn):
    request, result = optimised(**more)
    page = read("optimisation", request, result).page
    assert (result.verdict, page.verdict) == ("infeasible", "fail")
    assert 'class="mark pass"' not in page.html


def as_if(request, result, *, proof_fails, fresh_fails):
    """As if the proof, or a fresh suite, had drifted 10% past the limit."""

    def verified(fails):
        proof = result.verification
        checks = tuple(
            replace(c, passed=False, value=1.1 * c.limit) if fails and c.limit else c
            for c in proof.checks
        )
        values = {f.name: getattr(proof, f.name) for f in fields(VerificationResult)}
        return VerificationResult(**values | {"checks": checks, "passed": not fails})

    optimum = Optimum(**{field.name: getattr(result, field.name) for field in fields(Optimum)})
    proof = verified(proof_fails)
    attempt = ProofAttempt(margins=result.margins, passed=proof.passed, checks=proof.checks)
    fresh = None if proof_fails else verified(fresh_fails)
    return concluded(request, verified_result(optimum, proof, fresh, [attempt], 1))


def test_an_answer_that_fails_its_proof_has_no_schedule(undrawn):
    request, result = optimised(catalogue=CATALOGUE)
    result = as_if(request, result, proof_fails=True, fresh_fails=False)
    page = read("optimisation", request, result).page
    assert (result.verdict, page.verdict) == ("unproven", "fail")
    assert "nothing to order" in page.text
    assert "not a design to build" in page.text


@pytest.mark.parametrize("fails", [True, False])
def test_the_fresh_suite_is_in_the_verdict(fails, undrawn):
    request, result = optimised(catalogue=CATALOGUE)
    result = as_if(request, result, proof_fails=False, fresh_fails=fails)
    verdict = read("optimisation", request, result).report.verdict
    assert (result.passed, result.schedule.passed) == (not fails, not fails)
    assert (verdict.status == "fail") == fails
    assert ("but not on independent ones" in verdict.conclusion.summary) == fails
    fresh = dict(verdict.key_values)["Independent records: drift ratio"]
    assert (fresh.text == "0.66% > 0.6%", fresh.status == "fail") == (fails, fails)
