"""Reading a report as its checker would."""

import ast
import math
import operator
import re
from dataclasses import dataclass
from html.parser import HTMLParser

from dashpot.core.quantities import messages_in
from dashpot.core.units import SI
from dashpot_reports.finding import report_of
from dashpot_reports.framework import equations
from dashpot_reports.framework.document import Context, Report, Section, Step
from dashpot_reports.framework.page import render

HOSTILE = '_</text><script>x</script>$\\frac{$&"{0}地震'
TWISTING = {
    "storeys": [{"height": 3, "mass": 1e5, "mass_centre": [5, 4], "radius_of_gyration": 4}] * 3,
    "frames": [
        {"name": name, "kind": "shear", "direction": along, "position": at, "stiffness": stiffness}
        for name, along, at, stiffness in [
            ("S", "x", 0, 2e7),
            ("N", "x", 8, 4e7),
            ("W", "y", 0, 3e7),
            ("E", "y", 10, 3e7),
        ]
    ],
}

# A number in quotes is an example of what to write.
_NUMBER = r'(?<!["\d.])\d[\d.e+-]*\s'
_DIGITS = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", "\N{NARROW NO-BREAK SPACE}")
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_NAMES = {**vars(math), "π": math.pi, "ln": math.log, "Γ": math.gamma}
_NAMES |= {"max": max, "min": min, "abs": abs}


def number(text):
    return float(text.translate(_DIGITS).replace("×10", "e"))


def blocks(report, kind):
    def within(items):
        for block in items:
            if isinstance(block, kind):
                yield block
            if isinstance(block, Section):
                yield from within(block.blocks)

    return list(within([report.schedule, *report.sections]))


def check_steps(report):
    """Each equation, with its numbers as printed, gives its printed result. Returns how many.

    The tolerance is what rounding each number to its figures can do, and no more.
    """
    steps = [step for step in blocks(report, Step) if step.values and step.result]
    for step in steps:
        values = equations.by_term(step.values)
        expression = equations.parsed(equations.sides(step.equation)[-1])
        printed = {term: _printed(value) for term, value in values.items() if value.si is not None}
        by_hand = _evaluate(expression, printed)
        slack = _rounding(step.result) + sum(
            max(
                abs(_evaluate(expression, printed | {term: x + nudge}) - by_hand)
                for nudge in (-_rounding(values[term]), _rounding(values[term]))
            )
            for term, x in printed.items()
        )
        gap = abs(by_hand - _printed(step.result))
        assert gap <= 1.01 * slack + 1e-12, f"{step.title}: {by_hand} in SI, not {step.result}"
    return len(steps)


def _printed(value):
    return number(value.number) * value.unit.size


def _rounding(value):
    """Half a unit of its last figure, or nothing if it is printed exactly."""
    shown = abs(number(value.number))
    if not shown or math.isclose(_printed(value), value.si, rel_tol=1e-12):
        return 1e-12 * abs(value.si)
    return 0.5 * 10 ** (math.floor(math.log10(shown)) + 1 - value.unit.digits) * value.unit.size


def _evaluate(node, values):
    if (term := ast.unparse(node)) in values:
        return values[term]
    match node:
        case ast.Constant():
            return node.value
        case ast.Name():
            assert node.id == "π", f"no number is put in for {node.id}"
            return math.pi
        case ast.UnaryOp():
            return -_evaluate(node.operand, values)
        case ast.BinOp():
            sides = _evaluate(node.left, values), _evaluate(node.right, values)
            return _OPERATORS[type(node.op)](*sides)
    return _NAMES[node.func.id](*(_evaluate(each, values) for each in node.args))


class Page(HTMLParser):
    """``tables`` maps each caption to its rows of cells, and ``drawn`` is the figures' text."""

    def __init__(self, html):
        super().__init__()
        self.html, self.elements, self.tables, self.drawn = html, [], {}, []
        self._text, self._open = [], None
        self.feed(html)
        self.text = " ".join("".join(self._text).split())

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        if tag in ("caption", "td", "text", "style"):
            self._open = len(self._text)
        if tag == "tr":
            self._row = []

    def handle_data(self, data):
        self._text.append(data)

    def handle_endtag(self, tag):
        inside = "".join(self._text[self._open :]) if tag in ("caption", "td", "text") else ""
        if tag == "style":
            del self._text[self._open :]
        elif tag == "caption":
            self._rows = self.tables[inside] = []
        elif tag == "td":
            self._row.append(inside)
        elif tag == "text":
            self.drawn.append(inside)
        elif tag == "tr" and self._row:
            self._rows.append(self._row)
        if tag not in ("i", "b", "sub", "sup", "span"):
            self._text.append(" ")

    def table(self, words):
        return next(rows for caption, rows in self.tables.items() if words in caption)

    @property
    def conclusion(self):
        return next(a["data-conclusion"] for _, a in self.elements if a.get("id") == "verdict")

    @property
    def verdict(self):
        return next(a["class"].split()[1] for _, a in self.elements if a.get("id") == "verdict")


def check_page(html):
    """It runs nothing and fetches nothing, and its ids are unique and lead somewhere."""
    page = Page(html)
    assert not {tag for tag, _ in page.elements} & {"script", "link", "img", "image", "iframe", "a"}
    attributes = [pair for _, each in page.elements for pair in each.items()]
    assert not [name for name, _ in attributes if name.startswith("on") or name == "src"]
    ids = [value for name, value in attributes if name == "id"]
    assert len(ids) == len(set(ids))
    targets = [value for name, value in attributes if name == "href"]
    assert {*targets, *re.findall(r"url\((.*?)\)", html)} <= {f"#{each}" for each in ids}
    assert not re.search(r"https?://|@import|\0", html)
    return page


def metric_quantities(report, page):
    """Those in a report. Outside its messages, N may be a frame and m a mass in an equation."""
    notices = [*report.warnings, *report.verdict.conclusion.reasons]
    said = [each.message for each in notices if not each.code.startswith("bare_")]  # echo the input
    return [
        *re.findall(rf"{_NUMBER}(?:kN|mm|kg|MPa|kJ)\b.{{0,30}}", page.text),
        *re.findall(rf"{_NUMBER}[Nmt]\b.{{0,30}}", " ".join(said)),
    ]


@dataclass
class Read:
    report: Report
    page: Page
    steps: int


def read(name, request, result, units=SI):
    """The report, once its page is safe, its equations check and it shows the conclusion."""
    context = Context(units=units, version="1")
    report = report_of(name, request, result, context)
    page = check_page(render(report, context))
    if not name.startswith("record"):  # a record is an input, and has none
        assert report.verdict.conclusion == messages_in(units, result.conclusion)
        assert page.conclusion == result.conclusion.status
    if units is not SI:
        assert not (metric := metric_quantities(report, page)), metric
    return Read(report, page, check_steps(report))
