"""Reads a request's body more strictly than Flask does."""

import json
import re
from collections import Counter
from typing import Any

from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, UnsupportedMediaType

from dashpot.errors import InputError

MAX_JSON_BYTES = 8_000_000
MAX_LEVELS = 32

_TOO_DEEP = f"is nested too deeply: a body has at most {MAX_LEVELS} levels"
_CODE_PAGE = re.compile(r"(?:windows-|cp)125[0-8]|iso-8859-(?:[2-9]|1[3-6])")
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")


def read_bytes(most: int) -> bytes:
    """The whole body, if it has at most this many bytes."""
    # Werkzeug silently cuts a chunked body at its limit, so that limit is one byte past ours.
    request.max_content_length = most + 1
    announced = request.content_length or 0
    if announced > most or len(data := request.get_data()) > most:
        raise RequestEntityTooLarge(f"This route takes a body of at most {most / 1e6:g} MB.")
    # Under gunicorn, a sender that stops half way looks like one that has finished.
    if len(data) < announced:
        raise BadRequest(f"The body ended after {len(data)} of its {announced} bytes.")
    return data


def posted_bytes() -> bytes:
    """The JSON body in UTF-8 with no byte-order mark, in whatever encoding it came."""
    return _posted_text().encode()


def _posted_text() -> str:
    """Stricter than the decoding of a record, which may replace what it cannot read in a title."""
    data = read_bytes(MAX_JSON_BYTES)
    # JSON starts in ASCII, so its zero bytes tell UTF-16 and UTF-32 even without a mark.
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise
    declared = request.mimetype_params.get("charset", "").lower()
    return data.decode(declared if _CODE_PAGE.fullmatch(declared) else "cp1252")


def read_json() -> dict[str, Any]:
    """The body as a JSON object. NaN and Infinity pass, so that their field can refuse them."""
    if not request.is_json:
        raise UnsupportedMediaType("Send the body with 'Content-Type: application/json'.")
    try:
        text = _posted_text()
        document = json.loads(text, object_pairs_hook=_without_duplicates)
        if _SURROGATE_ESCAPE.search(text):
            # Half a surrogate pair parses, but could never be written back in a response.
            json.dumps(document, ensure_ascii=False).encode()
    except UnicodeError:
        raise BadRequest("The body is not valid text: send it in UTF-8.") from None
    except json.JSONDecodeError as error:
        raise BadRequest(f"The body is not valid JSON: {error}.") from None
    except ValueError:
        raise BadRequest("The body holds a number with too many digits.") from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    if not isinstance(document, dict):
        raise InputError("must be a JSON object")
    if deeper_than(MAX_LEVELS, document):
        raise InputError(_TOO_DEEP)
    return document


def deeper_than(levels: int, document: dict[str, Any]) -> bool:
    level: list[Any] = [document]
    for _ in range(levels):
        level = [
            item
            for each in level
            for item in (each.values() if type(each) is dict else each)
            if type(item) in (dict, list)
        ]
    return bool(level)


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise BadRequest(f"The field {name[:80]!r} appears more than once in one object.")
    return members
