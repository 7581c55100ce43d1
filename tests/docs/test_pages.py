"""The manual's links lead somewhere, and its validation tables are current."""

import importlib
import re

import pytest

from benchmarks.validation.page import MISS, PAGE, beside, with_table
from benchmarks.validation.tables import QUICK, TABLES
from tests.docs.manual import PAGES, ROOT, name, prose
from tests.validation.published import Printed


def links(page):
    """Each relative link's file and anchor."""
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_every_link_resolves(page):
    broken = [
        f"{file}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) - {file for file, _ in links(ROOT / "README.md")} == set()


def test_the_glossarys_python_names_are_public():
    table = prose(ROOT / "docs" / "glossary.md").partition("## Python names")[2]
    rows = re.findall(r"^\| `(\w+)`.*? \| `([\w.]+)` \|", table, re.MULTILINE)
    assert rows
    assert [row for row in rows if row[0] not in importlib.import_module(row[1]).__all__] == []


def test_the_readmes_times_are_those_of_the_performance_page():
    time = re.compile(r"\d[\d.]* (?:ms|s|times)\b")
    quoted = set(time.findall(prose(ROOT / "README.md")))
    assert quoted
    assert quoted - set(time.findall(prose(ROOT / "docs" / "performance.md"))) == set()


def test_the_validation_page_has_a_place_for_every_table():
    places = re.findall(r"<!-- table: (\S+) -->", PAGE.read_text(encoding="utf-8"))
    assert sorted(places) == sorted(TABLES)


@pytest.mark.parametrize("table", QUICK)
def test_the_validation_page_is_current(table):
    page = PAGE.read_text(encoding="utf-8")
    assert with_table(page, table, QUICK[table]()) == page, "run make validation"


@pytest.mark.parametrize(
    ("ours", "missed"),
    [([1.09, -2.1], False), ([1.0, -2.3], True), ([float("nan"), -2.0], True)],
)
def test_a_figure_outside_its_tolerance_is_shown_as_a_miss(ours, missed):
    assert (MISS in beside([("row", Printed("1.0 -2.0", share=0.1), ours)])) == missed
