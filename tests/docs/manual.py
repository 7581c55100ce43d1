"""The manual's pages and their fenced blocks.

A comment on the line before a block says what the tests do with it:

    (none)                        sh and python blocks run, in the page's order
    <!-- not run: REASON -->      it cannot run in a test
    <!-- file: NAME -->           it is saved under that name, for later blocks
    <!-- output -->               the block before printed these lines
    <!-- request: ROUTE -->       it is a whole body for POST /v1/ROUTE
    <!-- part of: EXAMPLE /a/0 -->  it goes there in that example; with no pointer, at the top
    <!-- answer -->               it is JSON that the service sends, perhaps shortened
"""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
FENCE = re.compile(
    r"^(?:<!-- (?P<use>[a-z ]+)(?:: (?P<detail>[^\n]+))? -->\n)?"
    r"```(?P<language>\w*)\n(?P<text>.*?)^```$",
    re.DOTALL | re.MULTILINE,
)


@dataclass(frozen=True)
class Block:
    place: str
    use: str | None
    detail: str | None
    language: str
    text: str


def name(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    text = page.read_text(encoding="utf-8")
    return [
        Block(f"{name(page)}:{len(text[: found.start()].splitlines()) + 1}", **found.groupdict())
        for found in FENCE.finditer(text)
    ]


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


BLOCKS = [block for page in PAGES for block in blocks(page)]
