"""The webhooks that are due. A job enters in the same script that finishes it."""

import json
from dataclasses import dataclass

from dashpot_jobs.ledger.store import Store
from dashpot_jobs.webhooks import Webhook


@dataclass(frozen=True, kw_only=True)
class Errand:
    """One attempt to tell of one finished job."""

    job_id: str
    owner: str
    webhook: Webhook
    attempt: int  # from 1


class Outbox:
    """Every method may raise LedgerUnavailableError."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def claim(self, most: int, lease_seconds: float) -> list[Errand]:
        return [
            Errand(
                job_id=job_id.decode(),
                owner=owner.decode(),
                webhook=Webhook(**json.loads(webhook)),
                attempt=attempt,
            )
            for job_id, owner, webhook, attempt in self._store.run(
                "claim_webhooks", most, round(1000 * lease_seconds)
            )
        ]

    def delivered(self, errand: Errand) -> None:
        self._settle(errand, "delivered", "")

    def retry(self, errand: Errand, error: str, pause_seconds: float) -> None:
        self._settle(errand, "pending", error, pause_seconds)

    def give_up(self, errand: Errand, error: str) -> None:
        self._settle(errand, "failed", error)

    def _settle(self, errand: Errand, state: str, error: str, pause_seconds: float = 0) -> None:
        pause = round(1000 * pause_seconds)
        self._store.run("settle_webhook", errand.job_id, errand.attempt, state, error, pause)
