"""The five-step design, and what else takes a layout, with the seven distributions' names."""

import numpy as np
import pytest

from dashpot.distributions import DISTRIBUTIONS, distribute
from dashpot.errors import InputError
from dashpot.model import LayoutEntry
from dashpot.sweeps._layout import swept_layout
from dashpot_jobs.schemas.distributions import DistributionsSchema
from dashpot_jobs.schemas.five_step import FiveStepSchema
from tests.design.buildings import codes, design, design_example, example, shear_building


def relative(dampers):
    sizes = np.array([damper.coefficient for damper in dampers])
    return {(d.frame, d.storey): size for d, size in zip(dampers, sizes / sizes[0], strict=True)}


def test_both_routes_give_the_same_relative_sizes():
    body = example("distributions-six-storey")
    layout, names = body["layout"][3:], [*DISTRIBUTIONS, "SEESPD(4T)"]
    changes = {"layout": layout, "method": "simplified", "exponent": 1, "distributions": names}
    request = DistributionsSchema().load(body | changes)
    for one in distribute(request.building, request.brief).designs:
        name, expected = one.distribution, pytest.approx(relative(one.dampers))
        whole = design(request.building, *layout, direction="y", distribution=name)
        assert (whole.distribution, relative(whole.dampers)) == (name, expected)
        if name not in ("mass", "stiffness"):  # as shares, these make a storey's devices equal
            named = [{**entry, "share": name} for entry in layout]
            assert relative(design(request.building, *named, direction="y").dampers) == expected


def test_efficient_storeys_is_the_design_of_the_storeys_that_it_keeps():
    """Members, forces and warnings all follow from the positions that are left."""
    body = example("five-step-3s90")
    request = FiveStepSchema().load(body | {"layout": [{**body["layout"][0], "share": "SEESPD"}]})
    entry, options = vars(request.brief.layout[0]), {"hazard": request.hazard, "exponent": 0.3}
    chosen = design(request.building, entry, **options)
    storeys = [damper.storey for damper in chosen.dampers]
    assert 0 < len(storeys) < len(design_example("five-step-3s90").dampers)
    shares = [sizing.share for sizing in chosen.sizing]
    assert np.mean(shares) == pytest.approx(1)
    assert chosen == design(
        request.building, entry | {"storeys": storeys, "share": shares}, **options
    )


def test_a_sweep_leaves_out_the_storeys_that_are_not_efficient():
    """A uniform building's energies fall from the ground up: 1, 0.77, 0.43 and 0.12 in four."""
    swept = swept_layout(shear_building(4), "x", [LayoutEntry(share="SEESPD")], 1)
    assert [damper.storey for damper in swept.dampers(1e6)] == [1, 2]
    assert swept.total_share == pytest.approx(2)
    assert swept.nominal_slope > 0
    assert np.isfinite(swept.growing().roots(1e6).values).all()


def test_a_distribution_that_does_not_suit_the_layout_is_named():
    building = shear_building(3)
    assert "least_number_not_met" in codes(design(building, {"share": "SEESPD(4T)"}))
    fixed = design(building, {"placement": "fixed_point"}, distribution="drift")
    assert "fixed_point_distribution" in codes(fixed)
    with pytest.raises(InputError, match="/layout/0/share: cannot be 'mass'"):
        design(building, {"share": "MPD"}, distribution="energy")
