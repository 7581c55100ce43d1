"""One JSON object a line on standard error, from every part of the service.

Pass ids as ``extra={"job_id": …}``. JSON keeps a user's text on its line, and the secrets of the
settings are blanked out of whatever a library may have put in a message.
"""

import json
import logging
from datetime import UTC, datetime
from urllib.parse import parse_qs, unquote, urlsplit

from dashpot_jobs.settings import Settings

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "data"}
# Below these levels their lines repeat every task, or show a webhook's whole URL.
_CHATTY = {"celery": logging.WARNING, "kombu": logging.WARNING, "urllib3": logging.ERROR}
_SHORTEST_BLANKED = 6  # blanking a shorter secret would spoil ordinary words


class JsonFormatter(logging.Formatter):
    def __init__(self, settings: Settings, part: str) -> None:
        super().__init__()
        self._part = part
        url = urlsplit(settings.redis_url or "")
        secrets = {key for _, key in settings.api_keys}
        secrets |= {settings.webhook_secret or "", url.password or "", unquote(url.password or "")}
        secrets |= set(parse_qs(url.query).get("password", []))
        long_enough = (secret for secret in secrets if len(secret) >= _SHORTEST_BLANKED)
        self._secrets = sorted(long_enough, key=len, reverse=True)

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "part": self._part,
            "pid": record.process,
            "message": record.getMessage(),
            **{name: value for name, value in vars(record).items() if name not in _STANDARD},
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps({name: self._blanked(value) for name, value in line.items()})

    def _blanked(self, value: object) -> object:
        if value is None or isinstance(value, int | float):
            return value
        text = str(value)
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return text


def configure_logging(settings: Settings, part: str) -> None:
    """Send every logger of this process, and its warnings, through the formatter."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter(settings, part))
    logging.basicConfig(level=settings.log_level, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for name, level in _CHATTY.items():
        logging.getLogger(name).setLevel(level)
