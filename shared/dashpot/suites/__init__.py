"""Suites of ground motions: scaled to a hazard, checked against rules, and exported."""

from dashpot.suites._damped import DampedCheck, check_damped, damped_warnings
from dashpot.suites._pairs import generate_orthogonal
from dashpot.suites._rules import RuleCheck, SuiteCheck, SuiteRules, check_suite
from dashpot.suites._scaling import Scaling, scale_factors
from dashpot.suites._writers import to_at2, to_csv

__all__ = [
    "DampedCheck",
    "RuleCheck",
    "Scaling",
    "SuiteCheck",
    "SuiteRules",
    "check_damped",
    "check_suite",
    "damped_warnings",
    "generate_orthogonal",
    "scale_factors",
    "to_at2",
    "to_csv",
]
