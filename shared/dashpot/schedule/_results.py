"""A device schedule. Every value is of one device, along its axis, unless it is a total."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.model import Placement
from dashpot.schedule.options import StrokeBasis

Source = Literal["closed_form", "mean_of_runs", "worst_run"]


class NoScheduleError(ValueError):
    """A result gives no device schedule, as when it has no dampers. The message says why."""


@dataclass(frozen=True, kw_only=True)
class DeviceDemand:
    """Peak demands on one device along its axis, measured end to end with its brace.

    Attributes:
        force [N]: Peak axial force.
        stroke [m]: Peak stroke, each way from rest.
        velocity [m/s]: Peak velocity.
    """

    force: float
    stroke: float
    velocity: float


@dataclass(frozen=True, kw_only=True)
class DevicePlace:
    """A location of some of the devices of one size.

    Attributes:
        damper [-]: Index of its entry in ``dampers``, from 0.
        frame: Name of the frame, if the damper names one.
        storey [-]: Storey, from 1 at the bottom.
        bay [-]: Bay along whose diagonal the devices lie, from 1 at the left.
        angle_deg [degrees]: Inclination to the floor, if it was given in place of a bay.
        placement: ``inter_storey``, between two floors, or ``fixed_point``, from a floor to a point
            that moves with the ground.
        count [-]: Number of devices side by side here.
        stiffness [N/m]: Axial stiffness of each brace here, as analysed. None is rigid.
    """

    damper: int
    frame: str | None
    storey: int
    bay: int | None = None
    angle_deg: float | None = None
    placement: Placement
    count: int
    stiffness: float | None


@dataclass(frozen=True, kw_only=True)
class DeviceSize:
    """A row of a device schedule: devices of equal C and α, with the largest demand on any.

    Values are for one device, along its axis.

    Attributes:
        mark: Mark of the size. D1 has the largest C, if all have one exponent.
        count [-]: Number of devices of this size.
        sized: Whether the analysis gives demands for these devices. If not, the demands are None
            and ``note`` says why.
        coefficient [N·(s/m)^α]: Nominal damping coefficient, C.
        lower_coefficient [N·(s/m)^α]: C at its lower bound.
        upper_coefficient [N·(s/m)^α]: C at its upper bound.
        exponent [-]: Velocity exponent, α.
        force [N]: Design force, with the reliability factor.
        stroke [m]: Design stroke, each way from rest, with the stroke factor.
        travel [m]: Total travel from one end stop to the other: twice the design stroke.
        velocity [m/s]: Design velocity: the greatest within the bounds on C.
        force_at_velocity [N]: C·v^α at the design velocity with the nominal C: a point at which to
            test the device.
        stiffness [N/m]: Axial stiffness of the stiffest brace among the places, as analysed. None
            is rigid.
        peak: Peak demands at nominal C, before any factor.
        at_bounds: Greatest demands within the bounds on C, analysed or estimated, before any
            factor.
        reliability_factor [-]: γv, the factor on the force.
        places: Where the devices go.
        note: Why the devices are not sized.
        greatest_stroke [m]: Greatest stroke of any single run within the bounds on C, analysed or
            estimated. None if the schedule has no single runs to read.
        conclusion: The schedule's conclusion, repeated so that a copied row keeps it.
        device: Name of the device that an optimisation chose from a catalogue.
        rated_force [N]: Rated force of that device.
        rated_stroke [m]: Rated stroke of that device, each way from rest.
    """

    mark: str
    count: int
    sized: bool
    coefficient: float
    lower_coefficient: float
    upper_coefficient: float
    exponent: float
    force: float | None
    stroke: float | None
    travel: float | None
    velocity: float | None
    force_at_velocity: float | None
    stiffness: float | None
    peak: DeviceDemand | None
    at_bounds: DeviceDemand | None
    reliability_factor: float
    places: tuple[DevicePlace, ...]
    note: str | None = None
    greatest_stroke: float | None = None
    conclusion: Conclusion | None = None
    device: str | None = None
    rated_force: float | None = None
    rated_stroke: float | None = None


@dataclass(frozen=True, kw_only=True)
class ScheduleTotals:
    """Sums over all the devices of a schedule.

    Attributes:
        devices [-]: Number of devices.
        sizes [-]: Number of sizes, or rows.
        coefficient [N·(s/m)^α]: Sum of the nominal coefficients. None if the exponents differ.
        force [N]: Sum of the design forces. None unless every row is sized.
    """

    devices: int
    sizes: int
    coefficient: float | None
    force: float | None


@dataclass(frozen=True, kw_only=True)
class ScheduleBasis:
    """The basis of a schedule: where its peaks come from, and the factors on them.

    Attributes:
        source: Whether the peaks are closed-form predictions, the mean of the time histories, or
            their worst.
        records [-]: Number of time histories, if the peaks come from any.
        bounds: Whether the demands at the bounds on C were analysed, or estimated from those at
            nominal C.
        lower_bound [-]: Least C over the nominal C.
        upper_bound [-]: Greatest C over the nominal C.
        tolerance [-]: td, the manufacturer's tolerance on the force at a given velocity.
        velocity_factor [-]: Factor on the velocity that the design force allows for. None if the
            reliability factor was given directly.
        stroke_factor [-]: Factor that gives the design stroke.
        notes: The same in words, step by step.
        stroke_basis: Whether the design stroke covers the greatest of any run, or only the
            governing peak. None if the peaks are closed-form.
    """

    source: Source
    records: int | None = None
    bounds: Literal["analysed", "estimated"]
    lower_bound: float
    upper_bound: float
    tolerance: float
    velocity_factor: float | None
    stroke_factor: float
    notes: tuple[str, ...]
    stroke_basis: StrokeBasis | None = None


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """A device schedule: the dampers to order, by size, with their design force and stroke.

    Attributes:
        name: Name of the design or case, where a result holds several.
        passed: Whether the design met its limits; None if none was set. Only ``conclusion`` also
            weighs the evidence.
        warnings: What to know before ordering.
        sizes: One row for each size of device.
        totals: Sums over all devices.
        basis: Where the peaks come from, and the factors on them.
        conclusion: Conclusion on the design, with this schedule's factors.
    """

    name: str | None = None
    passed: bool | None
    warnings: tuple[Notice, ...]
    sizes: tuple[DeviceSize, ...]
    totals: ScheduleTotals
    basis: ScheduleBasis
    conclusion: Conclusion | None = None
