"""Complex modes, against closed forms."""

import numpy as np
import pytest

from dashpot.analysis.complex_roots import complex_roots, mode_damping
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.model import Building, MomentFrame, Position, Section, Storey
from tests.design.buildings import shear_building


def damping(building, positions, coefficient, flexibility=0.0, mode=0):
    kinematics = DamperKinematics(structure_of(building), positions)
    ones = np.ones(len(positions))
    return complex_roots(kinematics, coefficient * ones, flexibility * ones).damping_like(mode)


@pytest.mark.parametrize("mode", [0, 2])
def test_proportional_dampers_give_classical_damping(mode):
    building = shear_building(4)
    omega = structure_of(building).frequencies[mode]
    between = [Position(storey=s, angle_deg=60, count=2) for s in range(1, 5)]
    grounded = [Position(storey=s, placement="fixed_point") for s in range(1, 5)]
    assert damping(building, between, 1e6, mode=mode) == pytest.approx(0.05 + 5e5 * omega / 2e8)
    assert damping(building, grounded, 1e6, mode=mode) == pytest.approx(0.05 + 1e6 / 2e5 / omega)


@pytest.mark.parametrize("brace", [2e7, 3e8, 1e13])
def test_a_damper_behind_a_spring_has_the_roots_of_its_cubic(brace):
    m, k, c = 1e5, 1e8, 2e6
    roots = np.roots([m * c / brace, m, c + k * c / brace, k])
    root = roots[np.argmax(roots.imag)]
    found = damping(shear_building(1, damping=0), [Position(storey=1, count=2)], c / 2, 2 / brace)
    assert found == pytest.approx(-root.real / abs(root))


def test_a_column_that_gives_is_a_spring_behind_the_damper():
    # With next to no beam, the portal is two cantilevers, and one column takes F·sin θ.
    column, beam = Section(area=2e-4, inertia=2e-3), Section(area=1, inertia=1e-12)
    frame = MomentFrame(name="A", bays=(4.0,), elastic_modulus=2e11, columns=column, beams=beam)
    portal = Building(storeys=(Storey(height=3, mass=1e5),), frames=(frame,))
    spring = shear_building(1, stiffness=6 * 2e11 * 2e-3 / 27)
    give = 0.6**2 * 3 / (2e11 * 2e-4)
    expected = damping(spring, [Position(storey=1)], 0.64 * 2e6, give / 0.64)
    assert damping(portal, [Position(storey=1, bay=1)], 2e6) == pytest.approx(expected)


def test_an_overdamped_mode_has_no_ratio():
    assert damping(shear_building(1), [Position(storey=1)], 1e7) is None


@pytest.mark.parametrize("storeys", [range(1, 61), range(1, 16)])
def test_the_reduced_problem_keeps_the_first_root_of_a_tall_frame(storeys):
    section = Section(area=0.05, inertia=5e-3)
    frame = MomentFrame(
        name="A", bays=(6.0,) * 4, elastic_modulus=2e11, columns=section, beams=section
    )
    building = Building(storeys=(Storey(height=3.5, mass=1e5),) * 60, frames=(frame,))
    positions = [Position(storey=s, bay=bay) for s in storeys for bay in (1, 2, 4)]
    kinematics = DamperKinematics(structure_of(building), positions)
    sizes = np.full(len(positions), 5e7), np.full(len(positions), 2e-9)
    whole = complex_roots(kinematics, *sizes).damping_like(0)
    assert whole > 0.055  # so the dampers matter
    # The inertia that is dropped is that of modes a hundred times as fast.
    assert mode_damping(kinematics, *sizes, "x") == pytest.approx(whole, abs=1e-5)
