"""Calculation reports: one self-contained page for each result.

A report is drawn from a result and its request, and computes no engineering.
"""

import importlib
from typing import Any

from dashpot.core.quantities import messages_in
from dashpot_reports.framework.document import Context, Report


def report_of(name: str, request: Any, result: Any, context: Context) -> Report:
    """``name`` is a kind of job, or the name that a route gives. Its module is named after it."""
    module = importlib.import_module(f"{__name__}.kinds.{name.replace('-', '_')}")
    request, result = messages_in(context.units, (request, result))
    report: Report = module.report(request, result, context)
    return report
