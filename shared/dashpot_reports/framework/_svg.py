"""matplotlib, made safe for a threaded server, and its SVG made fit to stand inside a page."""

import functools
import io
import logging
import re
import threading
import warnings
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any
from xml.etree import ElementTree

from markupsafe import Markup

from dashpot_reports.framework.equations import POWER_OF_UNIT

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_NAMESPACE = "\0"  # starts each id, until the page numbers its figures; no XML text can hold it
_NOT_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONG_DECIMAL = re.compile(r"(\.\d\d)\d+")
_FONT_FAMILY = re.compile(r"font-family: [^;]*;? ?")
_LOCK = threading.Lock()  # matplotlib's settings and its cache of fonts are global


def svg_of(
    draw: Callable[["Canvas"], object], inches: tuple[float, float], style: Mapping[Any, Any]
) -> str:
    with _LOCK:
        _load()
        import matplotlib
        from matplotlib.figure import Figure as Canvas

        with matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(style)
            canvas = Canvas(figsize=inches, layout="constrained")
            draw(canvas)
            written = io.StringIO()
            canvas.savefig(written, format="svg", metadata={"Date": None})
    return _inline(written.getvalue())


def numbered(svg: str, number: int) -> Markup:
    """With ids that no other figure of the page has."""
    return Markup(svg.replace(_NAMESPACE, f"f{number}-"))


@functools.cache
def _load() -> None:
    # The reader's browser sets the text in its own fonts, so a glyph that ours lack is no loss.
    warnings.filterwarnings("ignore", r"Glyph \d+ .*missing from|Matplotlib currently does not")
    # Without a home to write to, matplotlib says at length that it will use a temporary folder.
    logging.getLogger("matplotlib").setLevel(logging.ERROR)


def _inline(document: str) -> str:
    root = ElementTree.fromstring(_NOT_XML.sub("\ufffd", document))
    for parent in root.iter():
        parent.tag = parent.tag.rpartition("}")[2]
        parent[:] = [each for each in parent if not each.tag.endswith(("}metadata", "}style"))]
    ids: dict[str, str] = {}
    for element in root.iter():
        element.attrib = {name.rpartition("}")[2]: value for name, value in element.items()}
        for name, form in (("href", "#{}"), ("clip-path", "url(#{})")):
            _rename(element, name, form, ids)
        _rename_pattern(element, ids)
    for element in root.iter():
        if (old := element.attrib.pop("id", None)) in ids:
            element.set("id", ids[old])
        _shorten(element)
    for text in list(root.iter("text")):
        _raise_power(text)
    width = root.attrib["width"]
    root.attrib = {"viewBox": root.attrib["viewBox"], "width": width}
    return ElementTree.tostring(root, encoding="unicode")


def _rename(element: ElementTree.Element, name: str, form: str, ids: dict[str, str]) -> None:
    if found := re.search(r"#([\w-]+)", element.get(name, "")):
        element.set(name, form.format(ids.setdefault(found[1], f"{_NAMESPACE}{len(ids)}")))


def _rename_pattern(element: ElementTree.Element, ids: dict[str, str]) -> None:
    """A hatch is named inside the style."""
    if found := re.search(r"url\(#([\w-]+)\)", style := element.get("style", "")):
        new = ids.setdefault(found[1], f"{_NAMESPACE}{len(ids)}")
        element.set("style", style.replace(found[1], new))


def _raise_power(text: ElementTree.Element) -> None:
    """matplotlib's own typesetting is off, since it would obey users' text."""
    if found := POWER_OF_UNIT.search(whole := text.text or ""):
        text.text = whole[: found.end(1)]
        ElementTree.SubElement(text, "tspan", {"dy": "-3", "font-size": "75%"}).text = found[2]
        ElementTree.SubElement(text, "tspan", {"dy": "3"}).text = whole[found.end() :]


def _shorten(element: ElementTree.Element) -> None:
    element.tail = None
    if element.tag in ("text", "tspan"):
        element.set("style", _FONT_FAMILY.sub("", element.get("style", "")))
    else:
        element.text = None
    for name in {"d", "x", "y"} & element.attrib.keys():
        element.set(name, _LONG_DECIMAL.sub(r"\1", " ".join(element.attrib[name].split())))
