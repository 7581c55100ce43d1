"""Schedules of predicted peaks, against figures worked by hand."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.model import Damper, DamperPrediction
from dashpot.schedule import ScheduleOptions, predicted_schedule
from dashpot.schedule.equations import design_force, design_stroke
from dashpot_jobs.schedule_csv import schedule_csv


def damper(storey=1, force=400e3, stroke=0.034, velocity=0.16, **changes):
    predicted = DamperPrediction(force=force, stroke=stroke, velocity=velocity)
    fields = {"coefficient": 1e6, "exponent": 0.5, "stiffness": 1e8, "predicted": predicted}
    return Damper(storey=storey, **fields | changes)


def codes(schedule):
    return {notice.code for notice in schedule.warnings}


def sheet(schedule):
    return list(csv.DictReader(io.StringIO(schedule_csv(schedule).decode("utf-8-sig"))))


def test_a_size_takes_the_largest_of_each_demand():
    dampers = [damper(count=2), damper(2, 500e3, 0.02, 0.25, stiffness=2e8, coefficient=1e6 + 1e-4)]
    schedule = predicted_schedule(dampers)
    [size] = schedule.sizes
    assert (size.count, size.stiffness) == (3, 2e8)
    assert (size.lower_coefficient, size.upper_coefficient) == pytest.approx((850e3, 1150e3))
    assert size.force == pytest.approx(704_228.3)  # 500 kN × 1.15 × √1.5
    assert (size.stroke, size.travel) == pytest.approx((0.034 / 0.7225, 0.068 / 0.7225))
    assert size.velocity == pytest.approx(0.25 / 0.7225)
    assert schedule.totals.force == pytest.approx(3 * 704_228.3)
    assert (schedule.passed, codes(schedule)) == (None, {"not_verified"})


@pytest.mark.parametrize(
    ("options", "at_bounds", "expected"),
    [
        ({}, None, 172.5),
        ({}, 108, 172.5),  # never below γv times the nominal peak
        ({}, 120, 180),  # 120 × 1.5, and not × 1.15 again
        ({"tolerance": 0.1}, None, 165),
        ({"upper_bound": 1.3}, None, 195),
        ({"velocity_factor": 2}, None, 230),
        ({"reliability_factor": 2}, None, 200),
    ],
)
def test_the_tolerance_counts_once(options, at_bounds, expected):
    force = design_force(100, 1, ScheduleOptions(**options), at_bounds=at_bounds)
    assert force == pytest.approx(expected)


@pytest.mark.parametrize(("exponent", "growth"), [(2, 4), (1, 4), (0.5, 16), (0.15, 32)])
def test_a_stroke_is_estimated_only_without_runs(exponent, growth):
    options = ScheduleOptions(lower_bound=0.25, stroke_factor=2)
    assert design_stroke(1, options, exponent=exponent) == pytest.approx(2 * growth)
    assert design_stroke(1, options, exponent=exponent, at_bounds=1.1) == pytest.approx(2.2)


def test_near_sizes_stay_apart_and_doubtful_figures_are_flagged():
    dampers = [damper(stiffness=None), damper(2, coefficient=1.04e6), damper(3, stroke=0)]
    schedule = predicted_schedule(dampers, ScheduleOptions(reliability_factor=1))
    assert [(size.coefficient, size.sized) for size in schedule.sizes] == [
        (1.04e6, True),
        (1e6, True),
        (1e6, False),
    ]
    assert schedule.totals.force is None
    assert codes(schedule) == {
        *("not_verified", "near_equal_sizes", "rigid_braces", "devices_not_sized"),
        *("force_below_bound", "force_below_law"),
    }
    row = sheet(schedule)[2]
    assert (row["Status"][:9], row["Design force (kN)"]) == ("NOT SIZED", "")


def test_a_missing_force_follows_the_law_and_a_missing_stroke_is_refused():
    assert predicted_schedule([damper(force=None)]).sizes[0].peak.force == pytest.approx(400e3)
    with pytest.raises(InputError, match="/dampers/1/predicted/stroke"):
        predicted_schedule([damper(), damper(stroke=None)])


def test_the_sheet_is_in_a_makers_units_rounded_up():
    dampers = [damper(storey, frame="=Süd", bay=2, count=2) for storey in (1, 2, 4)]
    schedule = predicted_schedule(dampers, name="=A1")
    row, total, *rest = sheet(schedule)
    assert schedule_csv(schedule).startswith(b"\xef\xbb\xbfMark,")
    assert row["C (kN/(m/s)^alpha)"] == "1000"
    assert row["Design force (kN)"] == "563.4"  # 563.38
    assert row["Design stroke, +/- from rest (mm)"] == "47.06"  # 47.059
    assert row["Total travel (mm)"] == "94.12"
    assert row["Design velocity (m/s)"] == "0.2215"  # 0.22145
    assert (row["Peak force (kN)"], row["Brace stiffness (kN/mm)"]) == ("400", "100")
    assert row["Places"] == "frame =Süd, storeys 1-2 and 4, diagonal of bay 2, inter-storey, 2 each"
    assert (total["Mark"], total["Count"]) == ("Total", "6")
    assert not any(cell.startswith("=") for each in (row, *rest) for cell in each.values())


def test_no_cell_is_longer_than_a_spreadsheet_holds():
    rows = sheet(predicted_schedule([damper(frame=f"frame {n}") for n in range(1000)]))
    assert max(len(row["Places"]) for row in rows) <= 32_767
    assert " ".join(row["Places"] for row in rows).count("horizontal") == 1000


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(
        st.builds(
            damper,
            force=st.floats(1, 1e7),
            stroke=st.floats(1e-4, 1),
            velocity=st.floats(1e-3, 3),
            count=st.integers(1, 4),
            coefficient=st.sampled_from([1e5, 1.01e5, 3e6]),
            exponent=st.sampled_from([0.15, 1, 2]),
        ),
        min_size=1,
        max_size=8,
    ),
    st.builds(ScheduleOptions, tolerance=st.floats(0, 0.8), upper_bound=st.floats(1, 3)),
)
def test_every_device_is_listed_once_under_its_own_law_and_is_covered(dampers, options):
    schedule = predicted_schedule(dampers, options)
    listed = [(place.damper, size) for size in schedule.sizes for place in size.places]
    assert sorted(index for index, _ in listed) == list(range(len(dampers)))
    assert schedule.totals.devices == sum(each.count for each in dampers)
    for index, size in listed:
        own = dampers[index]
        assert (size.coefficient, size.exponent) == (own.coefficient, own.exponent)
        assert size.force >= options.upper * own.predicted.force
        assert size.stroke >= own.predicted.stroke
        assert size.velocity >= own.predicted.velocity
