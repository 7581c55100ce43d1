"""The least costly dampers that keep a building inside its limits under a suite of records."""

from dashpot.optimisation._results import (
    HistoryStep,
    LimitUse,
    Optimum,
    StoreyProfile,
    TriedDesign,
)
from dashpot.optimisation._sizes_results import Order, Size, Sizing
from dashpot.optimisation.brief import Margins, Objective, OptimisationBrief
from dashpot.optimisation.catalogue import CatalogueDevice
from dashpot.optimisation.driver import optimise

__all__ = [
    "CatalogueDevice",
    "HistoryStep",
    "LimitUse",
    "Margins",
    "Objective",
    "OptimisationBrief",
    "Optimum",
    "Order",
    "Size",
    "Sizing",
    "StoreyProfile",
    "TriedDesign",
    "optimise",
]
