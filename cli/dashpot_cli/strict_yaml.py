"""YAML as a way to write JSON, with none of YAML 1.1's guesses.

Only ``true``, ``false``, ``null`` and decimal numbers are anything but text. So ``y``, ``no``,
``2026-03-01``, ``12:30`` and ``007`` stay as they were typed, and ``1e5`` is a number. PyYAML only
parses: no constructor runs, so no tag can make an object.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

MAX_LEVELS = 32  # as the service has it
MAX_CHARACTERS = 8_000_000  # with every alias written out

_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {
    spelling: value
    for word, value in (("true", True), ("false", False), ("null", None), ("~", None), ("", None))
    for spelling in (word, word.title(), word.upper())
}
_WHOLE = re.compile(r"[-+]?(?:0|[1-9][0-9]{0,399})")
_DECIMAL = re.compile(r"[-+]?(?:(?:0|[1-9][0-9]*)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TEXT_TAGS = ("!", "tag:yaml.org,2002:str")


class YamlError(ValueError):
    def __init__(self, detail: str, line: int | None) -> None:
        super().__init__(detail)
        self.detail = detail
        self.line = line


class DuplicateError(YamlError):
    """One object has the same field twice."""


class _Node(NamedTuple):
    value: Any
    size: int  # about its length as JSON
    levels: int


def load(text: str) -> tuple[Any, dict[str, int]]:
    """The value, and the line of each JSON pointer into it. Aliases share their anchor's value."""
    try:
        reader = _Reader(yaml.parse(text, _PARSER))
        return reader.document(), reader.lines
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text) from None
    except yaml.reader.ReaderError as error:
        character = chr(error.character)
        line = text.count("\n", 0, max(text.find(character), 0)) + 1
        raise YamlError(f"holds the control character {character!r}", line) from None


def _syntax_error(error: yaml.MarkedYAMLError, text: str) -> YamlError:
    line = error.problem_mark.line + 1 if error.problem_mark else 1
    detail = f"not valid YAML: {error.problem}"
    if error.context and error.context_mark and error.context_mark.line + 1 != line:
        detail += f", {error.context} from line {error.context_mark.line + 1}"
    lines = text.split("\n")
    here = "".join(lines[line - 1 : line])
    if re.match(r" *\t", here):
        detail += "; indent with spaces, not tabs"
    elif here.startswith("```"):
        detail += "; remove the lines of backticks"
    elif "\xa0" in here + "".join(lines[max(line - 2, 0) : line - 1]):
        detail += "; retype the no-break space in this line or the one before"
    return YamlError(detail, line)


class _Reader:
    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._anchors: dict[str, _Node] = {}
        self.lines: dict[str, int] = {}

    def document(self) -> Any:
        value = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                found = self._node(next(self._events), "", 0).value
                if value is not None and found is not None:
                    raise YamlError("a second document starts: give one request", _line(event))
                value = value if found is None else found
        return value

    def _node(self, event: Any, pointer: str, depth: int) -> _Node:
        self.lines.setdefault(pointer, _line(event))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise YamlError(f"*{event.anchor} names no anchor that is complete", _line(event))
            node = self._anchors[event.anchor]
            _check_levels(depth + node.levels, event)
            return node
        if isinstance(event, yaml.ScalarEvent) and event.tag in (None, *_TEXT_TAGS):
            value = event.value if event.style or event.tag else _plain(event.value)
            node = _Node(value, len(event.value) + 1, 0)
        elif event.tag:
            raise YamlError(f"the tag {event.tag[:80]} is not taken: leave it out", _line(event))
        else:
            _check_levels(depth + 1, event)
            read = self._list if isinstance(event, yaml.SequenceStartEvent) else self._object
            node = read(pointer, depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _list(self, pointer: str, depth: int) -> _Node:
        items: list[Any] = []
        size, levels = 2, 0
        previous, gaps = None, set()
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            node = self._node(event, f"{pointer}/{len(items)}", depth)
            items.append(node.value)
            size, levels = _checked_size(size + node.size, event), max(levels, node.levels)
            gaps.add(_gap(previous, event))
            if {"tight", "spaced"} <= gaps:
                raise YamlError(
                    "this list seems to have decimal commas: write 8.23, not 8,23,"
                    " and put a space after each comma between entries",
                    _line(event),
                )
            previous = event
        return _Node(items, size, levels + 1)

    def _object(self, pointer: str, depth: int) -> _Node:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        seen: dict[str, int] = {}
        size, levels = 2, 0
        while not isinstance(key := next(self._events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent) or key.tag not in (None, *_TEXT_TAGS):
                raise YamlError("a field's name must be plain text", _line(key))
            name = key.value
            if name in seen:
                detail = (
                    f"the field {name[:80]!r} is given twice; the first is on line {seen[name]}"
                )
                raise DuplicateError(detail, _line(key))
            inner = f"{pointer}/{name[:100].replace('~', '~0').replace('/', '~1')}"
            seen[name] = self.lines[inner] = _line(key)
            node = self._node(next(self._events), inner, depth)
            size, levels = (
                _checked_size(size + len(name) + node.size, key),
                max(levels, node.levels),
            )
            if name == "<<" and not key.style:
                merged = _merged(node.value, key)
            else:
                own[name] = node.value
        return _Node(merged | own, size, levels + 1)


def _plain(text: str) -> Any:
    if text in _WORDS:
        return _WORDS[text]
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def _gap(before: Any, after: Any) -> str | None:
    """How two entries that could be the halves of one number are set apart."""
    if not all(isinstance(each, yaml.ScalarEvent) and not each.style for each in (before, after)):
        return None
    if after.start_mark.index - before.end_mark.index > 1:
        return "spaced"
    return "tight" if _WHOLE.fullmatch(before.value) and after.value[:1].isdigit() else None


def _merged(value: Any, key: Any) -> dict[str, Any]:
    sources = value if isinstance(value, list) else [value]
    if not all(isinstance(source, dict) for source in sources):
        raise YamlError("<< takes an object, or a list of objects", _line(key))
    return {name: item for source in reversed(sources) for name, item in source.items()}


def _checked_size(size: int, event: Any) -> int:
    if size > MAX_CHARACTERS:
        detail = f"with its aliases written out, the request passes {MAX_CHARACTERS / 1e6:g} MB"
        raise YamlError(detail, _line(event))
    return size


def _check_levels(levels: int, event: Any) -> None:
    if levels > MAX_LEVELS:
        raise YamlError(
            f"nested too deeply: a request has at most {MAX_LEVELS} levels", _line(event)
        )


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
