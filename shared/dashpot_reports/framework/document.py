"""What a report is made of. A ``str`` is always shown as text; ``equations.rich`` adds symbols."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from dashpot.core import Conclusion
from dashpot.core.conclusion import Tone, tone_of
from dashpot.core.units import ABSENT, Unit, Units, Value
from dashpot.errors import Notice
from dashpot_jobs.ledger import Job


@dataclass(frozen=True, kw_only=True)
class Context:
    """What a report knows beside its request and result."""

    units: Units
    version: str  # that computed the result
    job: Job | None = None


@dataclass(frozen=True)
class Mark:
    """A cell or a fact that carries a status, in words, sign and colour."""

    text: str
    status: Tone


Cell = str | int | Value | Mark | None


@dataclass(frozen=True)
class Paragraph:
    """With a ``status`` it is set off in a box."""

    text: str
    status: Tone | None = None


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    """Names and their values. A fact whose value is None is left out."""

    items: Sequence[tuple[str, Cell]]


@dataclass(frozen=True)
class Column:
    """With a ``unit`` its values are numbers in SI. Neighbours of one ``group`` share a head."""

    head: str
    values: Sequence[float | Cell]
    unit: Unit | None = None
    group: str = ""

    @property
    def numeric(self) -> bool:
        numbers = (value is None or isinstance(value, int | float | Value) for value in self.values)
        return self.unit is not None or all(numbers)

    def cells(self) -> list[str | Mark]:
        numbers = [value if isinstance(value, int | float) else None for value in self.values]
        printed = (self.unit or Unit("")).column(numbers)
        return [
            text if isinstance(value, float) or (self.unit and number is not None) else _cell(value)
            for value, number, text in zip(self.values, numbers, printed, strict=True)
        ]


@dataclass(frozen=True)
class Table:
    """A column that holds only None is left out, and so are the rows past ``most_rows``.

    ``forces`` has one for each row. With it, a long table keeps the rows that carry most.
    """

    caption: str
    columns: Sequence[Column]
    note: str = ""
    most_rows: int = 200
    forces: Sequence[float] = ()


@dataclass(frozen=True, kw_only=True)
class Step:
    """An equation, printed with its symbols and again with ``values``. See ``equations``."""

    title: str
    equation: str
    source: str = ""
    values: Mapping[str, Value | float] = field(default_factory=dict)
    result: Value | None = None  # from the result: a report never evaluates the equation
    note: str = ""


@dataclass(frozen=True)
class Figure:
    """Made by ``figures.drawn``."""

    svg: str
    caption: str


@dataclass(frozen=True)
class Section:
    """Among the blocks of another, it is a subsection. One with no blocks is left out."""

    title: str
    blocks: Sequence["Block | None"]


Block = Paragraph | Bullets | Facts | Table | Step | Figure | Section


@dataclass(frozen=True)
class Verdict:
    """The box that opens a report: the result's conclusion, and figures to remember.

    ``finding`` says in the report's units what the conclusion says without any. ``peaks`` follows
    the box.
    """

    conclusion: Conclusion | None  # the routes give every result one, whichever release stored it
    figures: Sequence[tuple[str, Cell]] = ()
    finding: str = ""
    peaks: Table | None = None

    @property
    def status(self) -> Tone:
        assert self.conclusion is not None
        return tone_of(self.conclusion)


@dataclass(frozen=True, kw_only=True)
class Report:
    """In the order in which it is printed. A section that is None is left out."""

    title: str
    subject: str | None = None  # such as the building's name
    verdict: Verdict
    warnings: Sequence[Notice] = ()
    schedule: Section | None = None
    sections: Sequence[Section | None] = ()

    @property
    def other_warnings(self) -> list[Notice]:
        """Those that do not already stand above them, as reasons for the conclusion."""
        reasons = self.verdict.conclusion.reasons if self.verdict.conclusion else ()
        return [
            warning
            for warning in dict.fromkeys(self.warnings)
            if not any(reason.message.startswith(warning.message) for reason in reasons)
        ]


def _cell(value: float | Cell) -> str | Mark:
    if value is None:
        return ABSENT
    return value if isinstance(value, str | Mark) else str(value)
