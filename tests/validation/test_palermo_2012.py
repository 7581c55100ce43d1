"""Palermo et al. (2012), on moment-resisting frames with viscous dampers: sections 5 and 6."""

import math

import numpy as np
import pytest

from dashpot.analysis.complex_roots import complex_roots
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.model import Building, MomentFrame, Position, Section, Storey
from tests.design.buildings import design, shear_building


def coefficients(result):
    return np.array([damper.coefficient for damper in result.dampers])


@pytest.mark.parametrize(("placement", "factor"), [("inter_storey", 7), ("fixed_point", 2 / 6)])
def test_equal_dampers_match_eqs_6_4_and_6_5(placement, factor):
    result = design(shear_building(6), {"placement": placement, "count": 4})
    assert coefficients(result) == pytest.approx(0.2 * result.circular_frequency * 6e5 * factor / 4)


def test_mass_proportional_fixed_point_dampers_of_eq_6_1_give_the_target_exactly():
    masses = [3e5, 2e5, 2e5, 0.5e5]
    entry = {"placement": "fixed_point", "share": "mass", "stiffness": "rigid"}
    result = design(shear_building(4, masses=masses), entry)
    assert coefficients(result) == pytest.approx(0.4 * result.circular_frequency * np.array(masses))
    assert result.achieved_damping == pytest.approx(0.2)


def test_stiffness_proportional_dampers_of_eq_6_2_give_classical_damping():
    stiffness = np.array([4e8, 3e8, 2e8, 1e8])
    entry = {"share": "stiffness", "stiffness": "rigid"}
    result = design(shear_building(4, stiffness=stiffness), entry)
    omega = result.circular_frequency
    total = 0.2 * omega * 4e5 * 4 * 5  # Eq. 5.6
    assert coefficients(result) == pytest.approx(total * stiffness / 1e9)
    assert result.achieved_damping == pytest.approx(total / 1e9 * omega / 2)


@pytest.mark.parametrize("storeys", [2, 4, 6])
def test_a_uniform_building_is_overdamped_by_the_gap_between_eqs_5_1_and_5_2(storeys):
    exact = 1 / (2 * math.sin(math.pi / (4 * storeys + 2))) ** 2  # k/(m·ω²)
    result = design(shear_building(storeys), {"stiffness": "rigid"})
    assert result.achieved_damping == pytest.approx(0.2 * storeys * (storeys + 1) / 2 / exact)


@pytest.mark.parametrize("ratio", [0.5, 2])
@pytest.mark.parametrize("storeys", [2, 4, 6])
def test_flexible_beams_raise_the_damping_at_least_as_much_as_the_period(storeys, ratio):
    """Section 5.2's frames, whose columns do not shorten."""

    def first_mode(beam_to_column):
        column = Section(area=1e4, inertia=0.4**4 / 12)
        beam = Section(area=1, inertia=beam_to_column * column.inertia * 6 / 3)
        frame = MomentFrame(name="A", bays=[6], elastic_modulus=2e10, columns=column, beams=beam)
        building = Building(
            storeys=[Storey(height=3, mass=8e4)] * storeys, frames=[frame], damping=0
        )
        structure = structure_of(building)
        kinematics = DamperKinematics(structure, [Position(storey=s + 1) for s in range(storeys)])
        roots = complex_roots(kinematics, np.full(storeys, 3e5), np.zeros(storeys))
        return roots.damping_like(0), 1 / structure.frequencies[0]

    damping_ratio, period_ratio = np.divide(first_mode(ratio), first_mode(1e6))
    assert 1 < period_ratio <= damping_ratio
