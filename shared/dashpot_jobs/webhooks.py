"""Where a job's webhook goes, whether it may, and the key that signs it."""

import base64
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from dashpot.errors import InputError, error_path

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
    def address(self) -> tuple[str, int]:
        """The host, in lower case, and the port. The allow list and the connection both use it."""
        url = urlsplit(self.url)
        return (url.hostname or "").lower(), url.port or _USUAL_PORTS[url.scheme]

    @property
    def host(self) -> str:
        """The host and port, as the allow list writes them.

        >>> Webhook(url="https://Hooks.example.com/jobs").host
        'hooks.example.com:443'
        """
        name, port = self.address
        return f"{f'[{name}]' if ':' in name else name}:{port}"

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


def _is_plain_url(text: str) -> bool:
    if len(text) > _LONGEST_URL or not re.fullmatch(r"[!-\[\]-~]+", text):  # no backslash
        return False
    try:
        url = urlsplit(text)
        port = url.port
    except ValueError:
        return False
    has_login = url.username or url.password
    return url.scheme in _USUAL_PORTS and bool(url.hostname) and not has_login and port != 0
