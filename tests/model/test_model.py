"""The model's values: what they refuse, and where they say the fault lies."""

import math
from dataclasses import replace

import numpy as np
import pytest

from dashpot.errors import InputError
from dashpot.model import (
    Building,
    Damper,
    FundamentalMode,
    LayoutEntry,
    Position,
    RayleighDamping,
    Section,
    ShearFrame,
    Storey,
)
from dashpot.model.dampers import mount
from tests.buildings import three_storey_frame
from tests.design.buildings import plan, shear_building

INCH = 0.0254
FRAME = three_storey_frame().frames[0]


@pytest.mark.parametrize(
    ("name", "area", "inertia", "modulus"),
    [
        ("W14x145", 42.7 * INCH**2, 1710 * INCH**4, 260 * INCH**3),
        ("w21×44", 13.0 * INCH**2, 843 * INCH**4, 95.4 * INCH**3),
        ("HEB 300", 149.1e-4, 25170e-8, 1869e-6),
        ("IPE400", 84.46e-4, 23130e-8, 1307e-6),
    ],
)
def test_named_sections_have_their_catalogue_properties(name, area, inertia, modulus):
    section = Section.named(name)
    found = (section.area, section.inertia, section.plastic_modulus)
    assert found == pytest.approx((area, inertia, modulus), rel=1e-3)  # four printed digits


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("W14x146", "W14x145"), ("W14x1445", "W14x145"), ("HEB 305", "HE300B"), ("IP400", "IPE400")],
)
def test_an_unknown_section_gets_the_likeliest_name_first(typed, meant):
    with pytest.raises(InputError, match=rf"did you mean {meant}\b"):
        Section.named(typed)


def test_a_rectangle_bends_about_its_depth():
    assert Section.rectangle(width=0.3, depth=0.6).inertia == pytest.approx(0.0054)


def test_lists_and_arrays_make_the_same_hashable_building():
    assert {shear_building(2, stiffness=np.array([2e8, 1e8]))} == {
        shear_building(2, stiffness=[2e8, 1e8])
    }


def test_sections_are_picked_by_storey_and_line():
    a, b, c = map(Section.named, ("IPE300", "IPE400", "IPE500"))
    frame = replace(FRAME, beams=[a, [a, b, c], c])
    assert [frame.beam(1, 3), frame.beam(2, 2), frame.beam(3, 1)] == [a, b, c]


def test_a_bay_sets_the_angle_of_its_diagonal():
    (mounting,) = mount(three_storey_frame(), [Position(storey=2, bay=1)])
    assert mounting.sin / mounting.cos == pytest.approx(4.304 / 8.23)


def test_the_direction_defaults_to_the_plane_of_a_2d_building():
    building = replace(three_storey_frame(), frames=(replace(FRAME, direction="y"),))
    assert building.resolve_direction(None) == "y"
    with pytest.raises(InputError, match="no frame along x"):
        building.resolve_direction("x")


@pytest.mark.parametrize(
    ("make", "pointer", "words"),
    [
        (lambda: Storey(height=3, mass=-1), "/mass", "got -1"),
        (lambda: Storey(height=math.nan, mass=1), "/height", "nan"),
        (lambda: shear_building(2, damping=5), "/damping", "0.05"),
        (lambda: shear_building(2, stiffness=[1e8]), "/frames/0/stiffness", "needs 2"),
        (lambda: shear_building(151), "/storeys", "150"),
        (lambda: Building(storeys=[Storey(height=3, mass=1)]), "/frames", "fundamental_mode"),
        (lambda: replace(plan(1), frames=plan(1).frames[:2]), "/frames", "mechanism"),
        (lambda: replace(plan(1), frames=plan(1).frames[1:3]), "/frames", "can turn"),
        (lambda: plan(1, radius=None), "/storeys/0/radius_of_gyration", "3D"),
        (lambda: replace(three_storey_frame(), frames=[FRAME] * 2), "/frames/1/name", "two"),
        (lambda: replace(FRAME, columns=[[FRAME.columns] * 3]), "/columns/0", "needs 4"),
        (lambda: ShearFrame(name=" ", stiffness=1), "/name", "empty"),
        (lambda: FundamentalMode(period=1, shape=[-1, 1]), "/shape", "same way"),
        (lambda: FundamentalMode(period=1, shape=[1, 0.7, 0.3]), "/shape", "bottom up"),
        (
            lambda: shear_building(2, damping=RayleighDamping(ratio=0.05, modes=(1, 3))),
            "/damping/modes/1",
            "1 to 2",
        ),
        (lambda: Damper(storey=1, coefficient=1, bay=1, angle_deg=9), "/angle_deg", "not both"),
        (lambda: LayoutEntry(storeys=[1, 1]), "/storeys", "twice"),
        (lambda: LayoutEntry(bay=4).positions(three_storey_frame()), "/bay", "has 3"),
        (lambda: LayoutEntry(bay=1).positions(shear_building(1)), "/bay", "moment frame"),
        (lambda: LayoutEntry(storeys=[1, 3]).positions(shear_building(2)), "/storeys/1", "1 to 2"),
        (lambda: LayoutEntry(share=[1, 2]).positions(shear_building(3)), "/share", "needs 3"),
        (lambda: mount(plan(1), [Position(storey=1)]), "/0/frame", "S, N, W, E"),
    ],
)
def test_a_refusal_names_the_field_and_the_cause(make, pointer, words):
    with pytest.raises(InputError) as caught:
        make()
    assert caught.value.pointer == pointer
    assert words in caught.value.detail
