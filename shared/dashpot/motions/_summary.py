"""What a record holds, channel by channel, and the inputs of its response spectra."""

from dataclasses import dataclass

import numpy as np

from dashpot.errors import Notice
from dashpot.motions._measures import (
    arias_intensity,
    peak_velocity,
    significant_duration,
    velocity_warnings,
)
from dashpot.motions._oscillator import ResponseSpectrum, response_spectrum
from dashpot.motions.record import Channel, Record

_USUAL_PERIODS = (0.0, *(float(f"{period:.3g}") for period in np.geomspace(0.01, 10, 100)))


@dataclass(frozen=True, kw_only=True)
class ChannelSummary:
    """The length and the strength of one acceleration history.

    Attributes:
        channel [-]: Place of the channel in its record, counting from 1.
        name: Name of the channel in its file.
        samples [-]: Number of samples.
        dt [s]: Time step.
        duration [s]: Time from the first sample to the last.
        pga [m/s²]: Peak ground acceleration.
        pgv [m/s]: Peak ground velocity, with no filter and no baseline correction.
        arias_intensity [m/s]: Arias intensity.
        significant_duration [s]: Time over which the Arias intensity grows from 5% to 95%.
        vertical: Whether the channel is a vertical component.
        warnings: Reasons to doubt these measures.
    """

    channel: int
    name: str
    samples: int
    dt: float
    duration: float
    pga: float
    pgv: float
    arias_intensity: float
    significant_duration: float
    vertical: bool
    warnings: tuple[Notice, ...]


@dataclass(frozen=True, kw_only=True)
class RecordSummary:
    """What a ground-motion record holds.

    Attributes:
        id: Id under which the service stores the record. The same content always has the same id.
        format: Format of the file from which the record was read.
        title: Title that the file gives the record, if any.
        channels: The record's channels, in the file's order.
        warnings: What was doubtful in reading the file.
    """

    id: str
    format: str
    title: str
    channels: tuple[ChannelSummary, ...]
    warnings: tuple[Notice, ...]


def record_summary(record: Record, id: str = "") -> RecordSummary:
    """Measure each channel of a record.

    Args:
        record: The record to measure.
        id: Id of the record in the service, if it is stored there.
    """
    return RecordSummary(
        id=id,
        format=record.format,
        title=record.title,
        channels=tuple(_measured(*each) for each in enumerate(record.channels, start=1)),
        warnings=record.warnings,
    )


def _measured(number: int, channel: Channel) -> ChannelSummary:
    return ChannelSummary(
        channel=number,
        name=channel.name,
        samples=len(channel.accelerations),
        dt=float(channel.dt),
        duration=float(channel.duration),
        pga=channel.pga,
        pgv=peak_velocity(channel),
        arias_intensity=arias_intensity(channel),
        significant_duration=significant_duration(channel),
        vertical=bool(channel.vertical),
        warnings=velocity_warnings(channel),
    )


@dataclass(frozen=True, kw_only=True)
class RecordSpectrumRequest:
    """The inputs of a record's response spectra, which their report takes beside the result.

    Attributes:
        record: The ground-motion record.
        periods [s]: Periods of the oscillators. By default 0, and 100 periods from 0.01 to 10 s
            that are evenly spaced in their logarithm.
        damping [-]: Damping ratio of the oscillators, as a fraction of critical.
        channel [-]: Place of the channel, counting from 1. Needed if the record has several.
        record_id: Id of the record in the service, for the report to cite.
    """

    record: Record
    periods: tuple[float, ...] = _USUAL_PERIODS
    damping: float = 0.05
    channel: int | None = None
    record_id: str = ""

    def run(self) -> ResponseSpectrum:
        """Compute the spectra, as ``response_spectrum`` does."""
        return response_spectrum(self.record.channel(self.channel), self.periods, self.damping)
