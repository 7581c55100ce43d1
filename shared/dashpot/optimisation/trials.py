"""The designs that a search tries, and what their runs show."""

from dataclasses import dataclass

# C of one device at each of the problem's positions, and 0 where there is none.
Design = tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """One design under one record, or under the suite. After a failure it has no figures.

    The fields are named after the limits. A storey's figure is listed for each of the problem's
    ``places``, and a device's for each of its ``positions``, with 0 where there is no device.
    With bounds, a suite's figures are the greatest at lower, nominal and upper properties.
    """

    failure: str | None = None
    drift_ratio: tuple[float, ...] = ()
    residual_drift_ratio: tuple[float, ...] = ()  # only if it has a limit
    acceleration: tuple[float, ...] = ()  # only if it has a limit
    damper_force: tuple[float, ...] = ()
    damper_stroke: tuple[float, ...] = ()
    nominal_force: tuple[float, ...] = ()  # these two only for a suite, at nominal properties
    nominal_stroke: tuple[float, ...] = ()
    worst_stroke: tuple[float, ...] = ()  # for a suite whose schedule covers every run

    @property
    def ordered_stroke(self) -> tuple[float, ...]:
        """What each device's design stroke is a multiple of."""
        return self.worst_stroke or self.damper_stroke


@dataclass(frozen=True)
class Trial:
    """A design that was run, and its outcome on the suite."""

    design: Design
    outcome: Outcome
