"""Condensation and undamped modes, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from dashpot.analysis import undamped_modes
from dashpot.analysis.plausibility import building_notices
from dashpot.errors import InputError
from dashpot.model import Building, MomentFrame, RayleighDamping, Section, ShearFrame, Storey
from tests.buildings import GRAVITY, ten_storey_frame, three_storey_frame
from tests.design.buildings import plan, shear_building


def frequencies(building):
    return np.array([2 * math.pi / mode.period for mode in undamped_modes(building)])


def portal(*, beam, area=1e5, **options):
    column = Section(area=area, inertia=2e-4, shear_area=4e-3)
    frame = MomentFrame(
        name="A",
        bays=(6.0,),
        elastic_modulus=2e11,
        columns=column,
        beams=Section(area=1, inertia=beam),
        **options,
    )
    return Building(storeys=(Storey(height=3, mass=1e4),), frames=(frame,))


@pytest.mark.parametrize("storeys", [1, 5, 40])
def test_uniform_shear_building_has_the_modes_of_a_chain(storeys):
    angles = (2 * np.arange(1, storeys + 1) - 1) * math.pi / (2 * storeys + 1)
    building = shear_building(storeys)
    assert frequencies(building) == pytest.approx(2 * math.sqrt(1e3) * np.sin(angles / 2))
    modes = undamped_modes(building)
    first = np.sin(angles[0] * np.arange(1, storeys + 1))
    assert modes[0].shape == pytest.approx(first / first[-1])
    assert sum(mode.mass_ratio for mode in modes) == pytest.approx(1)


@pytest.mark.parametrize("beam", [1e-5, 2e-4, 1e-2])
def test_portal_has_the_stiffness_of_slope_deflection(beam):
    ratio = (beam / 6) / (2e-4 / 3)
    stiffness = 24 * 2e11 * 2e-4 / 3**3 * (6 * ratio + 1) / (6 * ratio + 4)
    assert frequencies(portal(beam=beam)) ** 2 * 1e4 == pytest.approx([stiffness])


def test_shear_deformation_adds_its_flexibility_in_series():
    flexibility = 3**3 / (12 * 2e11 * 2e-4) + 3 / (2e11 / 2.6 * 4e-3)
    building = portal(beam=1e5, shear_deformation=True)
    assert frequencies(building) ** 2 * 1e4 == pytest.approx([2 / flexibility])


def test_a_rigid_beam_rocks_on_columns_that_shorten():
    bending, axial = 2e11 * 2e-4, 2e11 * 1e-4 / 3
    rocking = 8 * bending / 3 + axial * 6**2 / 2
    stiffness = 24 * bending / 3**3 - (12 * bending / 3**2) ** 2 / rocking
    assert frequencies(portal(beam=1e3, area=1e-4)) ** 2 * 1e4 == pytest.approx([stiffness])


def test_reference_frames_have_the_periods_of_an_independent_model():
    building = three_storey_frame()
    sheared = replace(building, frames=(replace(building.frames[0], shear_deformation=True),))
    # Each is known to the digits shown.
    assert undamped_modes(building)[0].period == pytest.approx(1.475, abs=1e-3)
    assert undamped_modes(sheared)[0].period == pytest.approx(1.52, abs=5e-3)
    assert undamped_modes(ten_storey_frame())[0].period == pytest.approx(2.30, abs=5e-3)


def test_p_delta_takes_weight_over_height_from_the_stiffness():
    assert frequencies(shear_building(1, p_delta=True)) ** 2 == pytest.approx([1e3 - GRAVITY / 3.5])


def test_p_delta_softens_a_symmetric_plan_alike_in_sway_and_twist():
    loss = frequencies(plan(1)) ** 2 - frequencies(plan(1, p_delta=True)) ** 2
    assert loss == pytest.approx([GRAVITY / 3.5] * 3)


def test_an_eccentric_storey_couples_sway_and_twist():
    # Per unit mass, on y and r·θ. Frames of k = 500 stand at ±10 m, and r is 8 m.
    e = 2.0
    coupled = [[1e3, 1e3 * e / 8], [1e3 * e / 8, (2e5 + 1e3 * e**2) / 64]]
    expected = sorted([*np.linalg.eigvalsh(coupled), 1e3])
    building = plan(1, centre=(e, 0))
    assert frequencies(building) ** 2 == pytest.approx(expected)
    _, y, turn = undamped_modes(building, "y")[0].shape
    assert y * turn > 0  # the side that holds the mass swings further


def test_modes_of_equal_period_are_turned_to_face_the_axes():
    building = plan(1)
    assert [m.mass_ratio for m in undamped_modes(building, "x")] == pytest.approx([1, 0, 0])
    assert [m.mass_ratio for m in undamped_modes(building, "y")] == pytest.approx([0, 1, 0])


def test_rayleigh_damping_holds_its_ratio_in_two_modes():
    building = shear_building(4, damping=RayleighDamping(ratio=0.03, modes=(1, 3)))
    first, second, third, fourth = (mode.damping_ratio for mode in undamped_modes(building))
    assert [first, third] == pytest.approx([0.03, 0.03])
    assert second < 0.03 < fourth


@pytest.mark.parametrize(
    ("stiffness", "p_delta", "pointer"),
    [(1e5, True, "/building/p_delta"), ((1e-3, 1e14), False, "/building/frames")],
)
def test_a_mechanism_is_refused(stiffness, p_delta, pointer):
    building = shear_building(2, p_delta=p_delta)
    with pytest.raises(InputError, match="mechanism") as caught:
        undamped_modes(replace(building, frames=(ShearFrame(name="A", stiffness=stiffness),)))
    assert caught.value.pointer == pointer


@pytest.mark.parametrize(
    ("scale", "codes"),
    [
        (1, []),
        (1e-3, ["implausible_mass", "implausible_period"]),
        (GRAVITY, ["implausible_period"]),
    ],
    ids=["kilograms", "tonnes", "newtons"],
)
def test_masses_in_the_wrong_unit_are_noticed(scale, codes):
    building = three_storey_frame()
    storeys = tuple(replace(storey, mass=storey.mass * scale) for storey in building.storeys)
    assert [n.code for n in building_notices(replace(building, storeys=storeys))] == codes
