"""Several sets of dampers on one building and one suite: measures, percentage tables and ranks."""

from dashpot.comparison._results import (
    CaseDesign,
    ComparedCase,
    Comparison,
    FrameFigures,
    Measures,
    PercentageRow,
    PercentageTable,
    Placing,
    Ranking,
    RunOutcome,
    StoreyFigures,
    Summary,
    Totals,
)
from dashpot.comparison.candidates import Candidate, compare

__all__ = [
    "Candidate",
    "CaseDesign",
    "ComparedCase",
    "Comparison",
    "FrameFigures",
    "Measures",
    "PercentageRow",
    "PercentageTable",
    "Placing",
    "Ranking",
    "RunOutcome",
    "StoreyFigures",
    "Summary",
    "Totals",
    "compare",
]
