"""Steps 2 to 4: the dampers' linear coefficients, their peak response, and the real devices."""

from dataclasses import dataclass

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.core.numeric import Array
from dashpot.core.values import spread
from dashpot.damping.devices import blame_layout_entry, brace_stiffness, chosen_brace
from dashpot.damping.energy import fixed_point_total, inter_storey_total
from dashpot.damping.layout import Devices
from dashpot.damping.mode import AssumedMode, torsion_ratios
from dashpot.design import equations as eq
from dashpot.design._results import DamperSizing, PlacementSums
from dashpot.design._target import DampingDemand
from dashpot.design._uniform import uniform_drift
from dashpot.design.brief import FiveStepBrief
from dashpot.model import Damper, DamperPrediction


@dataclass(frozen=True, kw_only=True)
class LinearSizes:
    """Step 2: the linear coefficient of one device at each position."""

    scale: float  # on all of Eq. 3's coefficients
    shares: Array
    linear: Array


@dataclass(frozen=True, kw_only=True)
class PeakResponse(LinearSizes):
    """Step 3 adds the building's peak response, and each device's along its axis."""

    amplitude: float  # β, in m
    factors: Array  # each storey's M·r
    twist: Array  # its frame's motion over the mass centres'
    torsion: Array  # the same, but at least 1
    strokes: Array
    velocities: Array


@dataclass(frozen=True, kw_only=True)
class Sizes(PeakResponse):
    """Step 4 adds the nonlinear devices, and the stiffness that their braces need."""

    working: Array
    coefficients: Array
    forces: Array
    required_stiffness: Array


def peak_response(
    devices: Devices,
    kinematics: DamperKinematics | None,
    brief: FiveStepBrief,
    mode: AssumedMode,
    demand: DampingDemand,
    dampers: LinearSizes,
) -> PeakResponse:
    """Step 3. Displacements are elastic whatever q is. With no ``kinematics``, nothing twists."""
    masses = devices.building.masses
    amplitude = eq.mode_amplitude(
        mass_factor=demand.mass_factor,
        acceleration=demand.eta * demand.ordinate,
        frequency=mode.frequency,
        masses=masses,
        shape=mode.shape,
    )
    factors = spread(brief.velocity_factor, len(masses)) * spread(
        brief.inelastic_factor, len(masses)
    )
    twist = np.ones(len(dampers.linear))
    if kinematics:
        twist = torsion_ratios(kinematics, devices.direction, dampers.linear)
    torsion = np.maximum(twist, 1)  # twist is never counted on to relieve a damper
    strokes = eq.along_axis(horizontal=amplitude * devices.spans(mode) * torsion, cos=devices.cos)
    return PeakResponse(
        **vars(dampers),
        amplitude=amplitude,
        factors=factors,
        twist=twist,
        torsion=torsion,
        strokes=strokes,
        velocities=eq.peak_velocities(
            frequency=mode.frequency, factors=factors[devices.levels], deformations=strokes
        ),
    )


def nonlinear_sizes(
    devices: Devices,
    brief: FiveStepBrief,
    mode: AssumedMode,
    demand: DampingDemand,
    peaks: PeakResponse,
) -> Sizes:
    """Step 4: the devices that dissipate as much as the linear ones, at a working velocity."""
    omega, exponent, working = mode.frequency, brief.exponent, peaks.velocities
    if brief.working_velocity == "average":
        storeys = len(peaks.factors)
        acceleration = demand.mass_factor * demand.eta * demand.ordinate
        drift = uniform_drift(acceleration=acceleration, frequency=omega, storeys=storeys)
        spans = np.where(devices.fixed, drift * (storeys + 1) / 2, drift)  # the mean floor's
        working = eq.peak_velocities(
            frequency=omega,
            factors=np.full(len(spans), peaks.factors.mean()),
            deformations=eq.along_axis(horizontal=spans * peaks.torsion, cos=devices.cos),
        )
    sized = eq.nonlinear_coefficients(linear=peaks.linear, velocities=working, exponent=exponent)
    return Sizes(
        **vars(peaks),
        working=working,
        coefficients=sized,
        forces=eq.damper_forces(coefficients=sized, velocities=peaks.velocities, exponent=exponent),
        required_stiffness=brace_stiffness(linear=peaks.linear, frequency=omega),
    )


def linear_coefficients(devices: Devices, shares: Array, damping: float, omega: float) -> Array:
    """Eq. 3: scale the shares until the two placements' parts of the target add up to the whole."""
    needed = _needed(devices, damping, omega)
    linear: Array = shares / (devices.counts * shares * devices.cos**2 / needed).sum()
    return linear


def _needed(devices: Devices, damping: float, omega: float) -> Array:
    """For each position, the Σc·cos²θ with which its placement alone would add the target."""
    masses = devices.building.masses
    mass = float(masses.sum())
    return np.where(
        devices.fixed,
        fixed_point_total(damping=damping, frequency=omega, mass=mass),
        inter_storey_total(damping=damping, frequency=omega, mass=mass, storeys=len(masses)),
    )


def placement_sums(
    devices: Devices, sizes: Sizes, damping: float, omega: float, *, fixed: bool
) -> PlacementSums | None:
    """Sums over the fixed-point dampers, or over the inter-storey ones. None if there are none."""
    among = devices.fixed == fixed
    if not among.any():
        return None
    horizontal = among * devices.counts * devices.cos
    return PlacementSums(
        needed=float(_needed(devices, damping, omega)[among][0]),
        shares=float(horizontal @ (sizes.shares * devices.cos)),
        thrusts=tuple(devices.by_storey(horizontal * sizes.forces).tolist()),
    )


def as_dampers(devices: Devices, sizes: Sizes, brief: FiveStepBrief) -> tuple[Damper, ...]:
    """The sized devices, as every analysis takes them."""
    dampers = []
    for row, (position, entry) in enumerate(zip(devices.positions, devices.entries, strict=True)):
        linear, velocity = float(sizes.linear[row]), float(sizes.velocities[row])
        with blame_layout_entry(position, entry):
            damper = Damper(
                **vars(position),
                coefficient=float(sizes.coefficients[row]),
                exponent=float(brief.exponent),
                stiffness=chosen_brace(brief.layout, entry, float(sizes.required_stiffness[row])),
                predicted=DamperPrediction(
                    linear_coefficient=linear,
                    velocity=velocity,
                    stroke=float(sizes.strokes[row]),
                    linear_force=linear * velocity,  # Eq. 11
                    force=float(sizes.forces[row]),
                ),
            )
        dampers.append(damper)
    return tuple(dampers)


def sizing_details(devices: Devices, sizes: Sizes) -> tuple[DamperSizing, ...]:
    """The intermediate values behind each damper."""
    angles = np.degrees(np.arctan2(devices.sin, devices.cos))
    return tuple(
        DamperSizing(
            layout_index=entry,
            share=float(sizes.shares[row]),
            angle_deg=float(angles[row]),
            torsion_factor=float(sizes.torsion[row]),
            working_velocity=float(sizes.working[row]),
            required_stiffness=float(sizes.required_stiffness[row]),
        )
        for row, entry in enumerate(devices.entries)
    )
