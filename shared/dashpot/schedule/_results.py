"""A device schedule. Every figure is of one device, along its axis, unless it is a total."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.model import Placement
from dashpot.schedule.options import StrokeBasis

Source = Literal["closed_form", "mean_of_runs", "worst_run"]


class NoScheduleError(ValueError):
    """There is nothing to order from. The message says why."""


@dataclass(frozen=True, kw_only=True)
class DeviceDemand:
    """The peaks of one device, end to end, brace included."""

    force: float  # N
    stroke: float  # m, each way from rest
    velocity: float  # m/s


@dataclass(frozen=True, kw_only=True)
class DevicePlace:
    """Where some devices of a size go."""

    damper: int  # its place in ``dampers``, from 0
    frame: str | None
    storey: int
    bay: int | None = None
    angle_deg: float | None = None
    placement: Placement
    count: int
    stiffness: float | None  # N/m, of each brace here, as analysed; None is rigid


@dataclass(frozen=True, kw_only=True)
class DeviceSize:
    """Equal devices, with the largest demand on any. If ``sized`` is false, demands are null."""

    mark: str
    count: int
    sized: bool
    coefficient: float  # N·(s/m)^α, nominal
    lower_coefficient: float
    upper_coefficient: float
    exponent: float
    force: float | None  # N, the design value
    stroke: float | None  # m, the design value, each way from rest
    travel: float | None  # m, from end to end: twice the stroke
    velocity: float | None  # m/s, the greatest within the bounds
    force_at_velocity: float | None  # N, C·v^α with the nominal C: a point to test the law at
    stiffness: float | None  # N/m, of the stiffest brace among the places; None is rigid
    peak: DeviceDemand | None  # at nominal properties
    at_bounds: DeviceDemand | None  # the greatest within the bounds, run or estimated
    reliability_factor: float  # γv
    places: tuple[DevicePlace, ...]
    note: str | None = None  # why it is not sized
    greatest_stroke: float | None = None  # m, of any run within the bounds, run or estimated
    conclusion: Conclusion | None = None  # the schedule's, since rows get copied without it
    # The rest describe the device that an optimisation chose from a catalogue.
    device: str | None = None
    rated_force: float | None = None  # N
    rated_stroke: float | None = None  # m, each way from rest


@dataclass(frozen=True, kw_only=True)
class ScheduleTotals:
    """Sums over all devices."""

    devices: int
    sizes: int
    coefficient: float | None  # N·(s/m)^α; None if the exponents differ
    force: float | None  # N, of the design values; None unless every size is sized


@dataclass(frozen=True, kw_only=True)
class ScheduleBasis:
    """Where the peaks come from, and the factors that turn them into design values."""

    source: Source
    records: int | None = None
    bounds: Literal["analysed", "estimated"]
    lower_bound: float
    upper_bound: float
    tolerance: float  # td
    velocity_factor: float | None  # None if the reliability factor was given whole
    stroke_factor: float
    notes: tuple[str, ...]  # the same in words, step by step
    stroke_basis: StrokeBasis | None = None  # None if the peaks are closed-form


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """The devices to order, by size."""

    name: str | None = None  # of the design or case, where a result holds several
    passed: bool | None  # whether the design met its checks; None if no limit was set
    warnings: tuple[Notice, ...]
    sizes: tuple[DeviceSize, ...]
    totals: ScheduleTotals
    basis: ScheduleBasis
    conclusion: Conclusion | None = None  # of the design, with these factors
