"""A search that ends with nothing to verify still says which records it ran on."""

from dataclasses import replace
from typing import Any

from dashpot.analysis.plausibility import building_notices
from dashpot_jobs.kinds.base import Workspace
from dashpot_jobs.kinds.suite_summary import summarise_suite
from dashpot_jobs.kinds.verification import suite_source
from dashpot_jobs.schemas.verification import VerificationRequest


def with_suite(result: Any, request: VerificationRequest, workspace: Workspace) -> Any:
    """The result with its ``suite`` and the inputs' warnings: wrong input may be the cause."""
    suite, notices = summarise_suite(suite_source(request, workspace.records), workspace)
    warnings = [*building_notices(request.building), *result.warnings, *notices]
    return replace(result, suite=suite, warnings=tuple(dict.fromkeys(warnings)))
