"""Several sets of dampers on one building and one suite: measures, percentage tables and ranks."""

from dashpot.comparison._candidates import Candidate, compare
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
from dashpot.comparison.request import ComparisonRequest, DamperSet
from dashpot.comparison.study import DesignBasis, FurtherDesigns, Study, UnsolvedCase
from dashpot.comparison.workflow import ComparisonResult, run_comparison

__all__ = [
    "Candidate",
    "CaseDesign",
    "ComparedCase",
    "Comparison",
    "ComparisonRequest",
    "ComparisonResult",
    "DamperSet",
    "DesignBasis",
    "FrameFigures",
    "FurtherDesigns",
    "Measures",
    "PercentageRow",
    "PercentageTable",
    "Placing",
    "Ranking",
    "RunOutcome",
    "StoreyFigures",
    "Study",
    "Summary",
    "Totals",
    "UnsolvedCase",
    "compare",
    "run_comparison",
]
