"""What a route can reach: the ledger, and the records of whoever is calling."""

from flask import Flask, current_app

from dashpot_jobs.ledger import DEFAULT_OWNER, Jobs, Store
from dashpot_jobs.records import RecordStore
from dashpot_jobs.settings import Settings


def install(app: Flask, settings: Settings) -> None:
    connection = Store(settings)
    app.extensions["dashpot.store"] = connection
    app.extensions["dashpot.jobs"] = Jobs(connection)


def owner() -> str:
    """The name to which this request's jobs and records belong."""
    return DEFAULT_OWNER


def store() -> Store:
    connection: Store = current_app.extensions["dashpot.store"]
    return connection


def jobs() -> Jobs:
    ledger: Jobs = current_app.extensions["dashpot.jobs"]
    return ledger


def records() -> RecordStore:
    return RecordStore(store(), owner())
