"""The compose services as separate processes, against the system's redis-server."""

import json
import re
import shutil
from contextlib import ExitStack

import httpx
import pytest
import redis

from dashpot_jobs.examples import EXAMPLES
from tests.deploy.containers import Project
from tests.deploy.manifests import TRIGGER, container
from tests.deploy.tools import MANUAL, SECRETS, compose_services
from tests.service.harness import PATIENCE, eventually

EXAMPLE = EXAMPLES["verification-3s90"].load()
# Two runs are compared to the last bits, which P-delta would magnify in a frame that yields.
BODY = {
    **EXAMPLE,
    "building": EXAMPLE["building"] | {"p_delta": False},
    "motions": {"generate": {"count": 3, "seed": 1}},
}
UNITS = 6  # each record with the dampers and without
QUICK = {"DASHPOT_WORKERS": "1", "DASHPOT_LEASE_SECONDS": "4"}
KEY = SECRETS["DASHPOT_API_KEYS"].partition(":")[2]


def script(marker):
    """The manual's own ``sh -c`` script that holds the marker."""
    scripts = re.findall(r"sh -c '(.*?)'", MANUAL.read_text(), re.DOTALL)
    [found] = {each for each in scripts if marker in each}
    return found


def drifts(case):
    return [storey["drift"] for run in case["runs"] for storey in run["storeys"]]


@pytest.fixture
def project(tmp_path):
    project = Project(compose_services({**SECRETS, **QUICK}), tmp_path)
    yield project
    project.down()


@pytest.fixture
def clients(project):
    password = SECRETS["DASHPOT_REDIS_PASSWORD"]
    with ExitStack() as stack:
        http = httpx.Client(
            base_url=f"http://127.0.0.1:{project.api_port}",
            headers={"Authorization": f"Bearer {KEY}"},
            timeout=PATIENCE,
            trust_env=False,
        )
        store = redis.Redis("127.0.0.1", project.redis_port, password=password)
        yield stack.enter_context(http), stack.enter_context(store)


def test_a_job_runs_on_two_workers_and_again_from_a_backup(project, clients):
    http, store = clients

    def scaler_count():
        key = TRIGGER["metadata"]["listName"]
        assert store.type(key) in (b"set", b"none")  # KEDA chooses SCARD by the type
        return store.scard(key)

    def result():
        eventually(lambda: http.get(f"{job}?wait=5").json()["status"] not in ("queued", "running"))
        return http.get(f"{job}/result").raise_for_status().json()

    assert not any(each.healthy() for each in (project.redis, *project.parts[:3]))
    project.redis.start()
    eventually(project.redis.healthy)
    with pytest.raises(redis.AuthenticationError):
        redis.Redis("127.0.0.1", project.redis_port).ping()
    for each in (project.api, project.reconciler):
        each.start()
    eventually(project.api.healthy)
    eventually(project.reconciler.healthy)
    assert http.get("/v1/jobs", headers={"Authorization": ""}).status_code == 401
    for probe in ("readinessProbe", "livenessProbe"):
        # A kubelet has no key, and calls a pod by its address.
        headers = {"Authorization": "", "Host": "192.0.2.7:8000"}
        path = container("api")[probe]["httpGet"]["path"]
        assert http.get(path, headers=headers).status_code == 200

    # With no worker, as when scaled to zero, the count rises; and it outlives a crash of Redis.
    assert scaler_count() == 0
    job = http.post("/v1/verifications", json=BODY).raise_for_status().json()["links"]["self"]
    assert scaler_count() == UNITS
    project.redis.process.kill()
    project.redis.process.wait()
    project.redis.start()
    eventually(project.redis.healthy)
    assert scaler_count() == UNITS

    for worker in project.workers:
        worker.start()
    eventually(lambda: http.get(job).json().get("status") == "running")
    # A running unit still counts. Read in this order, a unit that ends meanwhile only adds.
    assert scaler_count() + http.get(job).json()["progress"]["done"] >= UNITS
    dump = script("--rdb").replace("redis-cli", f"redis-cli -p {project.redis_port}")
    backup = project.redis.execute(["sh", "-c", dump])
    assert backup.returncode == 0, backup.stderr
    for worker in project.workers:
        eventually(lambda log=worker.log: "the solver is warm" in log.read_text())
        eventually(worker.healthy)
    first = result()
    assert [len(first[case]["runs"]) for case in ("damped", "bare")] == [3, 3]
    assert 0 < first["reduction"]["drift_ratio"] < 1
    assert scaler_count() == 0

    project.down()
    assert [each.process.returncode for each in (*project.parts, project.redis)] == [0] * 5
    for each in project.parts:
        log = each.log.read_text()
        assert KEY not in log
        assert SECRETS["DASHPOT_REDIS_PASSWORD"] not in log
        assert all("level" in json.loads(line) for line in log.splitlines())

    # A backup that was cut short is refused before it can replace anything.
    restore = ["sh", "-c", script("redis-check-rdb")]
    assert project.redis.execute(restore, backup.stdout[:-20]).returncode != 0
    assert (project.redis.folder / "appendonlydir").is_dir()
    restored = project.redis.execute(restore, backup.stdout)
    assert restored.returncode == 0, restored.stderr
    [old] = project.redis.folder.glob("replaced-*")
    shutil.rmtree(old)
    project.redis.start()
    eventually(project.redis.healthy)
    assert scaler_count() > 0  # the backup was taken with the job under way
    for each in project.parts[:3]:
        each.start()
    eventually(project.api.healthy)
    again = result()
    for case in ("damped", "bare"):
        # Two runs of OpenSees can differ in the last bits.
        assert drifts(again[case]) == pytest.approx(drifts(first[case]), rel=1e-9)
