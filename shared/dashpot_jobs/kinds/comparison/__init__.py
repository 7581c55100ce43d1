"""A comparison as a job: its cases, their runs, and its files."""

from dashpot_jobs.kinds.comparison._kind import ComparisonKind, ComparisonResult

__all__ = ["ComparisonKind", "ComparisonResult"]
