"""Landi, Molari and Diotallevi (2020), section 4.1: the six-storey building's dampers."""

import pytest

from tests.validation import landi_tables as paper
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


def test_table_5_follows_from_eq_10_with_the_inertia_of_a_uniform_plate():
    """To 0.5%: the mode comes from coefficients of three digits, raised to the power 1.5."""
    printed = paper.TABLE_5.sum(axis=(1, 2))
    assert paper.totals_along_y(paper.PLATE_RADIUS) == pytest.approx(printed, rel=0.005)


def test_with_the_inertia_of_its_own_modal_masses_the_paper_gives_our_totals():
    """To the 2 points that its last row misses."""
    changes = 100 * (paper.totals_along_y(paper.MODAL_RADIUS) / paper.TABLE_4_UNIFORM_TOTAL - 1)
    assert ours.change_from_simplified() == pytest.approx(changes, abs=CHANGE_FROM_SIMPLIFIED.gap)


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


def change_on_efficient_storeys(least, axes, *, x_dampers_help):
    """Table 7's ΣC, from the paper's tables. If the added x dampers do not help, SEESPD's do."""
    free = paper.TABLE_5[paper.EFFICIENT], paper.TABLE_3[paper.EFFICIENT]
    along_y, along_x = paper.least_in_each_frame(least)
    more = paper.total_along_y(along_y, along_x if x_dampers_help else free[1], paper.PLATE_RADIUS)
    less = paper.total_along_y(*free, paper.PLATE_RADIUS)
    if "x" in axes:
        more, less = more + along_x.sum(), less + free[1].sum()
    return 100 * (more / less - 1)


@pytest.mark.parametrize(("least", "axes"), LEAST_NUMBER)
def test_table_7_leaves_out_the_help_of_the_added_x_dampers(least, axes):
    """Nothing is fitted, so each of its four figures must round to the printed whole percent."""
    found = change_on_efficient_storeys(least, axes, x_dampers_help=False)
    assert [round(found)] == LEAST_NUMBER[least, axes].values


@pytest.mark.parametrize(("least", "axes"), LEAST_NUMBER)
def test_with_that_help_the_paper_gives_our_totals(least, axes):
    found = change_on_efficient_storeys(least, axes, x_dampers_help=True)
    assert ours.least_number(least, axes) == pytest.approx(found, abs=LEAST_NUMBER[least, axes].gap)
