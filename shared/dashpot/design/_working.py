"""From the figures of the five steps to the design that a checking engineer reads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.plausibility import building_notices
from dashpot.core.values import spread
from dashpot.damping.layout import Devices
from dashpot.damping.mode import AssumedMode, mode_warnings
from dashpot.design import _notices as notices
from dashpot.design import equations as eq
from dashpot.design._dampers import Sizes, placement_sums, sizing_details
from dashpot.design._forces import Forces
from dashpot.design._results import DesignSums, FiveStepDesign, StoreyDesign
from dashpot.design._target import DampingDemand
from dashpot.design._uniform import UniformFrame, cost_benefit, uniform_frame
from dashpot.design.brief import FiveStepBrief
from dashpot.errors import Notice
from dashpot.hazard import Hazard
from dashpot.model import Building, Damper


@dataclass(frozen=True)
class Working:
    """The inputs of a five-step design, and what its steps found."""

    building: Building
    hazard: Hazard
    brief: FiveStepBrief
    devices: Devices
    mode: AssumedMode
    demand: DampingDemand
    sizes: Sizes
    dampers: tuple[Damper, ...]
    forces: Forces

    def design(self, unsuited: Sequence[Notice]) -> FiveStepDesign:
        """``unsuited`` holds the warnings on a distribution that does not suit the layout."""
        building, brief, mode = self.building, self.brief, self.mode
        demand, forces = self.demand, self.forces
        return FiveStepDesign(
            direction=self.devices.direction,
            period=mode.period,
            circular_frequency=mode.frequency,
            mode_source=mode.source,
            total_mass=float(building.masses.sum()),
            target=brief.target,
            distribution=brief.distribution,
            inherent_damping=mode.damping,
            added_damping=demand.added,
            damping_reduction=demand.eta,
            behaviour_factor=brief.behaviour_factor,
            coupling=brief.coupling,
            reduction_factor=demand.eta_total,
            spectral_acceleration=demand.ordinate,
            damped_acceleration=demand.eta * demand.ordinate,
            design_acceleration=demand.eta_total * demand.ordinate,
            mass_factor=demand.mass_factor,
            amplitude=self.sizes.amplitude,
            exponent=brief.exponent,
            working_velocity=brief.working_velocity,
            sizing_method=brief.sizing_method,
            sizing_scale=self.sizes.scale,
            base_shear=forces.base_shear,
            combination=forces.combination,
            estimated_damping=self.estimated_damping(),
            achieved_damping=forces.frames.added_damping,
            achieved_total_damping=forces.frames.total_damping,
            storeys=self.storeys(),
            dampers=self.dampers,
            sizing=sizing_details(self.devices, self.sizes),
            members=forces.frames.members,
            uniform_frame=self.uniform_frame(),
            cost_benefit=cost_benefit(
                storeys=len(building.storeys), inherent=mode.damping, angle=self.mean_angle()
            ),
            sums=self.sums(),
            warnings=tuple(self.warnings(unsuited)),
        )

    def storeys(self) -> tuple[StoreyDesign, ...]:
        mode, forces, heights = self.mode, self.forces, self.building.heights
        drifts, count, factor = self.sizes.amplitude * mode.drifts, len(heights), forces.combination
        columns = {
            "height": heights,
            "mass": self.building.masses,
            "shape": mode.shape,
            "velocity_factor": spread(self.brief.velocity_factor, count),
            "inelastic_factor": spread(self.brief.inelastic_factor, count),
            "displacement": self.sizes.amplitude * mode.shape,
            "drift": drifts,
            "drift_ratio": drifts / heights,
            "velocity": eq.peak_velocities(
                frequency=mode.frequency, factors=self.sizes.factors, deformations=drifts
            ),
            "esa1_force": forces.esa1,
            "esa2_force": forces.esa2,
            "peak_acceleration_force": factor.esa1 * forces.esa1 + factor.esa2 * forces.esa2,
            "column_axial_force": forces.in_columns,
            "beam_axial_force": forces.in_beams,
        }
        return tuple(
            StoreyDesign(storey=i + 1, **{name: float(row[i]) for name, row in columns.items()})
            for i in range(count)
        )

    def estimated_damping(self) -> float:
        return eq.energy_damping(
            coefficients=self.devices.counts * self.sizes.linear,
            strokes=self.sizes.strokes / self.sizes.torsion,
            frequency=self.mode.frequency,
            masses=self.building.masses,
            displacements=self.sizes.amplitude * self.mode.shape,
        )

    def mean_angle(self) -> float:
        """In radians: the one that gives all devices together the same Σcos²θ."""
        return math.acos(math.sqrt(np.average(self.devices.cos**2, weights=self.devices.counts)))

    def uniform_frame(self) -> UniformFrame:
        return uniform_frame(
            storeys=len(self.building.storeys),
            mass=float(self.building.masses.sum()),
            frequency=self.mode.frequency,
            acceleration=self.demand.eta * self.demand.ordinate,
            damping=self.demand.added,
            angle=self.mean_angle(),
            exponent=self.brief.exponent,
        )

    def sums(self) -> DesignSums:
        masses, added, omega = self.building.masses, self.demand.added, self.mode.frequency
        return DesignSums(
            mass_by_shape=float(masses @ self.mode.shape),
            mass_by_level=float(masses @ np.cumsum(self.building.heights)),
            mean_velocity_factor=float(self.sizes.factors.mean()),
            inter_storey=placement_sums(self.devices, self.sizes, added, omega, fixed=False),
            fixed_point=placement_sums(self.devices, self.sizes, added, omega, fixed=True),
        )

    def warnings(self, unsuited: Sequence[Notice]) -> Iterator[Notice]:
        building, brief, mode, demand = self.building, self.brief, self.mode, self.demand
        achieved, estimated = self.forces.frames.added_damping, self.estimated_damping()
        yield from building_notices(building)
        yield from self.hazard.notices(mode.period)
        yield from notices.option_warnings(brief, self.hazard, mode, demand.eta)
        yield from notices.factor_warnings(brief, mode, building.masses, demand.mass_factor)
        yield from mode_warnings(building, self.devices.direction)
        yield from dict.fromkeys(unsuited)
        yield from notices.layout_warnings(self.devices, self.dampers, self.sizes)
        yield from notices.damping_warnings(building, demand.added, achieved, estimated)
        yield from self.forces.frames.warnings
