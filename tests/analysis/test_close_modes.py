"""Modes of nearly one period, which the least eccentricity mixes, through every method."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from dashpot.analysis.complex_roots import mode_damping
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import first_period, structure_of
from dashpot.capacity import CapacityBrief, CapacitySource, assess
from dashpot.design import FiveStepBrief, Target, five_step
from dashpot.distributions import DistributionBrief, distribute
from dashpot.hazard import Ec8Spectrum
from dashpot.modal import Amplitude, ModalBrief, modal_analysis
from dashpot.model import Building, Damper, LayoutEntry, ShearFrame, Storey
from dashpot.pushover import PushoverBrief, push_over
from dashpot.snap_back import SnapBackBrief, snap_back
from dashpot.sweeps import SweepBrief, sweep

MASS, STIFFNESS, HALF = 2e5, 4e7, 9.0
# A uniform shear frame of three storeys, with two frames each way.
OMEGA = 2 * math.sqrt(2 * STIFFNESS / MASS) * math.sin(math.pi / 14)
FRAMES = {"A": ("x", -HALF), "B": ("x", HALF), "C": ("y", -HALF), "D": ("y", HALF)}
UNEQUAL = {"x": 5e5, "y": 3e6}
HAZARD = Ec8Spectrum(ag=0.3 * 9.80665, ground="C")
CURVE = CapacitySource(curve=((0, 0), (0.039, 1.4e6), (0.2, 1.5e6)))


def square(centre=(0.0, 0.0), *, across=1.0, twist=1.73):
    """``across`` and ``twist`` are the frequencies of sway along y and of twist, over x's."""
    radius = HALF * math.sqrt(1 + across**2) / twist
    return Building(
        storeys=[Storey(height=3.5, mass=MASS, mass_centre=centre, radius_of_gyration=radius)] * 3,
        frames=[
            ShearFrame(
                name=name,
                direction=direction,
                position=position,
                stiffness=STIFFNESS * (across**2 if direction == "y" else 1),
                yield_shear=7e5,
                hardening=0.03,
            )
            for name, (direction, position) in FRAMES.items()
        ],
    )


def dampers_of(sizes=UNEQUAL, exponent=1.0):
    """Each has the force of its linear size at 0.1 m/s."""
    return tuple(
        Damper(
            frame=name,
            storey=storey,
            coefficient=sizes[direction] * 0.1 ** (1 - exponent),
            exponent=exponent,
        )
        for name, (direction, _) in FRAMES.items()
        for storey in (1, 2, 3)
    )


def added(coefficient):
    """c·ω/2k, for dampers in proportion to the stiffness."""
    return coefficient * OMEGA / (2 * STIFFNESS)


def swept(building, direction, sizes=UNEQUAL, **options):
    layout = [LayoutEntry(frame=n, share=sizes[d] / 1e6) for n, (d, _) in FRAMES.items()]
    brief = SweepBrief(layout=layout, coefficients=(3e5, 1e6), direction=direction, **options)
    return sweep(building, brief)


def snapped(building, dampers, direction="x", cycles=10):
    brief = SnapBackBrief(direction=direction, engine="native", cycles=cycles)
    return snap_back(building, dampers, brief)


def codes(result):
    return {notice.code for notice in result.warnings}


def figures(building, direction, sizes, exponent):
    """What each method says. All are sizes that no symmetry makes zero."""
    dampers = dampers_of(sizes, exponent)
    own = [FRAMES[damper.frame][0] == direction for damper in dampers]
    layout = [LayoutEntry(frame=name) for name in FRAMES]
    brief = FiveStepBrief(
        layout=layout, target=Target(added_damping=0.2), direction=direction, exponent=exponent
    )
    design = five_step(building, HAZARD, brief)
    spread = distribute(
        building,
        DistributionBrief(
            layout=layout,
            added_damping=0.2,
            exponent=exponent,
            distributions=("energy",),
            roof_displacement=0.05,
        ),
    ).designs[0]
    modal = modal_analysis(
        building,
        ModalBrief(
            dampers=dampers,
            direction=direction,
            shape="modal",
            amplitude=Amplitude(roof_displacement=0.05),
        ),
    )
    pushed = push_over(building, PushoverBrief(direction=direction, roof_drift_ratio=0.02))
    points = [
        assess(building, HAZARD, source, CapacityBrief(dampers=dampers, direction=direction))
        for source in (CURVE, CapacitySource(pushover=pushed))
    ]
    curve = (result := swept(building, direction, sizes)).curves[0]
    released = snapped(building, dampers_of(sizes), direction, cycles=4)
    return {
        "first period": first_period(building, direction),
        "five-step sizes": [damper.coefficient for damper in design.dampers],
        "five-step forces": [damper.predicted.force for damper in design.dampers],
        "five-step damping": design.achieved_damping,
        "distribution sizes": [damper.coefficient for damper in spread.dampers],
        "distribution damping": getattr(spread.achieved_damping, direction),
        "modal damping": modal.generalised.exact.damping_ratio,
        "modal mass": modal.main_mode.mass_ratio,
        "linearisation": [damper.coefficient for damper in modal.dampers],
        "classical damping": modal.non_classical.classical_added_damping,
        "nominal damping": modal.non_classical.nominal_damping,
        "coupling": 1 + modal.non_classical.coupling,
        "Rayleigh damping": modal.generalised.rayleigh.added_damping,
        "standard systems": [row.modal.factor for row in modal.closed_forms.systems],
        "pushover": [pushed.mode.mass_ratio, pushed.mode.equivalent_mass, *pushed.force_shares],
        "capacity damping": [point.added_damping for point in points],
        "capacity with braces": [point.damper_damping.with_flexibility for point in points],
        "capacity roof": [point.roof_displacement for point in points],
        "capacity forces": np.compress(own, [damper.force for damper in points[0].dampers]),
        "sweep": [point.modes[result.mode - 1].damping_ratio for point in curve.points],
        "sweep optimum": curve.optimum.damping_ratio,
        "snap-back": [released.damping_ratio, released.complex_damping_ratio],
        "snap-back mass": released.mode.mass_ratio,
    }


NEARLY_ONE = st.just(1.0) | st.floats(0.999, 1.001) | st.floats(0.88, 1.12)
HAIR = st.floats(-0.001, 0.001)
SIZE = st.floats(2e5, 3e6)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(
    across=NEARLY_ONE,
    twist=NEARLY_ONE | st.just(1.73),
    centre=st.tuples(HAIR, HAIR),
    direction=st.sampled_from("xy"),
    sizes=st.fixed_dictionaries({"x": SIZE, "y": SIZE}),
    exponent=st.sampled_from([1.0, 0.5]),
)
@example(across=1.0, twist=1.73, centre=(1e-3, 1e-3), direction="x", sizes=UNEQUAL, exponent=1.0)
@example(across=1.1, twist=1.0, centre=(0.0, 1e-3), direction="x", sizes=UNEQUAL, exponent=0.5)
@example(across=1.0, twist=1.0, centre=(1e-3, -5e-4), direction="y", sizes=UNEQUAL, exponent=1.0)
def test_a_tiny_eccentricity_changes_every_result_only_a_little(
    across, twist, centre, direction, sizes, exponent
):
    exact, nearly = (
        figures(square(each, across=across, twist=twist), direction, sizes, exponent)
        for each in ((0.0, 0.0), centre)
    )
    # 1 mm is 1e-4 of the plan. Its twist grows to 1e-3 where the periods are 10% apart.
    for name, value in exact.items():
        assert nearly[name] == pytest.approx(value, rel=0.01), name


@pytest.mark.parametrize("direction", "xy")
def test_the_capacity_spectrum_counts_only_the_dampers_along_the_push(direction):
    brief = CapacityBrief(dampers=dampers_of(), direction=direction)
    result = assess(square((0.001, 0.001)), HAZARD, CURVE, brief)
    assert result.added_damping == pytest.approx(added(UNEQUAL[direction]), rel=1e-3)
    forces = {"x": [], "y": []}
    for damper in result.dampers:
        forces[FRAMES[damper.frame][0]].append(damper.force)
    along = forces.pop(direction)
    assert max(*forces.popitem()[1]) < 0.01 * min(along)
    assert "modes_combined" in codes(result)
    assert not {"higher_modes", "damping_overstated"} & codes(result)


@pytest.mark.parametrize("direction", "xy")
def test_each_direction_has_the_damping_of_its_own_dampers(direction):
    """The eccentricity is 5% of the plan, so twist has 0.7% of the energy: hence 2%."""
    building, dampers = square((0.9, 0.9)), dampers_of()
    expected = pytest.approx(0.05 + added(UNEQUAL[direction]), rel=0.02)
    modal = modal_analysis(building, ModalBrief(dampers=dampers, direction=direction))
    exact = modal.generalised.exact
    assert exact.damping_ratio == expected
    assert modal.complex_modes[exact.mode - 1].damping_ratio == exact.damping_ratio
    assert modal.main_mode.numbers == (1, 2)
    assert modal.main_mode.mass_ratio == pytest.approx(0.914, rel=0.02)
    released = snapped(building, dampers, direction)
    assert released.complex_damping_ratio == expected
    assert released.damping_ratio == expected
    curve = swept(building, direction).curves[0]
    assert curve.optimum.damping_ratio == expected
    assert curve.declines_from is None


def test_a_sweep_of_a_named_mode_follows_that_mode():
    results = [swept(square((0.9, 0.9)), "x", mode=mode) for mode in (1, 2)]
    found = sorted(result.curves[0].optimum.damping_ratio for result in results)
    assert found == pytest.approx([0.05 + added(size) for size in UNEQUAL.values()], rel=0.02)


@pytest.mark.parametrize("offset", [1.2, 1.5, 2.5])
def test_a_snap_back_does_not_take_beats_for_damping(offset):
    """The modes are 1 to 5% apart, and every one has 5% of damping."""
    assert snapped(square((offset, offset)), ()).damping_ratio == pytest.approx(0.05, abs=0.001)


def test_the_main_mode_passes_smoothly_from_a_sum_to_one_mode():
    """Sway and twist mix two to one, and part from under 5% to over 10%."""
    buildings = [square((0, e), across=2, twist=1 + 0.02 * e) for e in np.linspace(0.2, 3, 141)]
    modes = [structure_of(building).main_mode("x") for building in buildings]
    assert (len(modes[0].numbers), len(modes[-1].numbers)) == (2, 1)
    # Losing the lesser mode all at once would be a step of 0.3.
    assert np.abs(np.diff([mode.mass_ratio for mode in modes])).max() < 0.03


def test_the_complex_damping_has_no_jump_as_the_dampers_grow():
    dampers = dampers_of()
    kinematics = DamperKinematics(structure_of(square((0.9, 0.9))), dampers)
    sizes = np.array([damper.coefficient for damper in dampers])
    found = [
        mode_damping(kinematics, k * sizes, 0 * sizes, "x") for k in np.linspace(0.005, 1, 200)
    ]
    # No step can add more than the y dampers' share of it.
    assert np.abs(np.diff(found)).max() < 0.005 * added(UNEQUAL["y"])


def test_credit_for_the_dampers_across_is_warned_of_when_the_modes_are_apart():
    result = assess(square((4.5, 4.5)), HAZARD, CURVE, CapacityBrief(dampers=dampers_of()))
    assert "modes_combined" not in codes(result)
    assert "damping_overstated" in codes(result)


def test_a_stored_pushover_with_the_period_of_one_close_mode_is_still_of_its_building():
    building = square((0.9, 0.9))
    pushed = push_over(building)
    stored = replace(pushed, mode=replace(pushed.mode, period=structure_of(building).period(1)))
    roofs = [
        assess(building, HAZARD, CapacitySource(pushover=each)).roof_displacement
        for each in (pushed, stored)
    ]
    assert roofs[0] == roofs[1]
