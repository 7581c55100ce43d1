"""Whole sections that several reports share."""

from dashpot_reports.sections._checks import checks, peaks, verdict_of
from dashpot_reports.sections._closing import ENGINE_LABELS, assumptions, reproduction
from dashpot_reports.sections._inputs import inputs
from dashpot_reports.sections._schedule import schedule, schedule_basis
from dashpot_reports.sections._suite import suite
from dashpot_reports.sections._verification import verification

__all__ = [
    "ENGINE_LABELS",
    "assumptions",
    "checks",
    "inputs",
    "peaks",
    "reproduction",
    "schedule",
    "schedule_basis",
    "suite",
    "verdict_of",
    "verification",
]
