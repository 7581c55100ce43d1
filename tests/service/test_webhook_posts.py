"""One POST to receivers on loopback that the tests set up, and how a webhook's URL is read."""

import asyncio
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress

import pytest

from dashpot.errors import InputError
from dashpot_jobs.webhooks import Webhook
from dashpot_worker.posting import UNREACHABLE, post

PATIENCE = 60  # s; only a test that is failing waits so long


@contextmanager
def receiver(answer, tls=None):
    """Takes one connection, and lets ``answer`` write to it. Yields the port and what came."""
    received = []

    def serve():
        with (
            suppress(OSError),
            listener.accept()[0] as plain,
            tls.wrap_socket(plain, server_side=True) if tls else plain as connection,
        ):
            request = b""
            while not request.endswith(b"{}") and (more := connection.recv(4096)):
                request += more
            received.append(request.decode())
            answer(connection)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=serve, daemon=True)
        thread.start()
        yield listener.getsockname()[1], received
        thread.join(PATIENCE)
        assert not thread.is_alive(), "the connection was left open"


def posted(url, seconds=PATIENCE):
    return asyncio.run(post(Webhook(url=url), b"{}", {}, seconds))


def endless(connection):
    connection.sendall(b"HTTP/1.1 200 OK\r\n\r\n")
    while True:
        connection.sendall(b"x" * 4096)


def test_the_path_goes_as_written_and_an_endless_body_is_not_read():
    with receiver(endless) as (port, received):
        assert posted(f"http://127.0.0.1:{port}/a%2fb?sig=x%3D#part") == 200
    assert received[0].startswith(f"POST /a%2fb?sig=x%3D HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n")


def test_an_answer_that_trickles_is_cut_off():
    def trickle(connection):
        connection.sendall(b"HTTP/1.1 200 OK\r\nSlow: ")
        while not threading.Event().wait(0.02):
            connection.sendall(b"x")

    with receiver(trickle) as (port, _), pytest.raises(TimeoutError):
        posted(f"http://127.0.0.1:{port}", 0.3)


def test_an_answer_that_is_not_http_is_unreachable():
    greeting = receiver(lambda connection: connection.sendall(b"hello\r\n"))
    with greeting as (port, _), pytest.raises(UNREACHABLE):
        posted(f"http://127.0.0.1:{port}")


def test_https_needs_a_trusted_certificate_for_that_host(tmp_path, monkeypatch):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    command += " -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*command.split(), "-out", certificate, "-keyout", key], check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)

    def refused(host):
        with receiver(endless, tls) as (port, received), pytest.raises(ssl.CertificateError):
            posted(f"https://{host}:{port}")
        return not received

    assert refused("127.0.0.1")
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    assert refused("localhost")
    with receiver(endless, tls) as (port, _):
        assert posted(f"https://127.0.0.1:{port}") == 200


@pytest.mark.parametrize(
    ("url", "host"),
    [
        ("HTTP://Hooks.Example/a@b", "hooks.example:80"),
        ("https://hooks.example:8443?to=@other.example", "hooks.example:8443"),
        ("https://hooks.example#@other.example", "hooks.example:443"),
        ("http://[2001:DB8::1]:81/", "[2001:db8::1]:81"),
    ],
)
def test_the_host_of_a_url(url, host):
    assert Webhook(url=url).host == host


@pytest.mark.parametrize(
    "rest", ["", "/a", "a:b@hooks.example", "hooks.example:0", "hooks.example:65536", "a:b", "[::1"]
)
def test_a_url_needs_a_plain_host_and_port(rest):
    with pytest.raises(InputError):
        Webhook(url=f"https://{rest}")
