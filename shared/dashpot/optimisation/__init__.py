"""The least costly dampers that keep a building inside its limits under a suite of records."""

from dashpot.optimisation._optimum import (
    HistoryStep,
    LimitUse,
    Optimum,
    Order,
    Size,
    Sizing,
    StoreyProfile,
    TriedDesign,
)
from dashpot.optimisation._procedure import optimise
from dashpot.optimisation._request import OptimisationRequest
from dashpot.optimisation.brief import Margins, Objective, OptimisationBrief
from dashpot.optimisation.catalogue import CatalogueDevice
from dashpot.optimisation.result import OptimisationResult, Proof, ProofAttempt
from dashpot.optimisation.workflow import optimise_and_verify

__all__ = [
    "CatalogueDevice",
    "HistoryStep",
    "LimitUse",
    "Margins",
    "Objective",
    "OptimisationBrief",
    "OptimisationRequest",
    "OptimisationResult",
    "Optimum",
    "Order",
    "Proof",
    "ProofAttempt",
    "Size",
    "Sizing",
    "StoreyProfile",
    "TriedDesign",
    "optimise",
    "optimise_and_verify",
]
