"""Measures, tables and ranks of made-up runs, against figures worked out by hand."""

import csv
import dataclasses
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.comparison import Candidate, CaseDesign, Summary, compare
from dashpot.comparison._files import comparison_files
from dashpot.comparison._notices import roof_notices
from dashpot.comparison.measures import summarise_frames
from dashpot.engines import DamperResponse, FrameResponse, Run, StoreyResponse
from dashpot.errors import InputError
from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.verification import Limits
from dashpot_jobs.encoding import to_json

FLOOR = {"mass": 1e5, "mass_centre": (5, 5), "radius_of_gyration": 4}
BUILDING = Building(
    storeys=(Storey(height=4, **FLOOR), Storey(height=2, **FLOOR)),
    frames=tuple(
        ShearFrame(name=name, direction=direction, position=position, stiffness=1e8)
        for name, direction, position in [("X", "x", 0), ("A", "y", 0), ("B", "y", 10)]
    ),
)
# The frame across the shaking drifts most, so that counting it in would show.
DRIFTS = {"X": (0.09, 0.09), "A": (0.010, 0.018), "B": (0.020, 0.004)}
DAMPERS = (
    Damper(frame="X", storey=1, coefficient=100.0, exponent=0.5),
    Damper(frame="A", storey=1, coefficient=200.0, exponent=0.5, count=2),
    Damper(frame="A", storey=1, coefficient=300.0, exponent=0.5),
    Damper(frame="B", storey=2, coefficient=400.0, exponent=0.5, count=3),
)


def run(record, dampers, sway, force, residual):
    def storeys(drifts):
        return tuple(
            StoreyResponse(
                storey=number,
                displacement=0.04 * sway,
                drift=sway * drift,
                drift_ratio=sway * drift / height,
                residual_drift=residual * sway * drift,
                velocity=0.0,
                acceleration=100 * sway * drift,
                shear=1e6,
            )
            for number, drift, height in zip((1, 2), drifts, (4, 2), strict=True)
        )

    return Run(
        record=record,
        engine="native",
        status="completed",
        time_reached=10.0,
        time_step=1e-4,
        retried_steps=0,
        solve_seconds=0.1,
        storeys=storeys(DRIFTS["A"]),
        frames=tuple(
            FrameResponse(name=f.name, direction=f.direction, storeys=storeys(DRIFTS[f.name]))
            for f in BUILDING.frames
        ),
        dampers=tuple(
            DamperResponse(force=force * number, stroke=0.01, velocity=0.1, energy=1.0)
            for number in range(1, len(dampers) + 1)
        ),
        base_shear=1e6,
    )


def case(name, sway=1.0, force=10.0, dampers=DAMPERS, residual=0.1, design=None):
    """Its two runs are half and one and a half times their mean."""
    runs = tuple(run(f"r{n}", dampers, n * sway, n * force, residual) for n in (0.5, 1.5))
    return Candidate(name=name, dampers=dampers, runs=runs, design=design)


def stopped(candidate, status):
    first, second = candidate.runs
    nothing = {"storeys": (), "frames": (), "dampers": (), "base_shear": None}
    second = dataclasses.replace(second, status=status, failure="It stopped.", **nothing)
    return dataclasses.replace(candidate, runs=(first, second))


def changed(**values):
    return tuple(dataclasses.replace(damper, **values) for damper in DAMPERS)


def compared(*candidates, **options):
    return compare(BUILDING, candidates, direction="y", **options)


def rows(table):
    return {row.measure: row.differences for row in table.rows}


def order(comparison):
    return [(p.case, p.rank, p.standing) for p in comparison.ranking.order]


def codes(comparison):
    return {notice.code for notice in comparison.warnings}


def test_the_four_measures_cover_the_frames_along_the_shaking():
    (only,) = compared(case("a")).cases
    assert dataclasses.astuple(only.measures.drift) == pytest.approx((0.02, 0.038, 0.03, 0.052))
    assert only.measures.drift_ratio.max == pytest.approx(0.009)  # the short storey's
    assert only.measures.residual_drift.sum == pytest.approx(0.0052)
    assert only.measures.acceleration.max_of_sum == pytest.approx(3.0)
    assert [r.drift_ratio for r in only.runs] == pytest.approx([0.0045, 0.0135])


def test_sums_count_every_device():
    (only,) = compared(case("a")).cases
    forces = [[storey.damper_force for storey in frame.storeys] for frame in only.frames]
    assert forces == [[10, 0], [2 * 20 + 30, 0], [0, 3 * 40]]
    assert only.measures.damper_force == Summary(max=120, sum_of_max=190, max_of_sum=120, sum=190)
    assert vars(only.totals) == {
        "devices": 7,
        "exponent": 0.5,
        "coefficient": 2000,
        "coefficient_along": 1900,
        "force": 200,
        "force_along": 190,
    }


@settings(max_examples=30, derandomize=True)
@given(st.lists(st.lists(st.floats(0, 1e3), min_size=3, max_size=3), min_size=1, max_size=4))
def test_the_measures_are_ordered_whatever_the_order_of_the_frames(frames):
    s = summarise_frames(frames)
    assert s.max <= min(s.sum_of_max, s.max_of_sum) <= max(s.sum_of_max, s.max_of_sum) <= s.sum
    assert summarise_frames(frames[::-1]) == s


def test_differences_are_shares_of_the_reference():
    other = case("b", sway=1.25, force=6.0, dampers=changed(coefficient=100.0))
    (table,) = compared(other, case("a"), case("bare", 2.0, dampers=()), reference="a").tables
    assert rows(table)["drift_sum"] == pytest.approx((0.25, 0, 1))
    assert rows(table)["total_force"] == pytest.approx((-0.4, 0, -1))
    assert rows(table)["total_coefficient"] == pytest.approx((700 / 2000 - 1, 0, -1))
    assert rows(table)["total_coefficient_along"] == pytest.approx((600 / 1900 - 1, 0, -1))


def test_each_level_has_a_table_and_a_reference_of_its_own():
    def designed(distribution, level, sway):
        design = CaseDesign(distribution=distribution, method="extended", added_damping=level)
        return case(f"{distribution} {level}", sway, design=design)

    cases = [designed("mass", 0.1, 1.1), designed("uniform", 0.1, 1), designed("mass", 0.2, 0.5)]
    low, high = compared(*cases, case("own", 0.75)).tables
    assert (low.reference, low.cases) == ("uniform 0.1", ("mass 0.1", "uniform 0.1", "own"))
    assert (low.ranks, high.ranks) == ((3, 2, 1), (1, 2))
    assert rows(high)["drift_max"] == pytest.approx((0, 0.5))
    _, high = compared(*cases, reference="uniform 0.1").tables
    assert rows(high)["drift_max"] == pytest.approx((0, -0.5))


def test_a_design_for_another_roof_displacement_than_the_runs_give_is_pointed_out():
    design = CaseDesign(distribution="mass", method="extended", added_damping=0.1)
    cases = compared(case("a", design=design), case("bare", 3.0, dampers=())).cases
    assert not list(roof_notices(cases, {0.1: 0.05}))
    (notice,) = roof_notices(cases, {0.1: 0.16})  # at a quarter of it, α = 0.5 damps twice as much
    assert "average 0.04 m. There they add about 20% damping" in notice.message


def test_a_reference_with_no_figure_gives_no_difference():
    bare = case("bare", dampers=(), residual=1e-12)
    (table,) = compared(bare, case("a")).tables
    assert rows(table)["total_force"] == rows(table)["residual_drift_max"] == (None, None)
    fallen = compared(stopped(bare, "collapsed"), case("a"))
    assert set(rows(fallen.tables[0]).values()) == {(None, None)}
    assert "reference_incomplete" in codes(fallen)
    to_json(fallen)  # raises on a number that is not finite


def test_a_case_with_a_stopped_run_is_neither_averaged_nor_ranked():
    result = compared(
        case("a"),
        stopped(case("b", 0.1), "not_converged"),
        stopped(case("bare", dampers=()), "collapsed"),
        rank_by="total_coefficient",
    )
    assert order(result) == [
        ("a", 1, "sound"),
        ("b", None, "not_converged"),
        ("bare", None, "collapsed"),
    ]
    b = result.cases[1]
    assert (b.measures, b.frames, b.totals.force, b.totals.coefficient) == (None, (), None, 2000)
    assert "cases_incomplete" in codes(result)


def test_with_limits_the_least_force_that_meets_them_is_first():
    cases = case("dear", 0.5, 30.0), case("cheap", 0.8, 20.0), case("weak", 1.0, 5.0)
    bare = case("bare", 2.0, dampers=())
    # Limits hold in every frame: X's short storey has a mean of 0.045 times the sway.
    limits = Limits(drift_ratio=0.06, damper_force=1e3)
    result = compared(*cases, bare, limits=limits)
    assert (result.ranking.by, result.governing) == ("total_force", "max")
    assert order(result) == [
        ("cheap", 1, "sound"),
        ("dear", 2, "sound"),
        ("bare", None, "fails_limits"),
        ("weak", None, "fails_limits"),
    ]
    assert "few_records" in codes(result)
    assert order(compared(*cases, bare, limits=limits, governing="mean"))[0][:2] == ("weak", 1)
    assert order(compared(*cases, bare, limits=Limits(drift_ratio=0.2)))[0][:2] == ("bare", 1)
    assert "nothing_ranked" in codes(compared(*cases, limits=Limits(drift_ratio=0.001)))


def test_equal_cases_share_a_rank_and_an_unchecked_bare_building_is_not_the_cheapest():
    dear = case("c", force=20.0, dampers=changed(coefficient=900.0))
    result = compared(case("a"), case("b"), dear, case("bare", dampers=()), rank_by="total_force")
    assert [placing[:2] for placing in order(result)] == [
        ("a", 1),
        ("b", 1),
        ("c", 3),
        ("bare", None),
    ]
    assert [each.same_as for each in result.cases] == [None, "a", None, None]


def test_coefficients_of_unlike_exponents_are_not_added_or_compared():
    mixed = case("mixed", dampers=(*DAMPERS[:3], changed(exponent=1.0)[3]))
    cases = case("a"), case("linear", dampers=changed(exponent=1.0)), mixed
    result = compared(*cases)
    assert [each.totals.coefficient for each in result.cases] == [2000, 2000, None]
    assert rows(result.tables[0])["total_coefficient"] == (0, None, None)
    assert rows(result.tables[0])["total_force"] == (0, 0, 0)
    assert "unlike_exponents" in codes(result)
    with pytest.raises(InputError, match="/rank_by: coefficients of unlike"):
        compared(*cases, rank_by="total_coefficient")


@pytest.mark.parametrize(
    ("second", "options", "pointer"),
    [
        (case("a"), {}, "/candidates/1/name"),
        (dataclasses.replace(case("b"), runs=case("b").runs[::-1]), {}, "/candidates/1/runs"),
        (dataclasses.replace(case("b"), dampers=()), {}, "/candidates/1/runs"),
        (case("b"), {"reference": "c"}, "/reference"),
        (case("b"), {"reference": ["a", "b"]}, "/reference"),
        (case("b"), {"rank_by": "price"}, "/rank_by"),
    ],
)
def test_cases_that_cannot_be_compared_are_refused(second, options, pointer):
    with pytest.raises(InputError) as refusal:
        compared(case("a"), second, **options)
    assert refusal.value.pointer == pointer


def test_the_files_hold_the_figures_and_keep_names_as_text():
    result = compared(case('=1+1,"a"'), case("b", 0.9), stopped(case("c"), "collapsed"))
    files = {
        name: list(csv.DictReader(io.StringIO(content.decode())))
        for name, content in comparison_files(result).items()
    }
    name = '\'=1+1,"a"'
    first = files["percentages-1.csv"][0]
    assert list(first.values()) == ["drift_max (m)", "0.02", "0", "-10", ""]
    assert list(first)[2] == f"{name} (%)"
    assert [row["case"] for row in files["cases.csv"]] == ["b", name, "c"]
    assert len(files["storeys.csv"]) == 2 * 3 * 2
    units = ["drift (m)", "drift_ratio", "residual_drift (m)", "acceleration (m/s2)"]
    assert list(files["storeys.csv"][0])[4:] == [*units, "damper_force (N)"]
    last = [name, "B", "y", "2", "0.004", "0.002", "0.0004", "0.4", "120"]
    assert list(files["storeys.csv"][5].values()) == last
    assert [row["force (N)"] for row in files["dampers.csv"]][3::4] == ["40", "40", ""]
