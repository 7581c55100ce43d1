"""Prometheus metrics: this API's requests, and the ledger that all parts share."""

import os
from collections.abc import Iterator
from typing import get_args

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from dashpot_jobs.ledger import LedgerUnavailableError, Store, presence
from dashpot_jobs.ledger.census import take_census

_REQUESTS = Counter(
    "dashpot_http_requests", "Requests answered.", ("method", "route", "status"), registry=None
)
_SECONDS = Histogram(
    "dashpot_http_request_seconds", "Time taken to answer.", ("method", "route"), registry=None
)


def count_request(method: str, route: str, status: int, seconds: float) -> None:
    _REQUESTS.labels(method, route, status).inc()
    _SECONDS.labels(method, route).observe(seconds)


def exposition(store: Store) -> bytes:
    registry = CollectorRegistry()
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:  # gunicorn's processes count in files there
        MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    else:
        registry.register(_REQUESTS)
        registry.register(_SECONDS)
    registry.register(_LedgerCollector(store))
    return generate_latest(registry)


class _LedgerCollector(Collector):
    def __init__(self, store: Store) -> None:
        self._store = store

    def collect(self) -> Iterator[Metric]:
        try:
            found = list(self._ledger())
        except LedgerUnavailableError:
            found = []
        yield GaugeMetricFamily("dashpot_store_up", "Whether Redis answers.", int(bool(found)))
        yield from found

    def _ledger(self) -> Iterator[Metric]:
        census = take_census(self._store)
        yield CounterMetricFamily("dashpot_jobs_submitted", "Jobs accepted.", census.submitted)
        units = {"queued": census.queued_units, "running": census.running_units}
        parts = {role: presence.count(self._store, role) for role in get_args(presence.Role)}
        for name, meaning, label, values in (
            ("jobs", "Jobs stored.", "status", census.jobs),
            ("units", "Units not yet done.", "state", units),
            ("parts", "Workers and reconcilers that are ready.", "role", parts),
        ):
            family = GaugeMetricFamily(f"dashpot_{name}", meaning, labels=[label])
            for each, value in values.items():
                family.add_metric([str(each)], value)
            yield family
        for name, meaning, value in (
            ("webhooks_pending", "Webhooks not yet delivered.", census.pending_webhooks),
            ("records", "Records stored.", census.records),
            ("store_memory_bytes", "Memory that Redis uses.", census.memory),
            ("store_memory_limit_bytes", "Its maxmemory; 0 is none.", census.memory_limit),
        ):
            yield GaugeMetricFamily(f"dashpot_{name}", meaning, value)
