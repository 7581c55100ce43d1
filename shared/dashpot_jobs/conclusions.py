"""The conclusions of results that were stored without one."""

import json
import logging
from dataclasses import replace
from typing import Any

import msgspec

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.schedule.words import stored_strokes_conclusion
from dashpot_jobs.encoding import from_json, to_json
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.kinds.base import JobKind, Json
from dashpot_jobs.ledger import ENVELOPE_FIELDS, Job, Jobs
from dashpot_jobs.schemas.fields import loader

_UNKNOWN = Conclusion(
    status="not_verified",
    summary="This result was stored without a conclusion, and none could be drawn from it.",
    reasons=(Notice("not_run", "Run the job's request again."),),
)

_log = logging.getLogger(__name__)


def loaded_request(kind: JobKind[Any], posted: bytes) -> Any:
    """A job's request, loaded again from the body as it was posted."""
    body = json.loads(posted)
    return loader(kind.schema).load({k: body[k] for k in body if k not in ENVELOPE_FIELDS})


def concluded_job(jobs: Jobs, owner: str, job: Job) -> Job:
    """A job that has succeeded, with its conclusion. One that is worked out here is kept."""
    if not job.lacks_conclusion or (result := concluded_result(jobs, owner, job)) is None:
        return job
    conclusion = from_json(msgspec.json.decode(result)["conclusion"], Conclusion)
    if conclusion != _UNKNOWN:
        jobs.note_conclusion(job.id, conclusion)
    return replace(job, conclusion=conclusion)


def concluded_result(jobs: Jobs, owner: str, job: Job) -> bytes | None:
    """The job's result as JSON. Conclusions are added where it has none, and nothing is changed."""
    stored = jobs.result(owner, job.id)
    if stored is None or b'"conclusion":{' in stored:  # in text, the quotes would be escaped
        return stored
    if (posted := jobs.request(owner, job.id)) is None:
        return None
    result = msgspec.json.decode(stored)
    try:
        kind = KINDS[job.kind]
        add_conclusions(kind, loaded_request(kind, posted), result)
    except Exception:  # the figures must still open, and so must the list that the job is in
        _log.exception("No conclusion could be drawn", extra={"job_id": job.id})
        result["conclusion"] = to_json(_UNKNOWN)
    return msgspec.json.encode(result)


def add_conclusions(kind: JobKind[Any], request: Any, result: Json) -> None:
    """Put into a stored result, and its parts, the conclusions that it would be given today."""
    _copy_conclusions(to_json(kind.concluded(request, from_json(result, kind.result_type))), result)


def _copy_conclusions(source: Any, stored: Any) -> None:
    if isinstance(source, list) and isinstance(stored, list):
        for pair in zip(source, stored, strict=False):
            _copy_conclusions(*pair)
    elif isinstance(source, dict) and isinstance(stored, dict):
        for name in source.keys() & stored.keys():
            _copy_conclusions(source[name], stored[name])
        if "conclusion" in source:
            stored["conclusion"] = source["conclusion"]
        if "sizes" in stored and "basis" in stored:
            _flag_short_strokes(source, stored)


def _flag_short_strokes(today: Json, schedule: Json) -> None:
    """A stored schedule keeps its figures, so it must say if its strokes do not cover the runs."""
    pairs = zip(today["sizes"], schedule["sizes"], strict=True)
    if any(
        (new.get("greatest_stroke") or 0) > (old["stroke"] or 0) * 1.000001 for new, old in pairs
    ):
        conclusion = stored_strokes_conclusion(from_json(today["conclusion"], Conclusion))
        for part in (schedule, *schedule["sizes"]):
            part["conclusion"] = to_json(conclusion)
