"""One POST to a webhook's receiver, within a time limit.

It goes over a bare connection to the address that the allow list was checked against. So no proxy
variable and no redirect can send it anywhere else.
"""

import asyncio
import http.client
import socket
import threading
from collections.abc import Mapping
from concurrent.futures import Future
from contextlib import closing, suppress
from urllib.parse import urlsplit

import urllib3
from urllib3.connection import HTTPConnection, HTTPSConnection

from dashpot_jobs.webhooks import Webhook

UNREACHABLE = (urllib3.exceptions.HTTPError, http.client.HTTPException, OSError, ValueError)


async def post(webhook: Webhook, body: bytes, headers: Mapping[str, str], seconds: float) -> int:
    """The status of the answer. Its body is never read, however long it is.

    Raises TimeoutError after ``seconds`` in all, or one of ``UNREACHABLE``.
    """
    url = urlsplit(webhook.url)
    target = (url.path or "/") + (f"?{url.query}" if url.query else "")
    connection_type = HTTPSConnection if url.scheme == "https" else HTTPConnection
    connection = connection_type(*webhook.address, timeout=seconds)
    status: Future[int] = Future()
    status.set_running_or_notify_cancel()
    given_up = threading.Event()

    def exchange() -> None:
        try:
            with closing(connection):
                connection.connect()
                if given_up.is_set():
                    raise TimeoutError
                connection.request("POST", target, body, headers, preload_content=False)
                with connection.getresponse() as answer:
                    status.set_result(answer.status)
        except Exception as error:
            if not status.done():
                status.set_exception(error)

    # A daemon, so that a receiver that never accepts does not keep the process from stopping.
    threading.Thread(target=exchange, daemon=True).start()
    try:
        return await asyncio.wait_for(asyncio.wrap_future(status), seconds)
    finally:
        # The socket's own timeout is for each read, so a slow trickle would hold the thread.
        given_up.set()
        if (open_socket := connection.sock) is not None:
            with suppress(OSError):
                # Not the TLS socket's own method, which first drops the encryption.
                socket.socket.shutdown(open_socket, socket.SHUT_RDWR)
