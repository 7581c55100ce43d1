"""Landi, Molari and Diotallevi (2020), section 4.1: the six-storey building's dampers.

The paper gives no floor inertia and no roof displacements, and its plan is read from its tables.
So the totals are compared as percentages, which do not depend on the displacement, to 2 points.
"""

import functools

import pytest

from dashpot.distributions import DISTRIBUTIONS, distribute
from dashpot_jobs.schemas.distributions import DistributionsSchema
from tests.design.buildings import example


@functools.cache
def designs(method):
    names = ["UD", "MPD", "STPD", "SSPD", "IDPD", "SEPD", "SEESPD", "SEESPD(2T)", "SEESPD(4T)"]
    body = {**example("distributions-six-storey"), "method": method, "distributions": names}
    request = DistributionsSchema().load(body)
    return {each.distribution: each for each in distribute(request.building, request.brief).designs}


def storeys(design):
    found = {}
    for damper in design.dampers:
        found.setdefault(damper.frame, []).append(damper.storey)
    return found


@pytest.mark.parametrize(
    ("method", "direction", "published"),
    [
        ("simplified", "x", [0, -4.3, -3.4, -11.4, -12.8, -18.0, -26.8]),  # Table 3
        ("extended", "x", [0, -4.3, -3.4, -11.4, -12.8, -18.0, -26.8]),  # Table 3
        ("simplified", "y", [0, -4.3, -3.2, -11.2, -13.3, -18.5, -27.5]),  # Table 4
        ("extended", "y", [0, -3.6, 3.5, -10.6, -27.7, -29.5, -37.4]),  # Table 5, ΔUDe
    ],
)
def test_the_change_from_uniform(method, direction, published):
    savings = [designs(method)[name].saving_on_uniform for name in DISTRIBUTIONS]
    assert [-100 * getattr(each, direction) for each in savings] == pytest.approx(published, abs=2)


@pytest.mark.xfail(
    strict=True,
    reason="Extended uniform is 2.4% above simplified uniform; in the paper, 4.6% below",
)
def test_the_change_from_the_simplified_uniform_design():
    """Table 5, ΔUDs."""
    reference = designs("simplified")["uniform"].total_coefficient.y
    totals = [designs("extended")[name].total_coefficient.y for name in DISTRIBUTIONS]
    published = [-4.6, -8.1, -1.2, -14.7, -31.0, -32.7, -40.2]
    assert [100 * (total / reference - 1) for total in totals] == pytest.approx(published, abs=2)


def test_the_efficient_storeys():
    """Tables 3 to 5. The rows AB, DE and GH of the last two are frames ADG, BEH and CFI."""
    outer, four = [2, 3], [1, 2, 3, 4]
    along_x = {"ABC": outer, "DEF": four, "GHI": outer}
    simplified, extended = (designs(m)["efficient_storeys"] for m in ("simplified", "extended"))
    assert storeys(simplified) == {**along_x, "ADG": outer, "BEH": four, "CFI": outer}
    assert storeys(extended) == {**along_x, "BEH": four, "CFI": four}
    assert [notice.code for notice in extended.warnings] == ["frame_without_dampers"]


def test_the_share_of_each_damper_along_x():
    """Table 3, SEPD, from storey 1 up. To 2% of the largest: the mode is another program's."""
    published = [232, 317, 322, 208, 134, 26, 384, 525, 574, 370, 134, 26]
    design = designs("extended")["energy"]
    ours = [4491 * d.coefficient / design.total_coefficient.x for d in design.dampers[:12]]
    assert ours == pytest.approx(published, abs=0.02 * 574)


@pytest.mark.parametrize(
    ("least", "axes", "published"),
    [
        (2, "y", 6),
        (2, "xy", 2),
        (4, "xy", 8),
        pytest.param(4, "y", 10, marks=pytest.mark.xfail(strict=True, reason="Ours is 6.5")),
    ],
)
def test_a_least_number_in_each_frame(least, axes, published):
    """Table 7's ΣC rows: percent over SEESPD."""
    forced, free = (designs("extended")[f"efficient_storeys{n}"] for n in (f"({least})", ""))
    assert [len(each) >= least for each in storeys(forced).values()] == [True] * 6
    more, less = (sum(getattr(d.total_coefficient, axis) for axis in axes) for d in (forced, free))
    assert 100 * (more / less - 1) == pytest.approx(published, abs=2)


def test_the_printed_4t_total_along_y_keeps_the_x_dampers_of_seespd():
    """4T also adds x dampers to the outer frames, which help the twisting mode along y.

    Leaving Eq. 10's x term as it was for SEESPD gives Table 7's 10%, in whole percents.
    """
    forced, free = (designs("extended")[f"efficient_storeys{n}"] for n in ("(4)", ""))

    def work_along_y(design):
        pairs = zip(design.dampers, design.sizing, strict=True)
        return sum(
            d.coefficient * s.modal_deformation.y**1.5 for d, s in pairs if s.direction == "y"
        )

    total = forced.total_coefficient.y * work_along_y(free) / work_along_y(forced)
    assert 100 * (total / free.total_coefficient.y - 1) == pytest.approx(10, abs=1)
