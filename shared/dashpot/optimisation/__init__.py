"""The least costly dampers that keep a building inside its limits under a suite of records."""

from dashpot.optimisation._brief import Margins, OptimisationBrief
from dashpot.optimisation._driver import optimise
from dashpot.optimisation._results import (
    HistoryStep,
    LimitUse,
    Optimum,
    StoreyProfile,
    TriedDesign,
)

__all__ = [
    "HistoryStep",
    "LimitUse",
    "Margins",
    "OptimisationBrief",
    "Optimum",
    "StoreyProfile",
    "TriedDesign",
    "optimise",
]
