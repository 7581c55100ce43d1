"""The least costly dampers that keep a building inside its limits under a suite of records."""

from dashpot.optimisation._brief import Margins, OptimisationBrief
from dashpot.optimisation._catalogue import CatalogueDevice
from dashpot.optimisation._driver import optimise
from dashpot.optimisation._results import (
    HistoryStep,
    LimitUse,
    Optimum,
    StoreyProfile,
    TriedDesign,
)
from dashpot.optimisation._sizes_results import Order, Size, Sizing

__all__ = [
    "CatalogueDevice",
    "HistoryStep",
    "LimitUse",
    "Margins",
    "OptimisationBrief",
    "Optimum",
    "Order",
    "Size",
    "Sizing",
    "StoreyProfile",
    "TriedDesign",
    "optimise",
]
