"""The API's listening socket.

It is opened here and handed to gunicorn. So a busy port is reported before anything starts, and
clients wait, rather than being refused, while the API restarts.
"""

import errno
import http.client
import ipaddress
import socket
from contextlib import closing

import click

_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def listen(host: str, port: int, *, has_keys: bool) -> socket.socket:
    """Without API keys anyone who can connect is trusted, so only loopback will do."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        address = str(socket.getaddrinfo(host or "0.0.0.0", port, family)[0][4][0])
        if not (has_keys or ipaddress.ip_address(address).is_loopback):
            raise click.ClickException(
                f"Other machines could reach {address}, and no API keys are set. Set"
                " DASHPOT_API_KEYS=name:key ('openssl rand -hex 24' makes a key),"
                " or listen on 127.0.0.1."
            )
        return socket.create_server((address, port), family=family, backlog=2048)
    except UnicodeError:
        raise click.ClickException(f"Cannot listen on {host}: it is not a host's name.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} on {host} is in use. Choose another with --port."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise click.ClickException(message) from None


def url_of(listener: socket.socket) -> str:
    host, port = _address(listener)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def is_ready(listener: socket.socket) -> bool:
    try:
        with closing(http.client.HTTPConnection(*_address(listener), timeout=1)) as connection:
            connection.request("GET", "/readyz")
            response = connection.getresponse()
            response.read()
            return response.status == http.client.OK
    except (OSError, http.client.HTTPException):
        return False


def _address(listener: socket.socket) -> tuple[str, int]:
    host, port = listener.getsockname()[:2]
    return _LOOPBACK_OF.get(host, host), port
