"""What a report is made of. A ``str`` is always shown as text; ``equations.rich`` adds symbols."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Protocol

from dashpot.core import Conclusion
from dashpot.core.conclusion import Tone, tone_of
from dashpot.core.units import ABSENT, Unit, Units, Value
from dashpot.errors import Notice


class Job(Protocol):
    """What a report says of the job that computed its result, if a service did."""

    @property
    def id(self) -> str: ...

    @property
    def finished_at(self) -> datetime | None: ...

    @property
    def metadata(self) -> Mapping[str, object]: ...


@dataclass(frozen=True, kw_only=True)
class Context:
    """What a report knows beside its request and result.

    Attributes:
        units: The units to print in.
        version: The version of Dashpot that computed the result.
        job: The job that computed it, if any.
    """

    units: Units
    version: str
    job: Job | None = None


@dataclass(frozen=True)
class Mark:
    """A cell or a fact that carries a status, in words, sign and colour."""

    text: str
    status: Tone


Cell = str | int | Value | Mark | None


@dataclass(frozen=True)
class Paragraph:
    """A paragraph of text. With a ``status`` it is set off in a coloured box."""

    text: str
    status: Tone | None = None


@dataclass(frozen=True)
class Bullets:
    """A bulleted list."""

    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    """Names and their values. A fact whose value is None is left out."""

    items: Sequence[tuple[str, Cell]]


@dataclass(frozen=True)
class Column:
    """A column of a table.

    With a ``unit`` its values are numbers in SI. Neighbours of one ``group`` share a heading.
    """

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
    """A numbered table. Columns that hold only None are left out, and rows past ``max_rows``.

    ``forces`` has one for each row. With it, a long table keeps the rows that carry most.
    """

    caption: str
    columns: Sequence[Column]
    note: str = ""
    max_rows: int = 200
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
    """A numbered plot or drawing with its caption, as ``plots.drawn`` makes it."""

    svg: str
    caption: str


@dataclass(frozen=True)
class Section:
    """A titled section, or a subsection if it lies in another. An empty one is left out."""

    title: str
    blocks: Sequence["Block | None"]


Block = Paragraph | Bullets | Facts | Table | Step | Figure | Section


@dataclass(frozen=True)
class Verdict:
    """The box that opens a report: the result's conclusion, and its key values.

    ``finding`` says in the report's units what the conclusion says without any. ``peaks`` follows
    the box.
    """

    conclusion: Conclusion | None  # the routes give every result one, whichever release stored it
    key_values: Sequence[tuple[str, Cell]] = ()
    finding: str = ""
    peaks: Table | None = None

    @property
    def status(self) -> Tone:
        assert self.conclusion is not None
        return tone_of(self.conclusion)


@dataclass(frozen=True, kw_only=True)
class Report:
    """A whole report, in the order in which it is printed. A section that is None is left out."""

    title: str
    subject: str | None = None  # such as the building's name
    verdict: Verdict
    warnings: Sequence[Notice] = ()
    schedule: Section | None = None
    sections: Sequence[Section | None] = ()

    @property
    def other_warnings(self) -> list[Notice]:
        """The warnings that are not already given as reasons for the conclusion."""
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
