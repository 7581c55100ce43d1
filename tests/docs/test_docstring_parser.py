"""The docstring convention, from which help() and the OpenAPI document both read."""

import inspect
from dataclasses import dataclass

from dashpot.core.docstrings import (
    Entry,
    described,
    own_docstring,
    parse,
    with_inherited_attributes,
)


@dataclass
class Bar:
    """A bar, in tension
    or compression.

    It does not buckle.

    Attributes:
        area [m²]: Gross area: that of the
            whole section.
        name: Its mark.
    """

    area: float
    name: str


@with_inherited_attributes
@dataclass
class Tie(Bar):
    """A bar in tension.

    Attributes:
        area [m²]: Net area.
        slack [-]: Strain at which it takes load.

    >>> 1
    1
    """

    slack: float


@dataclass
class Strut(Bar):
    length: float


def test_a_docstring_is_split_into_text_and_entries():
    docstring = own_docstring(Bar)
    assert docstring.summary == "A bar, in tension or compression."
    assert docstring.text.endswith("\n\nIt does not buckle.")
    assert docstring.entries == {
        "area": Entry("Gross area: that of the whole section.", "m²"),
        "name": Entry("Its mark."),
    }


def test_only_arguments_are_entries():
    docstring = parse(
        """Force.

        Args:
            velocity [m/s]: Across the damper.
            *path: Where it is.

        Returns:
            force: In N.

        Raises:
            InputError: If it is not finite.
        """
    )
    assert (docstring.text, list(docstring.entries)) == ("Force.", ["velocity", "path"])
    assert docstring.unread == ()


def test_lines_outside_the_convention_are_reported():
    docstring = parse("Bar.\n\n  Args:\n      x, y [m]: Both.\n      z: Up.\n      z: Again.")
    assert docstring.unread == ("x, y [m]: Both.", "z: Again.")


def test_fields_are_inherited_and_may_be_described_again():
    assert described(Tie)["area"].text == "Net area."
    assert described(Strut) == described(Bar)
    assert own_docstring(Strut).text == ""


def test_help_can_list_inherited_fields():
    assert inspect.getdoc(Tie) == (
        "A bar in tension.\n\nAttributes:\n    area [m²]: Net area.\n    name: Its mark.\n"
        "    slack [-]: Strain at which it takes load.\n\n>>> 1\n1"
    )


def test_docstrings_may_be_stripped():
    """As by ``python -OO``."""
    stripped = with_inherited_attributes(dataclass(type("Stripped", (), {})))
    assert described(stripped) == described(lambda: None) == {}
