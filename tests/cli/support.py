"""Small requests, a command in a process of its own, and a gateway on loopback that misbehaves."""

import http.client
import json
import math
import signal
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import psutil

KEY = "0123456789abcdef0123456789abcdef"
PREFIX = "/engineering/dashpot"

BUILDING = {
    "storeys": [{"height": 3.5, "mass": "100 t"}] * 2,
    "frames": [{"name": "A", "kind": "shear", "stiffness": "40 kN/mm", "yield_shear": "900 kN"}],
}
HAZARD = {"kind": "ec8", "ag": "0.25 g", "ground": "C"}
DESIGN = {"layout": [{}], "target": {"added_damping": 0.2}, "exponent": 0.5}
FIVE_STEP = {"building": BUILDING, "hazard": HAZARD, **DESIGN}
PUSHOVER = {"building": BUILDING, "roof_drift_ratio": "2 %"}
SHAKING = [0.3 * math.sin(0.25 * step) * math.sin(math.pi * step / 150) for step in range(151)]
RECORD = "".join(f"{value:.6f}\n" for value in SHAKING)  # in g, at 0.02 s


def saved(body, name="request.json"):
    Path(name).write_text(json.dumps(body, indent=1))
    return name


@contextmanager
def in_foreground(command, **options):
    """Starts a command that Ctrl-C can reach, and ends it if the test fails first.

    A shell ignores SIGINT in what it starts in the background, and an ignored signal stays ignored
    in every descendant. One that has a handler goes back to its default in a new program.
    """
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        process = psutil.Popen(command, **options)
    finally:
        signal.signal(signal.SIGINT, before)
    with process:
        try:
            yield process
        finally:
            if process.poll() is None:
                process.kill()


class Proxy(ThreadingHTTPServer):
    """Serves the service under ``PREFIX``. Each request takes the next of ``faults``, if any.

    "drop" and "cut" pass the request on and lose all or half of the reply. A tuple of status,
    headers and body is answered in the service's place. A function rewrites the reply's JSON.
    """

    def __init__(self, upstream):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.upstream = upstream.removeprefix("http://")
        self.url = f"http://127.0.0.1:{self.server_port}{PREFIX}"
        self.faults = []
        self.seen = []  # each request's path and headers

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.seen.append((self.path, self.headers))
        fault = self.server.faults.pop(0) if self.server.faults else None
        status, headers, body = fault if isinstance(fault, tuple) else self._forwarded(sent)
        if fault == "drop":
            return
        if callable(fault):
            body = json.dumps(fault(json.loads(body))).encode()
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if fault == "cut" else body)

    do_POST = do_CONNECT = do_GET

    def _forwarded(self, sent):
        if not self.path.startswith(f"{PREFIX}/v1/"):
            return 404, {}, b""
        upstream = http.client.HTTPConnection(self.server.upstream)
        upstream.request(self.command, self.path.removeprefix(PREFIX), sent, dict(self.headers))
        with upstream.getresponse() as reply:
            kept = {name: reply.headers[name] for name in ("Content-Type", "Retry-After")}
            answer = reply.status, {k: v for k, v in kept.items() if v}, reply.read()
        upstream.close()
        return answer

    def log_message(self, *_):
        pass
