"""Palermo et al. (2018), Engineering Structures 173, 933-950: the two worked examples.

The paper works in kN, m and s.
"""

import pytest

from tests.design.buildings import design_example


@pytest.fixture(scope="module")
def three_storeys():
    return design_example("five-step-3s90")


@pytest.fixture(scope="module")
def ten_storeys():
    return design_example("five-step-ten-storey")


def test_example_1_matches_eqs_35_to_37(three_storeys):
    assert three_storeys.reduction_factor == pytest.approx(0.58, abs=0.005)  # two digits
    for damper in three_storeys.dampers:
        # Eq. 36 prints 3131, though its own numbers multiply to 3123.
        assert damper.coefficient == pytest.approx(3131e3, rel=0.005)
        # Eq. 37 prints 7728, having divided by ω. Its own numbers multiply to 126 900.
        assert damper.stiffness == pytest.approx(126_900e3, rel=0.005)


@pytest.mark.parametrize(
    ("storey", "displacement", "velocity", "force"),
    [(1, 0.04, 0.16, 472e3), (2, 0.10, 0.24, 692e3), (3, 0.15, 0.20, 566e3)],
)
def test_example_1_matches_table_2(three_storeys, storey, displacement, velocity, force):
    found = three_storeys.storeys[storey - 1]
    # Eq. 6 with the stated masses gives 8% more than the table throughout, so 10% is allowed,
    # and one digit more where it cuts off at two decimals: its 472 kN means 0.169 m/s, not 0.16.
    assert three_storeys.dampers[storey - 1].predicted.force == pytest.approx(force, rel=0.1)
    assert found.displacement == pytest.approx(displacement, abs=0.1 * displacement + 0.01)
    assert found.velocity == pytest.approx(velocity, abs=0.1 * velocity + 0.01)


def test_example_2_matches_steps_1_2_and_4(ten_storeys):
    lower, upper = ten_storeys.dampers[:5], ten_storeys.dampers[5:]
    assert ten_storeys.reduction_factor == pytest.approx(0.53, abs=0.005)  # two digits
    # The paper exchanges the two nonlinear coefficients.
    for dampers, linear, nonlinear in ((lower, 3217e3, 471e3), (upper, 2144e3, 314e3)):
        for damper in dampers:
            # The period is inferred, to three digits.
            assert damper.predicted.linear_coefficient == pytest.approx(linear, rel=0.002)
            # The ordinate, 0.17 g, has two digits, and enters to the power 0.85.
            assert damper.coefficient == pytest.approx(nonlinear, rel=0.015)
    assert upper[0].stiffness == pytest.approx(42_500e3, rel=0.002)


def test_example_2_matches_table_6(ten_storeys):
    displacements = [0.023, 0.063, 0.107, 0.150, 0.190, 0.225, 0.260, 0.287, 0.307, 0.318]
    velocities = [0.097, 0.174, 0.189, 0.185, 0.171, 0.155, 0.150, 0.117, 0.083, 0.049]
    # The shape is the table's own, so the displacements test only β, from a two-digit ordinate.
    assert [s.displacement for s in ten_storeys.storeys] == pytest.approx(displacements, rel=0.02)
    # A millimetre of rounding in a drift is 0.004 m/s.
    assert [s.velocity for s in ten_storeys.storeys] == pytest.approx(velocities, abs=0.005)
