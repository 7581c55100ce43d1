"""How much the ledger holds, for monitoring."""

from dataclasses import dataclass

from dashpot_jobs.ledger.store import DEFAULT_OWNER, Store, key
from dashpot_jobs.ledger.values import Status


@dataclass(frozen=True, kw_only=True)
class Census:
    jobs: dict[Status, int]  # of the names that have a key now
    submitted: int
    queued_units: int
    running_units: int
    pending_webhooks: int
    records: int
    memory: int  # bytes
    memory_limit: int  # bytes; 0 is none


def take_census(store: Store) -> Census:
    """May raise LedgerUnavailableError."""
    owners = {DEFAULT_OWNER, *(name for name, _ in store.settings.api_keys)}
    with store.client() as client, client.pipeline(transaction=False) as batch:
        batch.get(key("last-job")).scard(key("outstanding")).info("memory")
        for name in ("leases", "webhooks", "records"):
            batch.zcard(key(name))
        for status in Status:
            for owner in owners:
                batch.zcard(key("jobs", status, owner))
        submitted, outstanding, memory, running, webhooks, records, *jobs = batch.execute()
    return Census(
        jobs={
            status: sum(jobs[index * len(owners) : (index + 1) * len(owners)])
            for index, status in enumerate(Status)
        },
        submitted=int(submitted or 0),
        queued_units=max(0, outstanding - running),
        running_units=running,
        pending_webhooks=webhooks,
        records=records,
        memory=memory["used_memory"],
        memory_limit=memory["maxmemory"],
    )
