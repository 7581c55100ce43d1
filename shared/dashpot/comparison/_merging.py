"""Merging of warnings that recur at several damping levels, or along both axes."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from dashpot.errors import Notice
from dashpot.messages import Text

_WHERE = re.compile(r"(?:At (\S+%): )?(?:Along ([xy]):? )?(.*)", re.DOTALL)
_FIGURE = re.compile(r"\d+(?:\.\d+)?(?:e[-+]\d+)?(?:%| [sm]\b)?")


def merged(notices: Iterable[Notice]) -> list[Notice]:
    """One notice for each code. Of those that differ only in figures, the first is given in full.

    >>> texts = "At 10%: Along x it takes 2 s of 9 s.", "At 20%: Along y it takes 1.5 s of 9 s."
    >>> merged(Notice("slow", text) for text in texts)[0].message
    'At 10%: Along x it takes 2 s of 9 s. Likewise at 20% along y (1.5 s).'
    """
    alike: dict[str, dict[str, list[Text]]] = defaultdict(lambda: defaultdict(list))
    for notice in dict.fromkeys(notices):
        where, text = _parts(notice.text)
        alike[notice.code][_FIGURE.sub("#", text) if where else text].append(notice.text)
    return [
        Notice(code, Text(" ").join(map(_once, forms.values()))) for code, forms in alike.items()
    ]


def _parts(message: Text) -> tuple[str, Text]:
    match = _WHERE.fullmatch(message)
    assert match is not None
    level, axis, text = match[1], match[2], message.excerpt(*match.span(3))
    return " ".join(filter(None, [level and f"at {level}", axis and f"along {axis}"])), text


def _once(messages: Sequence[Text]) -> str:
    places, texts = zip(*map(_parts, messages), strict=True)
    figures = [[text.excerpt(*each.span()) for each in _FIGURE.finditer(text)] for text in texts]
    varying = [len(set(column)) > 1 for column in zip(*figures, strict=True)]
    others = []
    for where, own in zip(places[1:], figures[1:], strict=True):
        differing = Text(", ").join(itertools.compress(own, varying))
        others.append(f"{where} (" + differing + ")" if differing else where)
    return messages[0] + " Likewise " + Text(", ").join(others) + "." if others else messages[0]
