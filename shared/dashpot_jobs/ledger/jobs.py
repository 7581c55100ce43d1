"""The API's side of the ledger: submit a job, follow it, fetch its result, end it."""

import json
import re
import secrets
import time
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING, Any

import msgspec

from dashpot.core import Conclusion
from dashpot.errors import InputError
from dashpot_jobs.encoding import to_json
from dashpot_jobs.ledger.search import JobFilter, search
from dashpot_jobs.ledger.store import STORED_FORMAT, Store, check_format, encode, key, pack, unpack
from dashpot_jobs.ledger.tickets import FIRST_TICKETS, Tickets
from dashpot_jobs.ledger.values import Delivery, Idempotency, Job, JobError, Page, Progress, Status
from dashpot_jobs.ledger.work import MAX_UNITS
from dashpot_jobs.webhooks import Webhook

if TYPE_CHECKING:  # importing the kinds would load the engineering into every process
    from dashpot_jobs.kinds.base import Split

_JOB_ID = re.compile(r"[0-9a-f]{32}")
_EPOCH = datetime.fromtimestamp(0, UTC)


class TooManyJobsError(Exception):
    """The owner has as many unfinished jobs as the settings allow."""


class KeyReusedError(Exception):
    """The idempotency key belongs to a job that was made by a different request."""


class Jobs:
    """The API's access to the ledger: it submits, lists, follows and ends an owner's jobs.

    Another owner's job is None, like one that does not exist. Every method may raise
    LedgerUnavailableError.

    Args:
        store: The connection to Redis.
        owner: In any method, the name of the API key to which the job belongs.
        job_id: In any method, the job's id.
        idempotency: In any method, what recognises a repeat of the request, if it has a key.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        self._tickets = Tickets(store.settings)

    def admit(self, owner: str, idempotency: Idempotency | None = None) -> Job | None:
        """The job that this request has already made, if any. It stores nothing.

        Raises KeyReusedError and TooManyJobsError as ``submit`` would, before any work is spent.
        """
        reply = self._store.run("admit", owner, *self._conditions(idempotency))
        return None if reply is None else _answer(*reply)

    def submit(
        self,
        owner: str,
        *,
        kind: str,
        body: bytes,
        split: "Split",
        metadata: Mapping[str, Any] | None = None,
        webhook: Webhook | None = None,
        idempotency: Idempotency | None = None,
    ) -> Job:
        """Store a job whole, then wake the workers.

        A repeat of an idempotent request stores nothing, and returns the job that the first made.

        Args:
            kind: The job's kind.
            body: The request's JSON, as it was posted.
            split: The units of the first stage, and the records that the job uses.
            metadata: The user's own data.
            webhook: Where to report the job's end.
        """
        if len(split.units) > MAX_UNITS:
            raise InputError(
                f"a job has at most {MAX_UNITS} units of work, and this would have"
                f" {len(split.units)}: divide it into several jobs"
            )
        record_ids = sorted(split.record_ids)
        outcome, value = self._store.run(
            "submit",
            secrets.token_hex(16),
            owner,
            kind,
            STORED_FORMAT,
            encode(dict(metadata or {})),
            pack(body),
            encode(vars(webhook)) if webhook else b"",
            *self._conditions(idempotency),
            len(record_ids),
            *record_ids,
            *(encode(unit) for unit in split.units),
        )
        if outcome == b"stored":
            self._tickets.publish(min(max(len(split.units), 1), FIRST_TICKETS))
        return _answer(outcome, value)

    def page(self, owner: str, wanted: JobFilter, limit: int, before: int | None = None) -> Page:
        """One page of jobs, newest first.

        Args:
            wanted: Which jobs to list.
            limit [-]: Maximum number of jobs.
            before [-]: The ``next`` of the page before.
        """
        ids, following = search(self._store, owner, wanted, limit, before)
        with self._store.client() as client, client.pipeline(transaction=False) as pipeline:
            for job_id in ids:
                pipeline.hgetall(key("job", job_id))
            # Since the search, a job may have been deleted or have moved on.
            jobs = [_job(fields) for fields in pipeline.execute() if fields]
        return Page(jobs=tuple(job for job in jobs if wanted.takes(job.status)), next=following)

    def get(self, owner: str, job_id: str) -> Job | None:
        """The job as it stands."""
        if not _JOB_ID.fullmatch(job_id):
            return None
        with self._store.client() as client:
            fields = client.hgetall(key("job", job_id))
        return _job(fields) if fields.get(b"owner") == owner.encode() else None

    def wait(self, owner: str, job_id: str, seconds: float) -> Job | None:
        """The job as soon as it finishes, or as it stands when the time is up.

        Args:
            seconds [s]: Longest time to wait.
        """
        deadline = time.monotonic() + seconds
        job = self.get(owner, job_id)
        if job is None or job.status.finished or seconds <= 0:
            return job
        with self._store.client() as client, client.pubsub() as news:
            news.subscribe(key("finished", job_id))
            # The first message confirms the subscription, so the look after it misses nothing.
            while job and not job.status.finished and (left := deadline - time.monotonic()) > 0:
                news.get_message(timeout=left)
                job = self.get(owner, job_id)
        return job

    def request(self, owner: str, job_id: str) -> bytes | None:
        """The body as it was posted."""
        return self._document(owner, job_id, "request")

    def result(self, owner: str, job_id: str) -> bytes | None:
        """The result as JSON, or None unless the job has succeeded."""
        return self._document(owner, job_id, "result")

    def file(self, owner: str, job_id: str, name: str) -> bytes | None:
        """A file that the job's units attached.

        Args:
            name: The file's name.
        """
        if self.get(owner, job_id) is None:
            return None
        with self._store.client() as client:
            packed = client.hget(key("job", job_id, "files"), name)
        return None if packed is None else unpack(packed)

    def note_conclusion(self, job_id: str, conclusion: Conclusion) -> None:
        """Store a job's conclusion, so that lists need not read its result again.

        Args:
            conclusion: The one drawn from its stored result.
        """
        self._store.run("note_conclusion", job_id, encode(to_json(conclusion)))

    def cancel(self, owner: str, job_id: str) -> Job | None:
        """Cancel a job, and return it. One that had already finished is left as it was."""
        if not _JOB_ID.fullmatch(job_id):
            return None
        fields = self._store.run("cancel", job_id, owner)
        return _job(_paired(fields)) if fields else None

    def delete(self, owner: str, job_id: str) -> bool:
        """Cancel the job if it is unfinished, then remove it. False if there is no such job."""
        return bool(_JOB_ID.fullmatch(job_id) and self._store.run("delete", job_id, owner))

    def _conditions(self, idempotency: Idempotency | None) -> tuple[str, str, int]:
        most = self._store.settings.unfinished_jobs
        return (idempotency.key, idempotency.fingerprint, most) if idempotency else ("", "", most)

    def _document(self, owner: str, job_id: str, name: str) -> bytes | None:
        if self.get(owner, job_id) is None:
            return None
        with self._store.client() as client:
            packed = client.get(key("job", job_id, name))
        return None if packed is None else unpack(packed)


def _answer(outcome: bytes, value: Any) -> Job:
    if outcome == b"no_record":
        raise InputError(f"there is no record {value.decode()!r}")
    if outcome == b"key_reused":
        raise KeyReusedError(f"was used for a different request, which made job {value.decode()}")
    if outcome == b"too_many":
        raise TooManyJobsError(f"You have {value} unfinished jobs, and may have no more.")
    return _job(_paired(value))


def _paired(flat: list[bytes]) -> dict[bytes, bytes]:
    return dict(zip(flat[::2], flat[1::2], strict=True))


def _job(fields: Mapping[bytes, bytes]) -> Job:
    check_format(int(fields[b"format"]), "the job")
    error, conclusion = fields.get(b"error"), fields.get(b"conclusion")
    return Job(
        id=fields[b"id"].decode(),
        kind=fields[b"kind"].decode(),
        status=Status(fields[b"status"].decode()),
        progress=Progress(
            done=int(fields[b"done"]),
            total=int(fields[b"total"]),
            phase=fields.get(b"phase", b"").decode() or msgspec.UNSET,
        ),
        created_at=_time(fields[b"created"]),
        started_at=_time(fields[b"started"]) if b"started" in fields else None,
        finished_at=_time(fields[b"finished"]) if b"finished" in fields else None,
        metadata=json.loads(fields[b"metadata"]),
        error=msgspec.convert(json.loads(error), JobError) if error else None,
        webhook=_delivery(fields),
        conclusion=msgspec.convert(json.loads(conclusion), Conclusion) if conclusion else None,
    )


def _delivery(fields: Mapping[bytes, bytes]) -> Delivery | None:
    if b"webhook" not in fields:
        return None
    delivery = {
        "status": fields[b"webhook-state"].decode(),
        "attempts": int(fields.get(b"webhook-attempts", 0)),
        "error": fields.get(b"webhook-error", b"").decode() or None,
    }
    return msgspec.convert(delivery, Delivery)


def _time(milliseconds: bytes) -> datetime:
    return _EPOCH + timedelta(milliseconds=int(milliseconds))
