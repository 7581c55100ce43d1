"""What a route can reach: the ledger, and the records of whoever is calling."""

from flask import Flask, current_app, g

from dashpot_api import access
from dashpot_api.waiting import WaitingRoom
from dashpot_jobs.ledger import Job, Jobs, Store
from dashpot_jobs.records import RecordStore
from dashpot_jobs.settings import Settings


def install(app: Flask, settings: Settings) -> None:
    connection = Store(settings)
    app.extensions["dashpot.store"] = connection
    app.extensions["dashpot.jobs"] = Jobs(connection)
    app.extensions["dashpot.waiting"] = WaitingRoom()
    access.install(app, settings.api_keys)


def owner() -> str:
    """The name to which this request's jobs and records belong."""
    name: str = g.owner
    return name


def store() -> Store:
    connection: Store = current_app.extensions["dashpot.store"]
    return connection


def jobs() -> Jobs:
    ledger: Jobs = current_app.extensions["dashpot.jobs"]
    return ledger


def awaited_job(job_id: str, seconds: float) -> Job | None:
    """The job when it finishes or the time is up, or at once if too many requests are waiting."""
    if seconds <= 0:
        return jobs().get(owner(), job_id)
    room: WaitingRoom = current_app.extensions["dashpot.waiting"]
    with room.place(owner()) as granted:
        return jobs().wait(owner(), job_id, seconds if granted else 0)


def records() -> RecordStore:
    return RecordStore(store(), owner())
