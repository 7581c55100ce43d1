"""What the search asks for, and what it is told."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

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


@dataclass(frozen=True)
class Batch:
    """Designs that can be run side by side, each on every record."""

    stage: str
    designs: tuple[Design, ...]


@dataclass(frozen=True)
class Ask:
    """A batch that is worked out only if its trials are not known yet."""

    stage: str
    designs: Callable[[], tuple[Design, ...]]


# A part of the search. It goes on from the designs that it is told of, not those it asked for.
Steps = Generator[Ask, tuple[Trial, ...], T]
