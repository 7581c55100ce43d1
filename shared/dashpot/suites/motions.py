"""Which ground motions an analysis uses: stored records, or artificial ones."""

from dataclasses import dataclass, field

from dashpot.core.docstrings import with_inherited_attributes
from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import DIRECTIONS, freeze
from dashpot.errors import InputError
from dashpot.model import Direction
from dashpot.motions.artificial import higher_dampings
from dashpot.suites.rules import SuiteRules
from dashpot.suites.scaling import Scaling

MAX_RECORDS = 1000
_SCALE = Range(0.001, 1000)


@dataclass(frozen=True, kw_only=True)
class Component:
    """One horizontal component of ground motion: a channel of a stored record, and its scale.

    Attributes:
        id: Identifier of the record: from its upload to the service, or its key in the ``records``
            that a workflow is given.
        channel [-]: Channel of the record, from 1. Needed if it has several.
        scale [-]: Scale factor, negative to reverse the record. By default 1; for a second
            component, that of the first.
    """

    id: str
    channel: int | None = None
    scale: float | None = None

    def __post_init__(self) -> None:
        if self.scale is not None and not _SCALE.low <= abs(self.scale) <= _SCALE.high:
            detail = f"must be {_SCALE}, or negative to reverse the record, got {self.scale:g}"
            raise InputError(detail, "scale")


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class RecordUse(Component):
    """One ground motion of a suite, from stored records: a main component, and perhaps a second.

    Attributes:
        orthogonal: A second component, at right angles to the first. For a 3D building only.
    """

    orthogonal: Component | None = None


@dataclass(frozen=True, kw_only=True)
class Generate:
    """Artificial records to generate, matched to the hazard's spectrum.

    Attributes:
        count [-]: Number of records.
        seed [-]: Seed of the random numbers. The same request always gives the same records.
        pairs: Whether each record gets an uncorrelated second component, for a 3D building.
        dampings [-]: Damping ratios, from 0.05 to 0.4, at which the records match the hazard; 0.05
            is always matched. With dampers, use [0.05, 0.15, 0.3].
    """

    count: int = 7
    seed: int = 0
    pairs: bool = False
    dampings: tuple[float, ...] = (0.05,)

    def __post_init__(self) -> None:
        freeze(self)
        Range(1, MAX_RECORDS).check(self.count, "count")
        Range(0, 2**53).check(self.seed, "seed")
        higher_dampings(self.dampings)


@dataclass(frozen=True, kw_only=True)
class Motions:
    """The suite of ground motions for an analysis: stored records, or generated ones.

    Attributes:
        records: Stored records to use. Give this or ``generate``.
        generate: Artificial records to generate for the hazard, in place of ``records``.
        direction: Direction of the main components. By default the design's, or else x or the plane
            of a 2D building.
        scale [-]: Scale factor on every record, besides its own scale or ``scaling``.
        scaling: How to scale each stored record to the hazard. By default none is.
        rules: Thresholds against which the suite is checked, in place of the defaults.
    """

    records: tuple[RecordUse, ...] | None = None
    generate: Generate | None = None
    direction: Direction | None = None
    scale: float = 1.0
    scaling: Scaling | None = None
    rules: SuiteRules = field(default_factory=SuiteRules)

    def __post_init__(self) -> None:
        freeze(self)
        if self.direction is not None:
            check_choice(self.direction, DIRECTIONS, "direction")
        if (self.records is None) == (self.generate is None):
            raise InputError("give exactly one of records and generate")
        if self.records is not None:
            check_count(self.records, 1, MAX_RECORDS, "records")
        _SCALE.check(self.scale, "scale")
        if self.scaling and self.generate:
            raise InputError("is for uploaded records: generated ones match already", "scaling")
        for index, use in enumerate(self.records or () if self.scaling else ()):
            if any(part and abs(part.scale or 1) != 1 for part in (use, use.orthogonal)):
                detail = "scaling chooses this record's scale: leave it out, or give -1 to reverse"
                raise InputError(detail, "records", index)

    @property
    def count(self) -> int:
        """The number of records. A pair of components counts as one."""
        return self.generate.count if self.generate else len(self.records or ())
