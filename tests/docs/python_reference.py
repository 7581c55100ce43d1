"""Makes docs/reference/python.md from the first paragraph of each public name's docstring.

python -m tests.docs.python_reference
"""

import importlib
import itertools
import textwrap
import types
import typing

from dashpot.core.docstrings import own_docstring
from tests.docs.manual import ROOT
from tests.release.python_names import public_names

PAGE = ROOT / "docs" / "reference" / "python.md"
_HEAD = """\
# Python names

Every public name, by package. A name that is not here may change with any release.
`help(name)` gives its fields or arguments, with their units. Numbers are in SI (N, m, s, kg), and
ratios are fractions. The [glossary](../glossary.md) defines the terms.

`python -m tests.docs.python_reference` makes this page from the docstrings.
"""


def page():
    names = [dotted.rsplit(".", 1) for dotted in public_names()]
    names.sort(key=lambda each: each[0].split("."))
    lines = [_HEAD]
    for package, members in itertools.groupby(names, key=lambda each: each[0]):
        module = importlib.import_module(package)
        things = {name: getattr(module, name) for _, name in members}
        order = sorted(things, key=lambda name: (not _is_function(things[name]), name.lower()))
        shown = {f"`{n}()`" if _is_function(things[n]) else f"`{n}`": things[n] for n in order}
        body = _everyday(shown) if package == "dashpot" else _table(shown)
        lines += [f"## `{package}`", "", _summary(module), "", *body, ""]
    return "\n".join(lines)


def _everyday(things):
    text = f"The everyday names, each described below under its own package: {', '.join(things)}."
    return textwrap.wrap(text, 110)


def _table(things):
    cells = {name: _line(thing).replace("|", r"\|") for name, thing in things.items()}
    return ["| Name | What it is |", "|---|---|", *(f"| {n} | {c} |" for n, c in cells.items())]


def _is_function(thing):
    return callable(thing) and not isinstance(thing, type) and not typing.get_origin(thing)


def _summary(thing):
    return own_docstring(thing).summary.replace("``", "`")


def _line(thing):
    if typing.get_origin(thing) in (typing.Literal, typing.Union, types.UnionType):
        return f"One of {', '.join(map(_choice, typing.get_args(thing)))}."
    if typing.get_origin(thing):
        return f"The type `{thing}`."
    if callable(thing) or isinstance(thing, types.ModuleType):
        return _summary(thing)
    if isinstance(thing, dict):
        return f"A dictionary of `{type(next(iter(thing.values()))).__name__}`, by name."
    return f"The constant `{sorted(thing) if isinstance(thing, frozenset) else thing!r}`."


def _choice(choice):
    return f'`"{choice}"`' if isinstance(choice, str) else f"`{choice.__name__}`"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
