"""A ground motion: one acceleration history, and the record that holds one or several."""

from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.errors import InputError, Notice

__all__ = ["Channel", "Record"]

MAX_SAMPLES = 2_000_000
MAX_CHANNELS = 100
TIME_STEP = Range(1e-5, 0.1, "s")
LARGEST_PEAK = 200.0  # m/s², about five times the strongest shaking ever recorded


@dataclass(frozen=True, eq=False)
class Channel:
    """One component of a ground motion: an acceleration history, linear between its samples.

    Attributes:
        name: Name of the component, such as its orientation.
        dt [s]: Time step between samples.
        accelerations [m/s²]: Ground accelerations from time zero, kept as a read-only copy.
        vertical: Whether it is the vertical component.

    >>> channel = Channel("north", 0.01, np.array([0.0, -2.0, 1.0]))
    >>> channel.pga, channel.duration
    (2.0, 0.02)
    """

    name: str
    dt: float
    accelerations: Array
    vertical: bool = False

    def __post_init__(self) -> None:
        TIME_STEP.check(self.dt, "dt")
        samples = np.array(self.accelerations, dtype=np.float64)
        if samples.ndim != 1:
            raise InputError("must be one list of numbers", "accelerations")
        check_count(samples, 2, MAX_SAMPLES, "accelerations")
        if not np.isfinite(samples).all():
            index = int(np.argmin(np.isfinite(samples)))
            raise InputError(f"must be finite, got {samples[index]}", "accelerations", index)
        samples.flags.writeable = False
        object.__setattr__(self, "accelerations", samples)
        if self.pga > LARGEST_PEAK:
            detail = f"must peak at no more than {LARGEST_PEAK:g} m/s², got {self.pga:.4g}"
            raise InputError(detail, "accelerations")

    @property
    def pga(self) -> float:
        """Peak ground acceleration, in m/s²."""
        return float(np.abs(self.accelerations).max())

    @property
    def duration(self) -> float:
        """The time from the first sample to the last, in s."""
        return (len(self.accelerations) - 1) * self.dt

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Channel)
            and (self.name, self.dt, self.vertical) == (other.name, other.dt, other.vertical)
            and np.array_equal(self.accelerations, other.accelerations)
        )

    def __hash__(self) -> int:
        return hash((self.name, self.dt, self.vertical, len(self.accelerations)))


@dataclass(frozen=True)
class Record:
    """A recorded ground motion: the acceleration channels of one file.

    Attributes:
        format: Format in which the file was read, such as ``peer_at2_west2`` or ``two_column``.
        channels: The acceleration histories, in the file's order.
        title: Event and station, or whatever title the file gives.
        warnings: Warnings about the file and its values.
    """

    format: str
    channels: tuple[Channel, ...]
    title: str = ""
    warnings: tuple[Notice, ...] = ()

    def __post_init__(self) -> None:
        check_count(self.channels, 1, MAX_CHANNELS, "channels")

    def channel(self, number: int | None = None) -> Channel:
        """One of the record's channels.

        Args:
            number [-]: Its place in the file, from 1. None stands for the only one.
        """
        count = len(self.channels)
        if number is None and count == 1:
            return self.channels[0]
        if number is not None and 1 <= number <= count:
            return self.channels[number - 1]
        listed = ", ".join(f"{n} ({each.name})" for n, each in enumerate(self.channels, start=1))
        fault = "say which channel to use" if number is None else f"there is no channel {number}"
        raise InputError(f"{fault}: the record has {listed}", "channel")
