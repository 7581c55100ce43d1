"""A search that ends with nothing to verify still says which records it ran on."""

from dataclasses import replace
from typing import Any

from dashpot_jobs.kinds.base import Workspace
from dashpot_jobs.kinds.suite_summary import summarise_suite
from dashpot_jobs.kinds.verification import suite_source
from dashpot_jobs.schemas.verification import VerificationRequest


def with_suite(result: Any, request: VerificationRequest, workspace: Workspace) -> Any:
    """The result with its ``suite`` and the records' warnings: wrong records may be the cause."""
    suite, notices = summarise_suite(suite_source(request, workspace.records), workspace)
    return replace(result, suite=suite, warnings=tuple(dict.fromkeys([*result.warnings, *notices])))
