"""One exchange with the service, tried again for as long as that may help.

Every request that the client makes is safe to repeat. No redirect and no link in an answer is
ever followed, so the API key goes to the given address alone.
"""

import contextlib
import email.utils
import http.client
import ipaddress
import itertools
import logging
import math
import random
import re
import ssl
import time
import urllib.request
from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote, urlencode

import msgspec
import urllib3
from urllib3.util import Url

from dashpot import __version__
from dashpot_cli.client._errors import DashpotError, ProblemError, UnreachableError
from dashpot_cli.client._values import FieldError

Response = urllib3.BaseHTTPResponse

JSON = "application/json"
LONGEST_RETRY_AFTER = 60.0  # s; a longer wait is the caller's to decide on
_PASSING = frozenset({429, 502, 503, 504})
_FIRST_PAUSE, _LONGEST_PAUSE = 0.25, 8.0  # s
_CONNECT_PATIENCE = 10.0  # s
_LAST_CHANCE = 1.0  # s that a request gets even at its deadline

_log = logging.getLogger("dashpot_cli.client")


class _Problem(msgspec.Struct):
    detail: str
    errors: tuple[FieldError, ...] = ()


class Transport:
    def __init__(self, url: str, api_key: str | None, timeout: float) -> None:
        address = _address(url)
        self.url = address.url.rstrip("/")
        self._timeout = timeout
        self._key = (api_key or "").strip()
        if not re.fullmatch(r"[ -~]*", self._key):
            raise ValueError("The API key must be printable ASCII, on one line.")
        self._pool = _pool(address)

    def close(self) -> None:
        self._pool.connection_from_url(self.url).close()  # clearing leaves that to the collector
        self._pool.clear()

    def send(
        self,
        method: str,
        path: str,
        *,
        retries: int,
        query: Mapping[str, Any] | None = None,
        body: bytes | None = None,
        headers: Mapping[str, str] | None = None,
        accept: str = JSON,
        deadline: float = math.inf,
    ) -> Response:
        """A 2xx answer of the type asked for. No retry starts after the monotonic ``deadline``."""
        given = {name: value for name, value in (query or {}).items() if value is not None}
        url = self.url + path + (f"?{urlencode(given, doseq=True)}" if given else "")
        headers = {"Accept": accept, "User-Agent": f"dashpot/{__version__}", **(headers or {})}
        for attempt in itertools.count():
            failure: DashpotError
            pause = min(_FIRST_PAUSE * 2 ** min(attempt, 10), _LONGEST_PAUSE)
            pause *= random.uniform(0.5, 1)  # so that clients that failed together part ways
            try:
                response = self._once(method, url, body, headers, deadline)
            except (urllib3.exceptions.HTTPError, http.client.HTTPException, OSError) as error:
                cause = _first_cause(error)
                failure = UnreachableError(f"No answer from {self.url}: {_in_words(cause)}.")
                hopeless = isinstance(cause, ssl.SSLCertVerificationError)
            else:
                if 200 <= response.status < 300:
                    break
                failure = self._problem(response)
                pause = max(pause, failure.retry_after or 0)
                hopeless = response.status not in _PASSING or pause > LONGEST_RETRY_AFTER
            if hopeless or attempt >= retries or time.monotonic() + pause > deadline:
                raise failure
            _log.info("%s Trying again in %.1f s.", failure, pause)
            time.sleep(pause)
        if accept != "*/*" and not response.headers.get("Content-Type", "").startswith(accept):
            raise UnreachableError(
                f"The answer from {self.url} is not {accept}. Is a current Dashpot at that address?"
            )
        return response

    def _once(
        self, method: str, url: str, body: bytes | None, headers: Mapping[str, str], deadline: float
    ) -> Response:
        patience = min(self._timeout, max(deadline - time.monotonic(), 0) + _LAST_CHANCE)
        return self._pool.request(
            method,
            url,
            body=body,
            headers={**headers, **({"Authorization": f"Bearer {self._key}"} if self._key else {})},
            # The connect timeout also covers sending the body, which for a record is long.
            timeout=urllib3.Timeout(
                connect=patience if len(body or b"") > 1e5 else min(patience, _CONNECT_PATIENCE),
                read=patience,
            ),
            retries=False,
            redirect=False,
        )

    def _problem(self, response: Response) -> ProblemError:
        try:
            problem = msgspec.json.decode(response.data, type=_Problem)
        except (msgspec.DecodeError, UnicodeError):
            # A gateway's own page is not repeated: it may quote the request's headers.
            problem = _Problem(f"{http.client.responses.get(response.status, 'Unknown status')}.")
        if 300 <= response.status < 400:
            problem = _Problem("It redirects, which is never followed. Give the final address.")
        errors = tuple(
            FieldError(pointer=self._hidden(each.pointer), detail=self._hidden(each.detail))
            for each in problem.errors
        )
        detail = self._hidden(problem.detail)
        return ProblemError(response.status, detail, errors, retry_after(response))

    def _hidden(self, text: str) -> str:
        whole_key = rf"(?<!\w){re.escape(self._key)}(?!\w)"
        return re.sub(whole_key, "[API key]", text) if self._key else text


def retry_after(response: Response) -> float | None:
    """The header in seconds from now, whether it gives those or a date."""
    text = response.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", text):
        return float(text)
    try:
        return max(email.utils.parsedate_to_datetime(text).timestamp() - time.time(), 0)
    except (ValueError, OverflowError):
        return None


def _address(url: str) -> Url:
    """A refusal does not repeat the URL, which may hold a secret."""
    with contextlib.suppress(ValueError):
        address = urllib3.util.parse_url(url.strip())
        extras = address.auth or address.query or address.fragment
        if address.scheme in ("http", "https") and address.host and not extras:
            return address
    raise ValueError(
        "The URL must be like http://localhost:8000 or https://example.com/dashpot,"
        " with no password or query in it."
    )


def _pool(address: Url) -> urllib3.PoolManager:
    """HTTPS goes through the environment's proxy. Plain HTTP would show that proxy the key."""
    proxy = urllib.request.getproxies().get("https") if address.scheme == "https" else None
    host = (address.host or "").strip("[]")
    if not proxy or _is_loopback(host) or urllib.request.proxy_bypass(host):
        return urllib3.PoolManager(maxsize=10)
    via = urllib3.util.parse_url(proxy if "://" in proxy else f"http://{proxy}")
    login = urllib3.make_headers(proxy_basic_auth=unquote(via.auth)) if via.auth else None
    return urllib3.ProxyManager(via._replace(auth=None).url, proxy_headers=login, maxsize=10)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _first_cause(error: BaseException) -> BaseException:
    """What urllib3 wrapped."""
    wrapped = (error.__cause__, *error.args)
    inner = next((each for each in wrapped if isinstance(each, BaseException)), None)
    return error if inner is None else _first_cause(inner)


def _in_words(cause: BaseException) -> str:
    if isinstance(cause, TimeoutError):
        return "timed out"
    if isinstance(cause, OSError):
        return cause.strerror or str(cause)
    return "the reply was cut short, or was not HTTP"
