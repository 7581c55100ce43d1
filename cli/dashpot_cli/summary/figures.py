"""Which function prints a kind's figures, and what is printed for a kind that has none."""

from collections.abc import Callable

from dashpot.core.wording import words
from dashpot_cli.summary.sheet import Json, Sheet, figure
from dashpot_jobs.kinds import kind_named

Printer = Callable[[Sheet, Json], None]

_printers: dict[str, Printer] = {}


def summarises(*kinds: str) -> Callable[[Printer], Printer]:
    """Mark a function as the one that prints the figures of these kinds."""

    def mark(printer: Printer) -> Printer:
        _printers.update((kind_named(kind).name, printer) for kind in kinds)
        return printer

    return mark


def print_figures(sheet: Sheet, kind: str, result: Json) -> None:
    if kind in _printers:
        _printers[kind](sheet, result)
        return
    # JSON does not say what a number measures, so none can be put into the sheet's units.
    rows = [
        (words(name), figure(value) if isinstance(value, float) else value)
        for name, value in result.items()
        if type(value) in (int, float)
    ]
    sheet.say(kind.replace("-", " ").capitalize(), "bold")
    if rows:
        sheet.table(("", "value in SI\n(N, m, s, kg)"), rows, words=(0,))
