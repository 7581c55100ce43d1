"""Suites of ground motions: scaled to a hazard, checked against rules, and exported."""

from dashpot.suites._pairs import generate_orthogonal
from dashpot.suites._writers import to_at2, to_csv
from dashpot.suites.damped import DampedCheck, check_damped, damped_warnings
from dashpot.suites.motions import Component, Generate, Motions, RecordUse
from dashpot.suites.rules import RuleCheck, SuiteCheck, SuiteRules, check_suite
from dashpot.suites.scaling import Method, Scaling, scale_factors
from dashpot.suites.summary import UsedMotion, UsedSuite

__all__ = [
    "Component",
    "DampedCheck",
    "Generate",
    "Method",
    "Motions",
    "RecordUse",
    "RuleCheck",
    "Scaling",
    "SuiteCheck",
    "SuiteRules",
    "UsedMotion",
    "UsedSuite",
    "check_damped",
    "check_suite",
    "damped_warnings",
    "generate_orthogonal",
    "scale_factors",
    "to_at2",
    "to_csv",
]
