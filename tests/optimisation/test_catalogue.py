import itertools
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marshmallow import ValidationError

from dashpot.errors import InputError
from dashpot.model import DamperPrediction, LayoutEntry
from dashpot.optimisation import CatalogueDevice
from dashpot.optimisation._catalogue_order import rating_notices
from dashpot.schedule import ScheduleOptions, predicted_schedule
from dashpot.verification import Limits
from dashpot_jobs.schemas.base import input_errors
from dashpot_jobs.schemas.optimisation import OptimisationSchema
from tests.optimisation import sizing_cases as case

ON_FORCE = 1.15 * 1.5**case.EXPONENT / 0.995  # the reliability factor, and the search's margin


def catalogue(*rows, stroke=0.05):
    """From rated forces in kN, prices and perhaps coefficients."""
    return tuple(
        CatalogueDevice(
            name=f"size {'ABCDEFGH'[n]}",
            rated_force=1e3 * force,
            stroke=stroke,
            price=price,
            coefficient=fixed[0] if fixed else None,
            exponent=case.EXPONENT if fixed else None,
        )
        for n, (force, price, *fixed) in enumerate(rows)
    )


TUNED = catalogue((150, 4), (280, 6), (400, 7), (600, 11))
FIXED = catalogue((220, 4, 3e5), (350, 6, 5.5e5), (480, 8, 8e5), (700, 11, 1.2e6))


def schedule(found, options=None):
    """Of a run made here."""
    dampers = [
        replace(d, predicted=DamperPrediction(force=p.force, stroke=p.stroke, velocity=p.velocity))
        for d, p in zip(found.dampers, case.run(found.dampers).dampers, strict=True)
    ]
    return predicted_schedule(dampers, options)


@pytest.mark.parametrize("most", [None, 1, 2])
def test_fixed_devices_match_an_enumeration(most):
    def price(choice):
        devices = [device for device in choice if device]
        peaks = case.passing(tuple(device.coefficient if device else 0 for device in choice))
        if not peaks or len(set(devices)) > (most or 3):
            return math.inf
        covered = (ON_FORCE * p.force <= d.rated_force for d, p in zip(devices, peaks, strict=True))
        return sum(device.price for device in devices) if all(covered) else math.inf

    found = case.optimum(catalogue=FIXED, max_sizes=most)
    assert found.sizing.chosen.price == min(map(price, itertools.product((None, *FIXED), repeat=3)))
    assert {damper.coefficient for damper in found.dampers} <= {d.coefficient for d in FIXED}


def test_tuned_devices_match_a_grid_and_beat_rounding_up():
    def price(coefficients):
        if not (peaks := case.passing(coefficients)):
            return math.inf
        return sum(
            min((d.price for d in TUNED if d.rated_force >= ON_FORCE * p.force), default=math.inf)
            for p in peaks
        )

    grid = (0, *np.linspace(4.5e5, 1.05e6, 6).tolist())
    found = case.optimum(catalogue=TUNED)
    assert found.sizing.chosen.price <= min(map(price, itertools.product(grid, repeat=3)))
    assert found.sizing.chosen.price == price(tuple(d.coefficient for d in found.dampers))
    assert found.sizing.chosen.price < price(tuple(d.coefficient for d in case.optimum().dampers))
    # The uniform design's largest force, about 460 kN with the factor, takes three of size D.
    assert found.sizing.catalogue_saving == pytest.approx(1 - found.sizing.chosen.price / 33)


@settings(max_examples=4, derandomize=True, deadline=None)
@given(
    forces=st.lists(st.integers(30, 600), min_size=1, max_size=3),
    priced=st.booleans(),
    most=st.sampled_from((None, 1, 2)),
    drift=st.floats(0.005, 0.012),
    tolerance=st.floats(0, 0.25),
)
def test_ratings_always_cover_the_schedule(forces, priced, most, drift, tolerance):
    rows = [(force, force**0.6 if priced else None) for force in [*forces, 900]]
    devices = (*catalogue(*rows[:-1], stroke=0.03), *catalogue(*rows, stroke=0.1)[-1:])
    options = ScheduleOptions(tolerance=tolerance)
    found = case.optimum(
        catalogue=devices, max_sizes=most, limits=Limits(drift_ratio=drift), schedule=options
    )
    assert case.drift(case.run(found.dampers)) <= drift
    printed = schedule(found, options)
    assert len(printed.sizes) <= (most or 3)
    by_name = {device.name: device for device in devices}
    for row, size in zip(printed.sizes, found.sizing.chosen.sizes, strict=True):
        assert (size.design_force, size.design_stroke) == pytest.approx((row.force, row.stroke))
        assert row.force <= by_name[size.device].rated_force
        assert row.stroke <= by_name[size.device].stroke
    assert (found.sizing.chosen.price is not None) == priced
    assert found.sizing.catalogue_saving >= 0


def test_a_harsher_schedule_is_caught():
    found = case.optimum(catalogue=TUNED)
    assert rating_notices(found.sizing, schedule(found)) == []
    harsher = schedule(found, ScheduleOptions(reliability_factor=3))
    assert [notice.code for notice in rating_notices(found.sizing, harsher)] == [
        "rating_exceeded"
    ] * len(harsher.sizes)


def test_too_weak_a_catalogue_suggests_a_count_that_works():
    weak = catalogue((200, 1))
    found = case.optimum(catalogue=weak)
    assert (found.verdict, found.dampers, found.sizing.chosen) == ("infeasible", (), None)
    count = int(re.search(r"Storey 1 of frame A needs .*? try count (\d)", found.message)[1])
    layout = (LayoutEntry(count=count, stiffness=case.BRACE),)
    assert case.optimum(catalogue=weak, layout=layout).verdict == "optimised"


def test_too_short_a_stroke_is_named():
    found = case.optimum(catalogue=catalogue((500, 1), stroke=0.002))
    assert found.verdict == "infeasible"
    assert "the longest stroke is ±2 mm" in found.message


@pytest.mark.parametrize(
    ("devices", "message"),
    [
        ((), "/catalogue: must have from 1 to 200"),
        (catalogue((100, 1), (200, None)), "/catalogue/1/price: is needed"),
        (TUNED[:1] * 2, "/catalogue/1/name: 'size A' names two"),
        ((replace(FIXED[0], exponent=0.3),), "/catalogue/0/exponent: is 0.3"),
    ],
)
def test_refuses_a_catalogue(devices, message):
    with pytest.raises(InputError, match=message):
        case.brief(catalogue=devices)


ENTRY = {"name": "size A", "rated_force": "250 kN", "stroke": "50 mm"}


def test_reads_units():
    entry = ENTRY | {"coefficient": "300 kN (s/m)^0.5", "exponent": 0.5}
    (device,) = OptimisationSchema().fields["catalogue"].deserialize([entry])
    assert (device.rated_force, device.stroke, device.coefficient) == pytest.approx(
        (250e3, 0.05, 3e5)
    )


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"name": " "}, "name"),
        ({"name": "x" * 61}, "name"),
        ({"stroke": 50}, "stroke"),
        ({"price": 0}, "price"),
        ({"rated_force": "3 m"}, "rated_force"),
        ({"coefficient": 3e5}, "exponent"),
        ({"coefficient": "300 kN (s/m)^0.5"}, "exponent"),
        ({"coefficient": "300 kN (s/m)^0.5", "exponent": 0.3}, "coefficient"),
    ],
)
def test_refuses_an_entry(change, field):
    with pytest.raises(ValidationError) as caught:
        OptimisationSchema().fields["catalogue"].deserialize([ENTRY | change])
    assert [error.path for error in input_errors(caught.value)] == [(0, field)]
