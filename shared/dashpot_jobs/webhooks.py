"""Where a job's webhook goes, whether it may, and the key that signs it."""

import base64
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from dashpot.errors import InputError, error_path

if TYPE_CHECKING:
    import httpx

_LONGEST_URL = 2000
_USUAL_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True, kw_only=True)
class Webhook:
    """Where to post a signed notification when a job ends.

    Attributes:
        url: HTTP or HTTPS address, on a host that the operator has allowed.
        secret: Key that signs the notification: ``whsec_`` and 24 to 64 bytes in base64. By default
            the operator's.
    """

    url: str = field(repr=False)
    secret: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not _is_plain_url(self.url):
            detail = (
                f"must be an http or https URL of at most {_LONGEST_URL} visible ASCII characters,"
                " with no user name or password"
            )
            raise InputError(detail, "url")
        if self.secret is not None:
            with error_path("secret"):
                signing_key(self.secret)

    @property
    def host(self) -> str:
        """The host and port, as the library that posts to the URL reads them.

        >>> Webhook(url="https://Hooks.example.com/jobs").host
        'hooks.example.com:443'
        """
        url = _parsed(self.url)
        name = url.raw_host.decode().lower()
        return f"{f'[{name}]' if ':' in name else name}:{url.port or _USUAL_PORTS[url.scheme]}"

    def allowed_by(self, hosts: Collection[str]) -> bool:
        """A listed host with no port stands for all its ports."""
        return self.host in hosts or self.host.rpartition(":")[0] in hosts


def signing_key(secret: str) -> bytes:
    """The key in a Standard Webhooks secret."""
    try:
        key = base64.b64decode(secret.removeprefix("whsec_"), validate=True)
    except ValueError:
        key = b""
    if not 24 <= len(key) <= 64:
        raise InputError("must be whsec_ followed by 24 to 64 random bytes in base64")
    return key


def _parsed(text: str) -> "httpx.URL":
    import httpx  # here, because it is slow to load and every command imports the settings

    try:
        return httpx.URL(text)
    except httpx.InvalidURL as error:
        raise ValueError(str(error)) from None


def _is_plain_url(text: str) -> bool:
    if len(text) > _LONGEST_URL or not re.fullmatch(r"[!-\[\]-~]+", text):  # no backslash
        return False
    try:
        url = _parsed(text)
        named = bool(url.host)
    except ValueError:
        return False
    port = 1 if url.port is None else url.port
    return url.scheme in _USUAL_PORTS and named and not url.userinfo and 0 < port < 65536
