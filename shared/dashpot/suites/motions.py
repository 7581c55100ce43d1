"""Which ground motions an analysis uses: stored records, or artificial ones."""

from dataclasses import dataclass, field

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
    """One channel of a stored record."""

    id: str
    channel: int | None = None
    scale: float | None = None

    def __post_init__(self) -> None:
        if self.scale is not None and not _SCALE.low <= abs(self.scale) <= _SCALE.high:
            detail = f"must be {_SCALE}, or negative to reverse the record, got {self.scale:g}"
            raise InputError(detail, "scale")


@dataclass(frozen=True, kw_only=True)
class RecordUse(Component):
    """A stored record as one ground motion of a suite, with one or two components."""

    orthogonal: Component | None = None


@dataclass(frozen=True, kw_only=True)
class Generate:
    """Artificial records to generate, matched to the hazard's spectrum."""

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
    """A suite of ground motions: stored records, or artificial ones."""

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
        return self.generate.count if self.generate else len(self.records or ())
