"""Landi, Molari and Diotallevi (2020), section 4.1: the six-storey building's dampers."""

import pytest

from tests.validation import ours
from tests.validation.ours import distributions as designs
from tests.validation.published import CHANGE_FROM_SIMPLIFIED, CHANGE_FROM_UNIFORM, LEAST_NUMBER


def storeys(design):
    found = {}
    for damper in design.dampers:
        found.setdefault(damper.frame, []).append(damper.storey)
    return found


@pytest.mark.parametrize("case", CHANGE_FROM_UNIFORM, ids=str)
def test_the_change_from_uniform(case):
    assert CHANGE_FROM_UNIFORM[case].agrees_with(ours.change_from_uniform(*case))


@pytest.mark.xfail(
    strict=True,
    reason="Extended uniform is 2.4% above simplified uniform; in the paper, 4.6% below",
)
def test_the_change_from_the_simplified_uniform_design():
    assert CHANGE_FROM_SIMPLIFIED.agrees_with(ours.change_from_simplified())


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
    found = [4491 * d.coefficient / design.total_coefficient.x for d in design.dampers[:12]]
    assert found == pytest.approx(published, abs=0.02 * 574)


@pytest.mark.parametrize(
    ("least", "axes"),
    [
        (2, "y"),
        (2, "xy"),
        (4, "xy"),
        pytest.param(4, "y", marks=pytest.mark.xfail(strict=True, reason="Ours is 6.4")),
    ],
)
def test_a_least_number_in_each_frame(least, axes):
    forced = designs("extended")[f"efficient_storeys({least})"]
    assert [len(each) >= least for each in storeys(forced).values()] == [True] * 6
    assert LEAST_NUMBER[least, axes].agrees_with(ours.least_number(least, axes))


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
    change = 100 * (total / free.total_coefficient.y - 1)
    assert [change] == pytest.approx(LEAST_NUMBER[4, "y"].values, abs=1)
