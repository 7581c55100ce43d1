"""The report of a comparison."""

from dataclasses import replace

import pytest

from dashpot.comparison._notices import merged
from dashpot.errors import Notice
from tests.reports.design_cases import EVERY_FRAME, SPATIAL, column, in_both_units, run
from tests.reports.support import HOSTILE, number, read

STUDY = {
    "layout": [{}],
    "added_damping": ["5 %", "30 %"],
    "distributions": ["uniform", "shear"],
    "exponent": 0.5,
    "roof_displacement": 0.03,
}


def between_the_levels():
    """A drift ratio that the 30% designs keep within, and the others pass."""
    drifts = [case.measures.drift_ratio.max for case in run("comparison", **STUDY)[1].cases]
    return (max(drifts[2:4]) + min(drifts[:2])) / 2


def test_the_ranking_and_percentages_are_the_result_s():
    request, result = run("comparison", **STUDY, limits={"drift_ratio": between_the_levels()})
    found = read("comparison", request, result)
    page, cases = found.page, {case.name: case for case in result.cases}
    ordered = [cases[placing.case] for placing in result.ranking.order]
    rows = page.table("least first")
    assert page.conclusion == "not_verified"  # on one record, and no hazard
    assert ordered[0].name in result.conclusion.summary
    assert [row[1] for row in rows] == [case.name for case in ordered]
    assert [row[-1] for row in rows] == ["Within"] * 2 + ["Over"] * 3
    drifts = [100 * case.measures.drift_ratio.max for case in ordered]
    assert column(rows, 4) == pytest.approx(drifts, abs=5e-4)  # three decimals
    row = next(row for row in result.tables[1].rows if row.measure == "drift_max")
    printed = [cells[2] for cells in page.table("At 30% added damping")[2:]]
    changes = [number(text.removesuffix("%")) / 100 for text in printed]
    assert changes == pytest.approx(row.differences[1:], abs=5e-4)
    assert {"1", "2", "Limit", "5% added, over a limit"} <= set(page.drawn)
    assert found.steps >= 4


def test_with_no_limit_nothing_passes(undrawn):
    page = in_both_units("comparison", *run("comparison", **STUDY)).page
    assert page.conclusion == "informative"
    assert {row[-1] for row in page.table("least first")} == {"Completed"}


def test_a_collapsed_case_has_no_figures(undrawn):
    # Twice the shaking, on dampers for twice the roof displacement, gives twice the drift.
    doubled = STUDY | {"roof_displacement": 0.06, "motions": {"scale": 2}}
    request, result = run("comparison", **doubled, collapse_drift_ratio=2 * between_the_levels())
    found = read("comparison", request, result)
    for row in found.page.table("least first")[2:]:
        assert row[-1] == "Collapsed"
        assert row[4:8] == ["–"] * 4
    assert "3 collapsed" in found.report.verdict.finding


@pytest.mark.parametrize("limit", [{"limits": {"drift_ratio": 1e-3}}, {"motions": {"scale": 50}}])
def test_it_fails_if_every_case_does(limit, undrawn):
    page = read("comparison", *run("comparison", **STUDY, **limit, collapse_drift_ratio=0.05)).page
    assert page.verdict == "fail"
    assert len(page.table("cases that fail")) == 5


def test_own_sets_of_unlike_exponents_keep_their_names():
    sets = [
        {"name": name, "dampers": [{"storey": 1, "coefficient": 5e5, "exponent": exponent}]}
        for name, exponent in ((HOSTILE, 1), ("a_b, c", 0.3))
    ]
    page = read("comparison", *run("comparison", sets=sets, bare=False)).page
    assert {row[1] for row in page.table("least first")} == {HOSTILE, "a_b, c"}


def test_a_3d_study_fits_the_page_with_or_without_the_energy_factor(undrawn):
    study = STUDY | {
        "layout": EVERY_FRAME,
        "added_damping": 0.2,
        "method": ["simplified", "extended"],
    }
    request, result = run("comparison", **study, building=SPATIAL)
    page = in_both_units("comparison", request, result).page
    tables = [rows for caption, rows in page.tables.items() if "change from" in caption]
    assert [len(rows[0]) for rows in tables] == [10, 10, 6]  # elastic: no residual drift
    older = tuple(replace(basis, energy_factor=None) for basis in result.designs)
    assert read("comparison", request, replace(result, designs=older)).page.tables == page.tables


def test_merged_warnings_keep_every_place_and_figure():
    notices = [
        Notice("yields", "At 10%: Along x it reaches 2.01."),
        Notice("slow", "Along x: It is slow."),
        Notice("yields", "At 12.5%: Along y it reaches 1.6."),
        Notice("slow", "At 10%: Along y: It is slow."),
        Notice("slow", "It takes 2 s."),
        Notice("slow", "It takes 3 s."),
    ]
    assert [notice.message for notice in merged(notices)] == [
        "At 10%: Along x it reaches 2.01. Likewise at 12.5% along y (1.6).",
        "Along x: It is slow. Likewise at 10% along y. It takes 2 s. It takes 3 s.",
    ]
