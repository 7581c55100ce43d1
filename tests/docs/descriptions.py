"""Finds what the docstrings and the OpenAPI document leave undescribed.

    python -m tests.docs.descriptions [WORD ...]

lists it by class or function, only for those whose dotted name holds one of the words.
"""

import dataclasses
import enum
import functools
import importlib
import inspect
import pkgutil
import sys
import typing
from collections import defaultdict
from pathlib import Path

from dashpot.core.docstrings import NO_UNIT, VARIES, described, own_docstring
from dashpot_api.app import create_app
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.settings import Settings
from tests.release.python_names import public_names

PACKAGES = ("dashpot", "dashpot_reports", "dashpot_jobs", "dashpot_api", "dashpot_cli.client")
UNITS = {
    NO_UNIT,
    VARIES,
    *("m", "m²", "m³", "m⁴", "s", "kg", "N", "Pa", "J", "Hz", "rad", "degrees"),
    *("m/s", "m/s²", "rad/s", "1/s", "1/m", "kg·m", "kg·m²"),
    *("N/m", "N·m", "N·m²", "N·s/m", "N·(s/m)^α"),
    *("bytes", "MB", "days"),
    "currency",  # whichever the user's prices are in
}


@functools.cache
def modules():
    """All but the engines' internals, which load slowly and need what not every machine has."""
    found = []
    for name in PACKAGES:
        folder = Path(importlib.import_module(name).__path__[0])
        for file in sorted(folder.rglob("*.py")):
            parts = file.relative_to(folder).with_suffix("").parts
            if not {"_native", "_opensees"} & set(parts):
                dotted = ".".join((name, *parts)).removesuffix(".__init__")
                found.append(importlib.import_module(dotted))
    return found


@functools.cache
def openapi():
    return create_app(Settings()).test_client().get("/openapi.json").json


def definitions():
    """Every class and function in the packages, with the methods of the classes."""
    for module in modules():
        for thing in list(vars(module).values()):
            if _is_defined(thing) and thing.__module__ == module.__name__:
                yield thing
                yield from _methods(thing)


def exported():
    """Every public class and function."""
    things = (pkgutil.resolve_name(":".join(name.rsplit(".", 1))) for name in public_names())
    return list(dict.fromkeys(filter(_is_defined, things)))


def docstring_faults():
    """Entries that cannot be read, that name nothing, or whose unit is not known."""
    for thing in definitions():
        docstring = own_docstring(thing)
        yield from ((_name(thing), f"cannot read {line[:50]!r}") for line in docstring.unread)
        for name, entry in docstring.entries.items():
            if not _has(thing, name):
                yield _name(thing), f"{name} does not exist"
            if entry.unit and not _is_known(entry.unit):
                yield _name(thing), f"{name} has the unknown unit [{entry.unit}]"


def public_gaps():
    """Exported names with no docstring, and their fields and arguments with no entry or unit."""
    for each in exported():
        for thing in (each, *(m for m in _methods(each) if not m.__name__.startswith("_"))):
            if not own_docstring(thing).text:
                yield _name(thing), "no docstring"
            entries = described(each) | described(thing)
            for name, annotation in _inputs(thing).items():
                if name not in entries:
                    yield _name(thing), name
                elif _is_numeric(annotation) and not entries[name].unit:
                    yield _name(thing), f"{name} has no unit"


def openapi_gaps(document):
    """Properties, parameters and headers with no description, and numbers with no unit."""
    for where, name, holder, schema in _fields(document, ()):
        owner = _owner(where)
        unit, description = schema.get("x-unit"), holder.get("description")
        if not description:
            yield owner, name
        elif _holds_numbers(schema) and unit is None:
            yield owner, f"{name} has no unit"
        elif unit and not _is_known(unit):
            yield owner, f"{name} has the unknown unit [{unit}]"


def unit_conflicts():
    """Request fields that are read in one unit and documented in another."""
    for schema in _schemas():
        sources = (*schema.described_by, getattr(schema, "model", None))
        for name, field in schema().fields.items():
            entry = next(filter(None, (described(each).get(name) for each in sources)), None)
            read = getattr(field, "unit", None)
            # A radian and a price are read as plain numbers.
            allowed = {NO_UNIT, "rad", "currency"} if read == NO_UNIT else {read}
            if entry and read and entry.unit not in allowed:
                yield _owner_of(schema), f"{name} is read in [{read}], not [{entry.unit}]"


def _is_defined(thing):
    ours = getattr(thing, "__module__", "") or ""
    plain = isinstance(thing, type) or inspect.isfunction(inspect.unwrap(thing))
    return plain and ours.startswith("dashpot")


def _methods(thing):
    """Methods and properties as functions, with those from bases that users cannot look up."""
    bases = thing.__mro__ if isinstance(thing, type) else ()
    for owner in (each for each in bases if each is thing or each.__name__.startswith("_")):
        for member in vars(owner).values():
            for attribute in ("__func__", "fget", "func"):
                member = getattr(member, attribute, member)
            if inspect.isfunction(member) and _is_defined(member):
                yield member


def _name(thing):
    return f"{thing.__module__}.{thing.__qualname__}"


def _inputs(thing):
    """The public fields or arguments, with their annotations."""
    if dataclasses.is_dataclass(thing):
        found = {field.name: field.type for field in dataclasses.fields(thing)}
    elif isinstance(thing, type) and issubclass(thing, tuple):
        found = thing.__annotations__
    elif isinstance(thing, type):
        own = "__init__" in vars(thing) and not getattr(thing, "_is_protocol", False)
        found = _inputs(thing.__init__) if own and not issubclass(thing, enum.Enum) else {}
    else:
        found = {name: p.annotation for name, p in inspect.signature(thing).parameters.items()}
        found = {name: each for name, each in found.items() if name not in ("self", "cls")}
    return {name: each for name, each in found.items() if not name.startswith("_")}


def _has(thing, name):
    if any(name in _inputs(each) for each in (thing, *_methods(thing))):
        return True
    bases = thing.__mro__ if isinstance(thing, type) else ()
    return any(
        name in vars(each)
        or name in vars(each).get("__annotations__", ())
        or name in getattr(getattr(each.__init__, "__code__", None), "co_names", ())
        for each in bases
    )


def _is_numeric(annotation):
    origin = typing.get_origin(annotation)
    if origin is typing.Literal or getattr(origin, "__name__", "") in ("Callable", "Generator"):
        return False
    if getattr(origin or annotation, "__name__", "") == "ndarray":
        return True
    return annotation in (int, float) or any(map(_is_numeric, typing.get_args(annotation)))


def _is_known(unit):
    """A list of points or pairs has a unit for each coordinate, as in ``m, N``."""
    return set(unit.split(", ")) <= UNITS


def _fields(node, where):
    """Each field of the document: its place, its name, what describes it, and its schema."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if key in ("example", "examples", "default") and where[-1] != "properties":
            continue
        if where[-1:] != ("properties",):
            if key == "properties":
                yield from ((where, name, each, each) for name, each in value.items())
            elif key == "headers":
                yield from ((where, name, each, each["schema"]) for name, each in value.items())
            elif key == "parameters":
                yield from ((where, each["name"], each, each["schema"]) for each in value)
        if isinstance(value, dict | list):
            yield from _fields(value, (*where, key))


def _holds_numbers(schema):
    types = schema.get("type", [])
    inner = [schema.get("items"), schema.get("additionalProperties")]
    inner += [each for key in ("anyOf", "oneOf", "prefixItems") for each in schema.get(key, ())]
    return bool({"number", "integer"} & set([types] if isinstance(types, str) else types)) or any(
        _holds_numbers(each) for each in inner if isinstance(each, dict)
    )


def _schemas():
    classes = (each for each in definitions() if isinstance(each, type))
    return [each for each in classes if issubclass(each, ModelSchema)]


def _owner_of(schema):
    sources = (*schema.described_by, getattr(schema, "model", dict))
    names = [_name(each) for each in sources if each is not dict]
    return f"{' or '.join(names)} (in {schema.__name__})" if names else _name(schema)


@functools.cache
def _components():
    """The class behind each component's name."""
    classes = [each for each in definitions() if dataclasses.is_dataclass(each)]
    names = defaultdict(list)
    for each in classes:
        names[each.__name__].append(_name(each))
    for each in _schemas():
        names[each.__name__.strip("_").removesuffix("Schema") + "Input"].append(_owner_of(each))
    return {name: " or ".join(owners) for name, owners in names.items()}


def _owner(where):
    if where[:2] == ("components", "schemas"):
        return _components().get(where[2], where[2])
    return " ".join(map(str, where[1:3]))


def main(words):
    gaps = defaultdict(dict)
    for found in (docstring_faults(), public_gaps(), openapi_gaps(openapi()), unit_conflicts()):
        for owner, gap in found:
            if not words or any(word in owner for word in words):
                gaps[owner][gap] = None
    for owner in sorted(gaps):
        print(f"{owner}: {', '.join(gaps[owner])}")
    print(f"{sum(map(len, gaps.values()))} gaps in {len(gaps)} places")


if __name__ == "__main__":
    main(sys.argv[1:])
