"""The public client, on the real service and through a gateway that fails."""

import email.utils
import itertools
import logging
import pickle
import subprocess
import sys
import time
import uuid
from types import SimpleNamespace

import pytest

from dashpot_cli.client import (
    Client,
    JobCancelledError,
    JobFailedError,
    ProblemError,
    UnreachableError,
    WaitTimeoutError,
    _client,
    _transport,
)
from dashpot_jobs.kinds import REGISTRY, kind_named
from tests.cli.support import FIVE_STEP, KEY, PUSHOVER, RECORD, SHAKING, Proxy


@pytest.fixture
def pauses(monkeypatch):
    """The pauses between retries, which are noted and not taken."""
    noted = []
    clock = SimpleNamespace(sleep=noted.append, monotonic=time.monotonic, time=time.time)
    monkeypatch.setattr(_transport, "time", clock)
    return noted


def tagged():
    tag = {"test": uuid.uuid4().hex}
    return {**PUSHOVER, "metadata": tag}, tag


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        ("dashpot_cli.client", "click rich numpy yaml marshmallow dashpot_jobs.kinds.base"),
        ("dashpot_cli.main", "numpy yaml marshmallow urllib3 celery dashpot_jobs.kinds.base"),
    ],
)
def test_imports_are_light(module, heavy):
    code = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not set(heavy.split()) & set(loaded)


def test_the_kinds_are_the_routes_that_take_a_request(service):
    paths = service.http.get("/openapi.json").json()["paths"]
    routes = {
        path: "202" in post["responses"]
        for path, item in paths.items()
        if "application/json"
        in (post := item.get("post", {})).get("requestBody", {}).get("content", ())
    }
    del routes["/v1/probes"]
    assert {kind.path: kind.queued for kind in REGISTRY} == routes


def test_a_kind_is_found_by_any_usual_spelling():
    for word in ("snap_back", "Snap-Backs", "snapback", "/v1/snap-backs"):
        assert kind_named(word).name == "snap-back"
    assert kind_named("spectra").name == "spectrum"
    assert kind_named("optimization").name == "optimisation"
    with pytest.raises(ValueError, match="capacity-assessment or capacity-spectrum"):
        kind_named("capacity")


def test_a_job_from_submission_to_files_behind_a_path_prefix(proxy):
    body, tag = tagged()
    seen = []
    with Client(f"{proxy.url}/", KEY) as client:
        job = client.wait(client.submit("pushover", body).id, on_progress=seen.append)
        assert (job.status, job.metadata, job.progress.done) == ("succeeded", tag, 1)
        assert seen[-1] == job == client.job(job.id) == client.cancel(job.id)
        assert job.created_at <= job.finished_at
        result = client.result(job.id)
        assert result["bilinear"]["peak_shear"] == pytest.approx(900e3)  # the storey's strength
        assert client.file(job.id, result["files"][0]).count(b"\n") > 1
        with pytest.raises(ProblemError, match=r"409.*no device schedule"):
            client.schedule(job.id)


def test_a_record_is_the_same_from_a_path_or_bytes(client, tmp_path):
    (path := tmp_path / 'Aquila "è".txt').write_text(RECORD)
    record = client.upload_record(path, dt=0.02, units="g")
    assert record["id"] == client.upload_record(RECORD.encode(), dt="20 ms", units="g")["id"]
    peak = max(map(abs, SHAKING)) * 9.80665
    assert record["channels"][0]["pga"] == pytest.approx(peak, abs=1e-5)  # six decimals of g


def test_lost_replies_make_one_job(proxy, client, pauses):
    body, tag = tagged()
    proxy.faults += ["drop", "cut", (502, {}, b"<h1>Bad gateway</h1>")]
    job = Client(proxy.url, KEY).submit("pushover", body)
    assert [each.id for each in client.jobs(metadata=tag)] == [job.id]
    assert len(proxy.seen) == 4
    assert len({headers["Idempotency-Key"] for _, headers in proxy.seen}) == 1
    assert pauses == sorted(pauses)
    assert client.submit("pushover", body).id != job.id


def test_retries_end_and_leave_the_key_to_try_again_with(proxy, client, pauses):
    body, tag = tagged()
    proxy.faults += ["drop"] * 9
    with pytest.raises(UnreachableError) as failure:
        Client(proxy.url, KEY, retries=2).submit("pushover", body)
    assert len(proxy.seen) == 3
    key = pickle.loads(pickle.dumps(failure.value)).idempotency_key
    job = client.submit("pushover", body, idempotency_key=key)
    assert [each.id for each in client.jobs(metadata=tag)] == [job.id]


def test_retry_after_is_obeyed_up_to_a_minute(proxy, pauses):
    date = email.utils.formatdate(time.time() + 50, usegmt=True)
    proxy.faults += [
        (status, {"Retry-After": after}, b"")
        for status, after in ((429, "7"), (503, date), (504, "soon"), (429, "3600"))
    ]
    with pytest.raises(ProblemError) as refusal:
        Client(proxy.url, KEY).compute("five-step", FIVE_STEP)
    assert (refusal.value.status, refusal.value.retry_after) == (429, 3600)
    assert pauses[0] == 7
    assert 20 < pauses[1] <= 50
    assert len(pauses) == 3


def test_a_refusal_has_pointers_and_is_not_repeated(proxy):
    with pytest.raises(ProblemError, match="/exponent") as refusal:
        Client(proxy.url, KEY).compute("five-step", FIVE_STEP | {"exponent": float("nan")})
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert (copy.status, [each.pointer for each in copy.errors]) == (422, ["/exponent"])
    assert len(proxy.seen) == 1


def test_the_key_stays_with_the_service_and_out_of_messages(service, proxy, pauses, caplog):
    caplog.set_level(logging.DEBUG)
    client = Client(proxy.url, KEY)
    with Proxy(service.url) as elsewhere:
        proxy.faults += [
            (503, {}, f'{{"detail": "I got Bearer {KEY}."}}'.encode()),
            (502, {}, f"<pre>Bearer {KEY}</pre>".encode()),
            (307, {"Location": f"{elsewhere.url}/v1/jobs"}, b""),
        ]
        with pytest.raises(ProblemError, match="redirects") as refusal:
            next(client.jobs())
        assert not elsewhere.seen
    with pytest.raises(ValueError, match="API key") as bad_key:
        Client(proxy.url, f"{KEY}\nmore")
    with pytest.raises(ValueError, match="URL") as bad_url:
        Client(proxy.url.replace("//", f"//acme:{KEY}@"))
    assert "I got Bearer" in caplog.text
    assert KEY not in f"{caplog.text} {client!r} {refusal.value!r} {bad_key.value} {bad_url.value}"


def test_the_environments_proxy_tunnels_https_and_never_sees_the_key(service, proxy, monkeypatch):
    for name in ("https_proxy", "http_proxy"):
        monkeypatch.setenv(name, f"http://127.0.0.1:{proxy.server_port}")
    monkeypatch.setenv("no_proxy", "")
    with pytest.raises(UnreachableError):  # the proxy opens no tunnel
        Client("https://dashpot.invalid", KEY, retries=0).job("any")
    assert Client(service.url, KEY).compute("five-step", FIVE_STEP)["dampers"]
    [(target, headers)] = proxy.seen
    assert (target, headers["Authorization"]) == ("dashpot.invalid:443", None)


def test_a_page_that_is_not_dashpots_is_no_answer(proxy):
    proxy.faults.append((200, {"Content-Type": "text/html"}, b"<h1>Sign in</h1>"))
    with pytest.raises(UnreachableError, match="not application/json"):
        Client(proxy.url, KEY).result("any")


def test_fields_and_statuses_of_a_later_release_are_tolerated(proxy, client):
    job = client.submit("pushover", PUSHOVER)
    later = {"status": "paused", "cost": 3, "progress": {"done": 0, "total": 9, "eta": 4}}
    proxy.faults.append(lambda answer: answer | later)
    seen = Client(proxy.url, KEY).job(job.id)
    assert (seen.status, seen.finished, seen.progress.total) == ("paused", False, 9)


def test_a_list_follows_its_pages_and_filters(proxy, client, monkeypatch):
    body, tag = tagged()
    ids = [client.submit("pushover", body).id for _ in range(3)]
    monkeypatch.setattr(_client, "_PAGE", 2)
    paged = Client(proxy.url, KEY)
    assert [job.id for job in paged.jobs(kind="pushovers", metadata=tag)] == ids[::-1]
    assert len(proxy.seen) == 2
    assert not list(paged.jobs(kind=["snap-back", "sweep"], metadata=tag))
    assert not list(itertools.islice(paged.jobs(status="failed", metadata=tag), 1))


def test_a_failed_job_raises_with_its_pointer(service, client):
    with pytest.raises(JobFailedError, match="/storeys/2/mass: is too heavy") as failure:
        client.wait(service.submit("probes", {"units": [{"fault": "input"}]}))
    assert failure.value.job.error.code == "invalid_input"


def test_waiting_holds_its_polls_until_the_timeout_or_a_cancel(proxy, busy):
    client = Client(proxy.url, KEY)
    job = client.submit("pushover", PUSHOVER)
    with pytest.raises(WaitTimeoutError) as late:
        client.wait(job.id, timeout=0.3)
    assert late.value.job.status == "queued"
    assert len(proxy.seen) <= 4  # the submission, a first look, and a held poll or two
    with pytest.raises(JobCancelledError):
        client.wait(job.id, on_progress=lambda _: client.cancel(job.id))


def test_a_service_too_busy_to_hold_a_poll_is_not_hammered(proxy, client, busy):
    job = client.submit("pushover", PUSHOVER)
    body = _client.msgspec.json.encode(job)
    proxy.faults += [(200, {"Content-Type": "application/json", "Retry-After": "1"}, body)] * 50
    with pytest.raises(WaitTimeoutError):
        Client(proxy.url, KEY).wait(job.id, timeout=0.5)
    assert len(proxy.seen) <= 3


def test_misuse_is_refused_before_anything_is_sent(proxy):
    client = Client(proxy.url, KEY)
    for call, cause in (
        (lambda: client.submit("five-step", {}), "use compute"),
        (lambda: client.compute("sweep", {}), "use submit"),
        (lambda: client.submit("sweep", {}, idempotency_key="a\nb"), "printable"),
        (lambda: client.job(""), "not a job's id"),
        (lambda: client.file("a", "../request"), "not a job's id"),
    ):
        with pytest.raises(ValueError, match=cause):
            call()
    assert not proxy.seen
