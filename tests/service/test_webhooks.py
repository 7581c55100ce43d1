"""Webhooks from the real stack to a receiver on loopback, checked by the standard's verifier."""

import base64
import itertools
import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from tests.cli.support import PUSHOVER
from tests.ledger.frozen import raw
from tests.ledger.test_stored_format import KEYS
from tests.service.harness import WITH_PROBE, eventually, serving

OPERATORS = "whsec_" + base64.b64encode(b"o" * 32).decode()
CLIENTS = "whsec_" + base64.b64encode(b"c" * 24).decode()
FIRST_PAUSE = 0.3  # s


class Receiver(BaseHTTPRequestHandler):
    """Answers each path with the statuses that a test has lined up for it, and then with 204."""

    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.calls.setdefault(self.path, []).append((time.monotonic(), self.headers, body))
        answers = self.server.answers.get(self.path)
        status = answers.pop(0) if answers else 204
        if status == "hang":
            self.server.closing.wait()
            return
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *arguments):
        pass


@contextmanager
def receiving():
    with ThreadingHTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.calls, server.answers, server.closing = {}, {}, threading.Event()
        server.host = f"127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()


def settings(host, pause=FIRST_PAUSE):
    return WITH_PROBE | {
        "DASHPOT_WEBHOOK_HOSTS": host,
        "DASHPOT_WEBHOOK_SECRET": OPERATORS,
        "DASHPOT_WEBHOOK_RETRY_SECONDS": str(pause),
    }


@pytest.fixture(scope="module")
def receiver():
    with receiving() as server:
        yield server


@pytest.fixture(scope="module")
def stack(tmp_path_factory, receiver):
    with serving(tmp_path_factory.mktemp("hooks"), 1, settings(receiver.host)) as running:
        yield running


def submit(stack, receiver, path, unit=None, **extra):
    body = {"units": [unit or {}], "webhook": f"http://{receiver.host}{path}", **extra}
    return stack.submit("probes", body)


def settled(stack, job_id):
    eventually(lambda: stack.job(job_id)["webhook"]["status"] != "pending")
    return stack.job(job_id)["webhook"]


def test_a_finished_job_is_told_once_and_signed(stack, receiver):
    job_id = submit(stack, receiver, "/token-in-path", metadata={"project": "P-2041 é"})
    assert settled(stack, job_id) == {"status": "delivered", "attempts": 1, "error": None}
    [(_, headers, body)] = receiver.calls["/token-in-path"]
    event = Webhook(OPERATORS).verify(body, dict(headers))
    assert (event["type"], event["data"]["id"]) == ("job.succeeded", job_id)
    assert event["data"]["metadata"] == {"project": "P-2041 é"}
    assert stack.http.get(event["data"]["links"]["result"]).status_code == 200
    assert "token-in-path" not in stack.log.read_text()


def test_the_webhook_the_job_and_the_list_carry_the_results_conclusion(stack, receiver):
    body = PUSHOVER | {"webhook": f"http://{receiver.host}/concluded"}
    job_id = stack.submit("pushovers", body)
    settled(stack, job_id)
    [(_, _, sent)] = receiver.calls["/concluded"]
    conclusion = stack.result(job_id)["conclusion"]
    [listed] = stack.http.get("/v1/jobs?limit=1").json()["jobs"]
    assert conclusion["status"] == "informative"
    assert json.loads(sent)["data"]["conclusion"] == listed["conclusion"] == conclusion


def test_a_job_of_the_first_release_is_told_with_a_conclusion_too(stack, receiver):
    """Its worker stores none, and its webhook may still be due after an upgrade."""
    [job_id] = (name.split(":")[-2] for name in KEYS if name.endswith(":result"))
    job, webhook = (
        f"dashpot:v1:job:{job_id}",
        {"url": f"http://{receiver.host}/old", "secret": None},
    )
    with stack.broker() as broker:
        for part in ("request", "result"):
            broker.set(f"{job}:{part}", raw(KEYS[f"{job}:{part}"][1]))
        fields = {name: raw(value) for name, value in KEYS[job][1].items()}
        broker.hset(job, mapping=fields | {"owner": "default", "webhook": json.dumps(webhook)})
        broker.zadd("dashpot:v1:webhooks", {job_id: 0})
    settled(stack, job_id)
    [(_, _, sent)] = receiver.calls["/old"]
    result = stack.result(job_id)
    assert json.loads(sent)["data"]["conclusion"] == result["conclusion"]
    assert result["conclusion"] == stack.job(job_id)["conclusion"]
    assert "none could be drawn" not in result["conclusion"]["summary"]
    report = stack.http.get(f"/v1/jobs/{job_id}/report").text
    assert f'data-conclusion="{result["conclusion"]["status"]}"' in report


def test_a_jobs_own_secret_replaces_the_operators(stack, receiver):
    webhook = {"url": f"http://{receiver.host}/own", "secret": CLIENTS}
    settled(stack, submit(stack, receiver, "", {"fault": "input"}, webhook=webhook))
    [(_, headers, body)] = receiver.calls["/own"]
    assert Webhook(CLIENTS).verify(body, dict(headers))["type"] == "job.failed"
    with pytest.raises(WebhookVerificationError):
        Webhook(OPERATORS).verify(body, dict(headers))


def test_a_cancelled_job_is_told(stack, receiver):
    job_id = submit(stack, receiver, "/cancelled", {"sleep": 60})
    stack.http.post(f"/v1/jobs/{job_id}/cancel").raise_for_status()
    settled(stack, job_id)
    assert b'"job.cancelled"' in receiver.calls["/cancelled"][0][2]


def test_failures_back_off_and_redirects_are_not_followed(stack, receiver):
    receiver.answers["/flaky"] = [500, 307, 302]
    assert settled(stack, submit(stack, receiver, "/flaky"))["attempts"] == 4
    calls = receiver.calls["/flaky"]
    assert len({headers["webhook-id"] for _, headers, _ in calls}) == 1
    for index, (before, after) in enumerate(itertools.pairwise(calls)):
        assert after[0] - before[0] >= FIRST_PAUSE * 3**index
    assert "/elsewhere" not in receiver.calls


def test_gone_ends_the_attempts(stack, receiver):
    receiver.answers["/gone"] = [410]
    delivery = settled(stack, submit(stack, receiver, "/gone"))
    assert delivery == {"status": "failed", "attempts": 1, "error": "The receiver answered 410."}


def test_a_receiver_that_hangs_holds_up_no_other(stack, receiver):
    receiver.answers["/hangs"] = ["hang"]
    hanging = submit(stack, receiver, "/hangs")
    eventually(lambda: "/hangs" in receiver.calls)
    assert settled(stack, submit(stack, receiver, "/prompt"))["status"] == "delivered"
    assert stack.job(hanging)["webhook"] == {"status": "pending", "attempts": 1, "error": None}


def test_only_allowed_hosts_are_accepted(stack, receiver):
    with receiving() as other:
        for url in (
            f"http://{other.host}/",
            f"http://{receiver.host}@{other.host}/",
            f"http://{other.host}\\@{receiver.host}/",
            f"ftp://{receiver.host}/",
            f"http://{receiver.host}/\r\nHost: {other.host}",
        ):
            response = stack.http.post("/v1/probes", json={"units": [{}], "webhook": url})
            assert [error["pointer"] for error in response.json()["errors"]] == ["/webhook"]


def test_the_allow_list_is_empty_by_default(service, receiver):
    document = service.http.get("/openapi.json").json()
    content = document["paths"]["/v1/verifications"]["post"]["requestBody"]["content"]
    body = content["application/json"]["example"] | {"webhook": f"http://{receiver.host}/"}
    assert "DASHPOT_WEBHOOK_HOSTS" in service.http.post("/v1/verifications", json=body).text


def test_a_webhook_survives_restarts_and_obeys_the_list_as_it_then_is(tmp_path, receiver):
    receiver.answers["/later"] = [503]
    with serving(tmp_path, 1, settings(receiver.host, pause=2)) as first:
        job_id = submit(first, receiver, "/later")
        eventually(lambda: first.job(job_id)["webhook"]["error"])
        for process in first.family():
            process.kill()
    with serving(tmp_path, 1, settings("")) as barred:
        eventually(lambda: "DASHPOT_WEBHOOK_HOSTS" in barred.job(job_id)["webhook"]["error"])
    assert len(receiver.calls["/later"]) == 1
    with serving(tmp_path, 1, settings(receiver.host)) as last:
        assert settled(last, job_id)["status"] == "delivered"
