"""Messages carry their quantities, and are shown in the reader's units."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest
from rich.console import Console

import dashpot
from dashpot.comparison._notices import merged
from dashpot.core.quantities import messages_in, quoted, quoted_coefficient, text_in
from dashpot.core.unit_table import SYMBOLS
from dashpot.core.units import SI, US
from dashpot.errors import Notice
from dashpot.verification.checks import against_limit
from dashpot_cli.summary import Sheet, print_conclusion, print_findings
from dashpot_jobs.encoding import from_json, to_json

KIP, INCH = 4448.2216152605, 0.0254  # NIST Special Publication 811
SOURCE = Path(dashpot.__file__).parent

# Seconds and g are the same in both systems, and "in" is a word.
_SYMBOL = "|".join(sorted({*SYMBOLS, "kJ"} - {"s", "sec", "ms", "g", "in"}))
_BAKED = re.compile(rf"(?:\{{\}}|\d) (?:{_SYMBOL}|\{{unit\}})(?![\w'])")
# These say how a number in the input was read, which is in SI whatever the report's units.
_ABOUT_INPUT = (
    'as in "2900 kN"',
    'write "150 mm"',
    "{} m/s² ({} g)",
    '"{} m/s^2" to keep it',
    "{} m/s² was not meant",
)
_PROGRESS = "the least so far inside the limits"  # a running job's phase, which is in no result


def shown(notice, units=US):
    stored = from_json(to_json(notice), Notice)
    return messages_in(units, stored).message.replace("\N{NO-BREAK SPACE}", " ")


def faults(source):
    """Strings that put a unit after a number, and code that would drop quantities."""
    for node in _outside_refusals(ast.parse(source)):
        text = _template(node)
        if _BAKED.search(text) and not any(phrase in text for phrase in (*_ABOUT_INPUT, _PROGRESS)):
            yield node.lineno, text
        if isinstance(node, ast.JoinedStr):
            parts = [ast.unparse(part.value) for part in node.values if hasattr(part, "conversion")]
            if any(re.search(r"(?<!self)\.text$|\bquoted", part) for part in parts):
                yield node.lineno, text
        # A message may be looked into, but only its text is passed on.
        if not isinstance(node, ast.Attribute | ast.Compare):
            for part in ast.iter_child_nodes(node):
                if getattr(part, "attr", "") == "message" and ast.unparse(part.value) != "self":
                    yield part.lineno, ast.unparse(part)


def _outside_refusals(node):
    """Every node but docstrings and the text of errors, which reach no report."""
    for child in ast.iter_child_nodes(node):
        docstring = isinstance(child, ast.Expr) and isinstance(child.value, ast.Constant)
        detail = isinstance(child, ast.Assign) and ast.unparse(child.targets[0]) == "detail"
        in_f_string = isinstance(node, ast.JoinedStr) and isinstance(child, ast.Constant)
        if not (docstring or detail or in_f_string or isinstance(child, ast.Raise)):
            yield child
            yield from _outside_refusals(child)


def _template(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(map(_template, node.values))
    if isinstance(node, ast.FormattedValue):
        return "{unit}" if ast.unparse(node.value).endswith("unit") else "{}"
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def test_no_message_bakes_in_a_unit_or_drops_a_quantity():
    """Write a quantity with ``quoted``, and add to a message with ``notice.text + "..."``."""
    exempt = set((SOURCE / "core").glob("*.py"))  # it defines the units, and has no such message
    found = [
        f"{path.relative_to(SOURCE)}:{line}: {text}"
        for path in sorted(set(SOURCE.rglob("*.py")) - exempt)
        for line, text in faults(path.read_text())
    ]
    assert found == []


@pytest.mark.parametrize(
    ("code", "count"),
    [
        ('Notice("a", f"It needs {force / 1e3:.0f} kN.")', 1),
        ('message = f"It is {value:g} {unit}."', 1),
        ('message = "It moves over 3 mm."', 1),
        ('Notice(each.code, f"Along x: {each.text}")', 1),
        ('Notice(each.code, "Along x: " + each.message)', 1),
        ("""message = f"It needs {quoted('force', force, 'kN')}." """, 1),
        ('message = "It needs " + quoted("force", force, "kN") + f" at {period} s."', 0),
        ('raise InputError(f"must be under {limit} m")', 0),
    ],
)
def test_the_search_finds_what_it_should(code, count):
    assert len(list(faults(code))) == count


def test_a_message_is_si_in_json_and_us_in_a_us_report():
    force, stroke = quoted("force", 100 * KIP, "kN"), quoted("displacement", 2 * INCH, "mm")
    notice = Notice("any", "It needs " + force + " and ±" + stroke + ".")
    assert type(notice.message) is str
    assert shown(notice, SI) == "It needs 445 kN and ±50.8 mm."
    assert to_json(notice)["quantities"][1] == {
        "text": "50.8 mm",
        "start": 21,
        "kind": "displacement",
        "value": 2 * INCH,
    }
    assert shown(notice) == "It needs 100 kip and ±2 in."


@pytest.mark.parametrize("name", ["{0}", "12 kN", "%s {} \\1", "地震 🏢"])
def test_a_name_stays_text_even_if_it_reads_like_the_quantity(name):
    notice = Notice("any", f"{name} carries " + quoted("force", 12e3, "kN") + f" in {name}.")
    assert shown(Notice("any", f"In {name}: " + notice.text)) == (
        f"In {name}: {name} carries 2.698 kip in {name}."
    )


def test_a_stored_message_with_no_quantities_is_shown_as_it_is():
    stored = {"code": "any", "message": "It needs 445 kN."}
    assert to_json(from_json(stored, Notice)) == stored
    assert shown(from_json(stored, Notice)) == stored["message"]


def test_a_new_message_does_not_inherit_the_old_ones_quantities():
    notice = Notice("any", "It needs " + quoted("force", 12e3, "kN"))
    assert shown(replace(notice, message="It needs nothing at all")) == "It needs nothing at all"


def test_a_value_just_past_its_limit_does_not_read_as_the_limit():
    text = against_limit("damper_force", "max", 100.004 * KIP, 100 * KIP, "damper 1")
    assert re.findall(r"([\d.]+)\skip", text_in(US, text)) == ["100.004", "100"]


def test_a_number_or_a_unit_that_stands_alone_is_converted_alone():
    number, unit = (quoted("length", 3.048, "m", form=form) for form in ("{0}", "{1}"))
    assert shown(Notice("any", "In " + unit + " it is " + number)) == "In ft it is 10"


def test_a_coefficient_is_converted_with_its_exponent():
    notice = Notice("any", quoted_coefficient(50 * KIP / INCH**0.3, 0.3))
    assert shown(notice) == "50 kip·(s/in)^0.3"


def test_merged_warnings_keep_their_quantities():
    (notice,) = merged(
        Notice("any", f"At {level}: It moves " + quoted("displacement", n * INCH, "m") + ".")
        for level, n in (("10%", 4), ("20%", 3))
    )
    assert notice.message == "At 10%: It moves 0.102 m. Likewise at 20% (0.0762 m)."
    assert shown(notice) == "At 10%: It moves 4 in. Likewise at 20% (3 in)."


def test_the_terminal_shows_warnings_checks_and_reasons_in_its_units():
    said = to_json(Notice("any", "It needs " + quoted("force", 100 * KIP, "kN")))
    result = {
        "warnings": [said],
        "checks": [said | {"name": "damper_force", "passed": False}],
        "conclusion": {"status": "failed", "summary": "It fails.", "reasons": [said]},
    }
    console = Console(width=100)
    with console.capture() as captured:
        print_findings(Sheet("us", console), result)
        print_conclusion(Sheet("us", console), result)
    assert len(re.findall(r"It needs 100\skip", captured.get())) == 3
