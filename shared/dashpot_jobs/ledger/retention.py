"""Removes what has outlived the retention setting."""

from dashpot_jobs.ledger.store import Store

_DAY = 86_400_000  # ms


def expire_old(store: Store, most: int = 200) -> int:
    """Remove up to ``most`` old jobs and as many old records. Returns how many went.

    A job is old once it has been finished for the retention period. A record is old that long
    after its latest upload, and then only once no job uses it.
    """
    return int(store.run("expire_old", round(store.settings.retention_days * _DAY), most))
