"""Quoting a quantity in a message, and showing the message in other units.

>>> from dashpot.core.units import US
>>> message = "Frame '12 kN' carries " + quoted("force", 500e3, "kN") + "."
>>> print(message)
Frame '12 kN' carries 500 kN.
>>> text_in(US, message).split()[1:]
["'12", "kN'", 'carries', '112.4', 'kip.']
"""

import dataclasses
from typing import Any, TypeVar, cast

from dashpot.core.unit_table import size_of
from dashpot.core.units import Unit, Units
from dashpot.messages import HasMessage, Quantity, QuantityKind, Text

T = TypeVar("T")

_DIGITS = range(4, 10)  # significant: the usual, and as many as may tell two values apart


def quoted(
    kind: QuantityKind, value: float, unit: str, spec: str = ".3g", *, form: str = "{0} {1}"
) -> Text:
    """A quantity as part of a message, to be joined to the rest with ``+``.

    Args:
        kind: What it measures, which chooses its unit in another system.
        value [varies]: Its value, in SI.
        unit: The metric unit in which the message gives it.
        spec: The format of its number.
        form: ``"{0}"`` for the number alone, or ``"{1}"`` for the unit alone.
    """
    text = form.format(format(value / size_of(unit), spec), unit)
    return Text(text, [Quantity(text=text, start=0, kind=kind, value=float(value))])


def quoted_coefficient(value: float, exponent: float) -> Text:
    """A damper's coefficient as part of a message."""
    text = f"{value:.3g} N·(s/m)^α"
    quantity = Quantity(
        text=text, start=0, kind="coefficient", value=float(value), exponent=exponent
    )
    return Text(text, [quantity])


def text_in(units: Units, text: Text) -> str:
    """A message with its quantities in these units. In SI it stays as it was written."""
    if units.system == "si":
        return str(text)
    distinct = {(each.kind, each.value): each for each in text.quantities}.values()
    # A value just past its limit must not print as the limit.
    digits = next(
        (
            n
            for n in _DIGITS
            if len({_rounded(each, units, n) for each in distinct}) == len(distinct)
        ),
        _DIGITS[0],
    )
    parts, end = [], 0
    for each in text.quantities:
        parts += [text[end : each.start], _written(each, units, digits)]
        end = each.start + len(each.text)
    return "".join([*parts, text[end:]])


def messages_in(units: Units, result: T) -> T:
    """A result with every message, at any depth, in these units. Its numbers stay in SI."""
    return result if units.system == "si" else cast(T, _rewritten(result, units))


def _rewritten(value: Any, units: Units) -> Any:
    """What holds no quantity is returned as it is, and not copied."""
    if isinstance(value, tuple) and value and not isinstance(value[0], float):
        items = tuple(_rewritten(item, units) for item in value)
        return (
            items if any(new is not old for new, old in zip(items, value, strict=True)) else value
        )
    if not dataclasses.is_dataclass(value) or isinstance(value, type):
        return value
    own = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    changes = {name: new for name, old in own.items() if (new := _rewritten(old, units)) is not old}
    if isinstance(value, HasMessage) and value.quantities:
        changes |= {"message": text_in(units, value.text), "quantities": None}
    return dataclasses.replace(value, **changes) if changes else value


def _unit(quantity: Quantity, units: Units) -> Unit:
    if quantity.kind == "coefficient":
        return units.coefficient(quantity.exponent or 1.0)
    unit: Unit = getattr(units, quantity.kind)
    return unit


def _rounded(quantity: Quantity, units: Units, digits: int) -> tuple[str, str]:
    return quantity.kind, f"{_unit(quantity, units).convert(quantity.value):.{digits}g}"


def _written(quantity: Quantity, units: Units, digits: int) -> str:
    """Its number, its unit or both, as the message had it."""
    value = _unit(quantity, units)(quantity.value, digits)
    if quantity.text[0].isalpha():
        return value.unit.label
    return str(value) if " " in quantity.text else value.number
