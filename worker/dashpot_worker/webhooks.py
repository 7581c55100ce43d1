"""Tells of finished jobs, as the Standard Webhooks specification has it: at least once each."""

import asyncio
import base64
import hmac
import logging
import random
import time
from contextlib import suppress
from http import HTTPStatus

import msgspec

from dashpot import __version__
from dashpot_jobs.ledger import Job, Jobs, LedgerUnavailableError, Store
from dashpot_jobs.ledger.outbox import Errand, Outbox
from dashpot_jobs.webhooks import signing_key
from dashpot_worker.posting import UNREACHABLE, post

MAX_ATTEMPTS = 14  # over about two days
_LONGEST_PAUSE = 10 * 3600.0  # s
_PATIENCE = 15.0  # s, for the whole of an attempt
_AT_ONCE = 64
_LOOK_EVERY = 0.2  # s

_log = logging.getLogger(__name__)


class Courier:
    """Several may run at once: each errand is leased to one."""

    def __init__(self, store: Store) -> None:
        self._settings = store.settings
        self._outbox, self._jobs = Outbox(store), Jobs(store)

    async def run(self) -> None:
        under_way: set[asyncio.Task[None]] = set()
        while True:
            with suppress(LedgerUnavailableError):
                room = _AT_ONCE - len(under_way)
                for errand in await asyncio.to_thread(self._outbox.claim, room, _PATIENCE + 5):
                    task = asyncio.create_task(self._attempt(errand))
                    under_way.add(task)
                    task.add_done_callback(under_way.discard)
            await asyncio.sleep(_LOOK_EVERY)

    async def _attempt(self, errand: Errand) -> None:
        with suppress(LedgerUnavailableError):  # the lease brings it back
            job = await asyncio.to_thread(self._job, errand)
            if job is not None:
                error, final = await self._post(errand, job)
                await asyncio.to_thread(self._settle, errand, error, final)

    def _job(self, errand: Errand) -> Job | None:
        job = self._jobs.get(errand.owner, errand.job_id)
        if job is None or not job.lacks_conclusion:
            return job
        from dashpot_jobs.conclusions import concluded_job  # it loads all the engineering

        return concluded_job(self._jobs, errand.owner, job)

    async def _post(self, errand: Errand, job: Job) -> tuple[str | None, bool]:
        """What went wrong, if anything did, and whether to stop trying."""
        webhook, settings = errand.webhook, self._settings
        secret = webhook.secret or settings.webhook_secret
        # The settings may have changed since the job was accepted.
        if not webhook.allowed_by(settings.webhook_hosts):
            return f"{webhook.host} is not in the reconciler's DASHPOT_WEBHOOK_HOSTS.", False
        if secret is None:
            return "The reconciler has no DASHPOT_WEBHOOK_SECRET.", False
        body = _payload(job)
        headers = _signed(f"msg_{job.id}", body, secret)
        try:
            status = await post(webhook, body, headers, _PATIENCE)
        except TimeoutError:
            return f"The receiver did not answer within {_PATIENCE:g} s.", False
        except UNREACHABLE as error:
            return f"The receiver could not be reached ({type(error).__name__}).", False
        if 200 <= status < 300:
            return None, True
        return f"The receiver answered {status}.", status == HTTPStatus.GONE

    def _settle(self, errand: Errand, error: str | None, final: bool) -> None:
        ids = {"job_id": errand.job_id, "attempt": errand.attempt, "host": errand.webhook.host}
        if error is None:
            self._outbox.delivered(errand)
            _log.info("Delivered the webhook", extra=ids)
        elif final or errand.attempt >= MAX_ATTEMPTS:
            self._outbox.give_up(errand, error)
            _log.error("Gave up on the webhook. %s", error, extra=ids)
        else:
            pause = retry_pause(self._settings.webhook_retry_seconds, errand.attempt)
            self._outbox.retry(errand, error, pause * random.uniform(1, 1.1))
            _log.warning("The webhook will be tried again. %s", error, extra=ids)


def retry_pause(first: float, attempt: int) -> float:
    """The pause, in s, after an attempt that failed."""
    return min(first * 3.0 ** (attempt - 1), _LONGEST_PAUSE)


def _payload(job: Job) -> bytes:
    data = {name: value for name, value in job.as_sent().items() if name != "webhook"}
    links = {"self": f"/v1/jobs/{job.id}", "result": f"/v1/jobs/{job.id}/result"}
    event = {
        "type": f"job.{job.status}",
        "timestamp": job.finished_at,
        "data": {**data, "links": links},
    }
    return msgspec.json.encode(event)


def _signed(message_id: str, body: bytes, secret: str) -> dict[str, str]:
    timestamp = str(int(time.time()))
    digest = hmac.digest(
        signing_key(secret), f"{message_id}.{timestamp}.".encode() + body, "sha256"
    )
    return {
        "Content-Type": "application/json",
        "User-Agent": f"Dashpot/{__version__}",
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": f"v1,{base64.b64encode(digest).decode()}",
    }
