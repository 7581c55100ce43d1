"""Text, tables and progress for people. Users' text is never taken for markup or escape codes."""

import io
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Column, Table
from rich.text import Text

from dashpot_cli.client import Job

# Control characters, halves of surrogate pairs, and marks that break or reorder a line.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]")
_UNBOUNDED = 10_000  # columns: a table keeps its own width, so that no figure is cut short
_WIDEST_TEXT = 48  # columns, of a cell of words


def plain(text: str) -> str:
    """With whatever a terminal would obey written as an escape, such as ``\\x1b``."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)


class Terminal:
    """Standard output, standard error, or a console of the caller's."""

    def __init__(self, *, stderr: bool = False, console: Console | None = None) -> None:
        self._stderr = stderr
        stream = sys.stderr if stderr else sys.stdout
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # not every encoding has α
        self.interactive = stream.isatty()
        self._console = console or self._new_console(_UNBOUNDED)
        self._screen = console or self._new_console(None)

    def _new_console(self, width: int | None) -> Console:
        return Console(stderr=self._stderr, width=width, markup=False, highlight=False, emoji=False)

    def say(self, text: str = "", style: str = "") -> None:
        """One paragraph. Only a terminal gets it wrapped, so that a log can be searched."""
        (self._screen if self.interactive else self._console).print(Text(plain(text), style))

    def table(
        self, headings: Sequence[str], rows: Iterable[Sequence[object]], words: Sequence[int] = ()
    ) -> None:
        """``words`` are the columns that hold words. Columns with nothing in them are left out."""
        cells = [["" if cell is None else plain(str(cell)) for cell in row] for row in rows]
        if not cells:
            return
        cells = [row + [""] * (len(headings) - len(row)) for row in cells]
        used = [index for index in range(len(headings)) if any(row[index] for row in cells)]
        narrow = self.interactive and shutil.get_terminal_size().columns < 110
        table = Table(box=box.SIMPLE_HEAD, collapse_padding=True, pad_edge=False)
        for index in used:
            table.add_column(
                Text("\n".join(map(plain, headings[index].split("\n")))),
                justify="left" if index in words else "right",
                max_width=_WIDEST_TEXT if narrow and index in words else None,
                overflow="fold",
            )
        for row in cells:
            table.add_row(*(Text(row[index]) for index in used))
        self._console.print(table)

    @contextmanager
    def activity(self, text: str) -> Iterator[Callable[[str], None]]:
        """A passing line, on a terminal only. What is yielded changes it."""
        if not self.interactive:
            yield lambda _: None
            return
        with self._screen.status(Text(plain(text))) as status:
            yield lambda new: status.update(Text(plain(new)))

    @contextmanager
    def progress(self, label: str, *, keep: bool = False) -> Iterator[Callable[[Job], None]]:
        """A bar for ``Client.wait``. Off a terminal it is silent, or with ``keep`` drawn once."""
        words = TextColumn("{task.description}", markup=False, table_column=Column(overflow="fold"))
        with Progress(
            words,
            BarColumn(20),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            console=self._screen,
            transient=not keep,
            disable=not (keep or self.interactive),
        ) as progress:
            bar = progress.add_task(label, total=None)

            def show(job: Job) -> None:
                doing = "Queued" if job.status == "queued" else job.progress.phase or label
                done, total = job.progress.done, job.progress.total
                progress.update(bar, description=plain(doing), completed=done, total=total)

            yield show
