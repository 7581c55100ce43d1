"""Calculation reports: one self-contained HTML page for a request and its result.

A report computes no engineering, and needs no service. Only the names here are public.
"""

import html
import os
from pathlib import Path

from dashpot import __version__
from dashpot.core.ranges import check_choice
from dashpot.core.units import SYSTEMS, System
from dashpot_reports.finding import kind_of, report_of
from dashpot_reports.framework.document import Context
from dashpot_reports.framework.page import render

__all__ = ["Document", "report"]


class Document(str):
    """A report as HTML: a string that can also be saved, and that a notebook shows as a page."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the report to a file, in UTF-8.

        Args:
            path: The file, such as ``"report.html"``. One that exists is replaced.
        """
        Path(path).write_bytes(self.encode(errors="replace"))

    def _repr_html_(self) -> str:
        """In a frame of its own, so that its styles do not reach the notebook."""
        style = "width: 100%; height: 80vh; border: 0"
        return f'<iframe sandbox srcdoc="{html.escape(self)}" style="{style}"></iframe>'


def report(request: object, result: object, *, units: System = "si") -> Document:
    """The calculation report of an analysis, as the service gives it.

    Args:
        request: What was analysed, such as a ``FiveStepRequest`` or a ``VerificationRequest``.
        result: The result of that request.
        units: ``"si"`` for kN, mm and m, or ``"us"`` for kip, in and ft.

    Raises:
        TypeError: If no report takes a request and a result of these types.
        InputError: If the units are neither of those.
    """
    check_choice(units, SYSTEMS, "units")
    context = Context(units=SYSTEMS[units], version=__version__)
    return Document(render(report_of(kind_of(request, result), request, result, context), context))
