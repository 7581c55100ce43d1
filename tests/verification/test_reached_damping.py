"""The damping at the strokes reached, against closed forms and a resonant time history."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from dashpot.engines import DamperResponse, Response, Shaking, StoreyResponse, time_history
from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.model.simplified import elastic
from dashpot.motions import Channel
from dashpot.verification.damping import reached_damping
from tests.buildings import three_storey_frame

MASS, OMEGA = 1e5, 2 * math.pi
ONE_STOREY = Building(
    storeys=(Storey(height=4, mass=MASS),),
    frames=(ShearFrame(name="A", stiffness=MASS * OMEGA**2),),
    damping=0.02,
)


def peaks(*strokes):
    roof = StoreyResponse(
        storey=1,
        displacement=0.05,
        drift=0.05,
        drift_ratio=0.0125,
        residual_drift=0,
        velocity=0.3,
        acceleration=2,
        shear=2e5,
    )
    dampers = tuple(DamperResponse(force=1, stroke=s, velocity=1, energy=1) for s in strokes)
    return Response(storeys=(roof,), frames=(), dampers=dampers, base_shear=2e5, members=())


def cycle_energy(coefficient, exponent, stroke):
    def power(time):
        return coefficient * abs(stroke * OMEGA * math.cos(OMEGA * time)) ** (1 + exponent)

    return 4 * quad(power, 0, math.pi / 2 / OMEGA)[0]


@pytest.mark.parametrize("exponent", [0.15, 0.5, 1, 1.5])
@pytest.mark.parametrize("stroke", [0.02, 0.08])
def test_one_storey_loses_its_cycle_energy_over_four_pi_of_its_strain_energy(exponent, stroke):
    damper = Damper(storey=1, angle_deg=30, count=2, coefficient=3e4, exponent=exponent)
    found = reached_damping(ONE_STOREY, [damper], "x", peaks(stroke))
    lost = cycle_energy(3e4, exponent, stroke)
    held = MASS * (OMEGA * stroke / math.cos(math.radians(30))) ** 2 / 2
    # The closed form is exact, so the tolerance is the quadrature's.
    assert found.added == pytest.approx(2 * lost / (4 * math.pi * held), rel=1e-6)
    assert found.total == pytest.approx(found.added + 0.02)
    assert found.linear_coefficients == pytest.approx([lost / (math.pi * OMEGA * stroke**2)])


def test_a_soft_brace_gives_the_root_of_the_maxwell_cubic():
    c, k = 4e5, 3e6
    found = reached_damping(
        ONE_STOREY, [Damper(storey=1, coefficient=c, stiffness=k)], "x", peaks(1)
    )
    frame = np.array([MASS, 2 * 0.02 * OMEGA * MASS, MASS * OMEGA**2])
    root = max(np.roots(np.polyadd(np.polymul(frame, [c / k, 1]), [c, 0])), key=np.imag)
    assert found.total == pytest.approx(-root.real / abs(root), rel=1e-9)


@pytest.mark.parametrize("exponent", [0.3, 1])
def test_it_explains_the_amplitude_of_a_frame_shaken_at_resonance(exponent):
    """At resonance the roof moves Γ·a/(2ξω²), which measures ξ with no linearisation."""
    building = elastic(three_storey_frame(damping=0.02))
    coefficient = 8e5 * 0.15 ** (1 - exponent)
    dampers = [
        Damper(storey=storey, bay=2, coefficient=coefficient, exponent=exponent, stiffness=2e8)
        for storey in (1, 2, 3)
    ]
    omega, times = 2 * math.pi / 1.475, np.arange(0, 45, 0.01)
    ground = 0.35 * np.sin(omega * times) * np.minimum(times / 10, 1)
    shaking = Shaking(Channel("sine", 0.01, ground))
    run = time_history(building, dampers, shaking, engine="native")

    sway = np.array([storey.displacement for storey in run.storeys])
    masses = building.masses
    measured = 0.35 * (masses @ sway) / (2 * omega**2 * (masses @ sway**2))
    # Equal energy leaves out the higher harmonics, and the dampers shift the resonance a little.
    assert reached_damping(building, dampers, "x", run).total == pytest.approx(measured, rel=0.05)


@pytest.mark.parametrize("stiffness", [None, 1e8])
@pytest.mark.parametrize("across", [0.0, 0.03])
def test_dampers_across_the_direction_add_nothing_whether_or_not_they_move(across, stiffness):
    storey = Storey(height=4, mass=MASS, mass_centre=(0, 0), radius_of_gyration=4)
    frames = tuple(
        ShearFrame(name=f"{axis}{side}", direction=axis, position=side, stiffness=k)
        for axis, k in (("x", MASS * OMEGA**2 / 2), ("y", MASS * OMEGA**2))
        for side in (-5, 5)
    )
    building = Building(storeys=(storey,), frames=frames, damping=0.02)
    dampers = [Damper(frame=f.name, storey=1, coefficient=3e4, exponent=0.3) for f in frames]
    dampers[2:] = [replace(damper, stiffness=stiffness) for damper in dampers[2:]]
    found = reached_damping(building, dampers, "x", peaks(0.05, 0.05, across, across))
    held = MASS * (OMEGA * 0.05) ** 2 / 2
    expected = 2 * cycle_energy(3e4, 0.3, 0.05) / (4 * math.pi * held)
    assert found.added == pytest.approx(expected, rel=1e-6)
    assert all(math.isfinite(each) for each in found.linear_coefficients)


def test_an_overdamped_mode_has_coefficients_but_no_ratio():
    damper = Damper(storey=1, coefficient=3 * MASS * OMEGA)  # 150% of critical
    found = reached_damping(ONE_STOREY, [damper], "x", peaks(0.01))
    assert (found.added, found.total) == (None, None)
    assert found.linear_coefficients == (damper.coefficient,)


def test_there_is_none_without_dampers():
    assert reached_damping(ONE_STOREY, [], "x", peaks()) is None
