"""The public Python names: how each is called, what it offers and what it holds.

Public are the names in ``__all__`` of the two shared packages' modules, of the reports and of the
client. A class that is not exported, but that a public function returns or a public class holds, is
held to its attributes and not to its name or its place.
"""

import dataclasses
import dis
import enum
import importlib
import inspect
import pkgutil
import types
import typing
from collections.abc import Mapping
from contextlib import suppress

from tests.release.compare import MUST_GIVE, as_set

_PROTOCOLS = {"__call__", "__enter__", "__exit__", "__iter__", "__len__", "__getitem__"}
_PROSE = {"title", "summary"}  # fields of a constant, such as an example's
_Kind = inspect.Parameter


def public_names():
    modules = ["dashpot_cli.client", "dashpot_reports"]
    modules += [*_modules("dashpot"), *_modules("dashpot_jobs")]
    return [
        f"{module}.{name}"
        for module in sorted(modules)
        for name in getattr(importlib.import_module(module), "__all__", ())
    ]


def describe(names, package="dashpot"):
    """Those of ``names`` that are still exported. Our classes' modules begin with ``package``."""
    found = {}
    for dotted in names:
        module_name, _, name = dotted.rpartition(".")
        with suppress(ModuleNotFoundError):
            module = importlib.import_module(module_name)
            if name in getattr(module, "__all__", ()):
                found[dotted] = getattr(module, name)
    describer = _Describer(found, package)
    return {name: describer.describe(value) for name, value in found.items()}


def _modules(package):
    yield package
    for each in pkgutil.iter_modules(importlib.import_module(package).__path__):
        if not each.name.startswith("_"):
            name = f"{package}.{each.name}"
            yield from _modules(name) if each.ispkg else [name]


class _Describer:
    def __init__(self, exported, package):
        self._package = package
        self._classes = {name: each for name, each in exported.items() if inspect.isclass(each)}

    def describe(self, value):
        if typing.get_origin(value) is not None:
            return {"choices": as_set(_choices(value)), "gives": self._gives(value)}
        if inspect.isclass(value):
            return self._class(value)
        if callable(value):
            return _signature(value) | {"gives": self._gives(_hints(value).get("return"))}
        return {"value": _constant(value)}

    def _class(self, cls):
        built_in = (base.__name__ for base in cls.__mro__[:-1] if base.__module__ == "builtins")
        described = {
            "is a": as_set(built_in) | self._exported_in(cls),
            "has": self._attributes(cls, ()),
        }
        if issubclass(cls, enum.Enum):
            described["members"] = {name: _plain(m.value) for name, m in cls.__members__.items()}
        else:
            with suppress(ValueError):  # an exception that takes any arguments
                described |= _signature(cls)
        if dataclasses.is_dataclass(cls) and cls.__dataclass_params__.frozen:
            described["frozen"] = True
        return described

    def _attributes(self, cls, within):
        ours = [base for base in cls.__mro__ if base.__module__.startswith(self._package)]
        hints, within = _hints(cls), (*within, cls)
        names = {name for base in ours for name in _declared(base)}
        described = {}
        for name in sorted(n for n in names if not n.startswith("_") or n in _PROTOCOLS):
            member = getattr(cls, name, None)
            getter = getattr(member, "fget", None) or getattr(member, "func", None)
            if inspect.isroutine(member) and not getter and name not in hints:
                unbound = inspect.isfunction(inspect.getattr_static(cls, name))
                gives = self._exported_in(_hints(member).get("return"))
                described[name] = _signature(member, skip=int(unbound)) | {"gives": gives}
            else:  # a field may become a property, and the reverse
                hint = _hints(getter).get("return") if getter else hints.get(name)
                described[name] = {"read": self._gives(hint, within)}
        return described

    def _gives(self, hint, within=()):
        """The exported classes in a type, and the attributes of our others."""
        described = self._exported_in(hint)
        for cls in _classes_in(hint):
            hidden = cls.__module__.startswith(self._package) and cls not in self._classes.values()
            if hidden and cls not in within:
                described.setdefault("has", {}).update(self._attributes(cls, within))
        return described

    def _exported_in(self, hint):
        bases = {base for cls in _classes_in(hint) for base in cls.__mro__}
        return as_set(name for name, each in self._classes.items() if each in bases)


def _declared(cls):
    """The names that a class's own body defines or annotates, or that its ``__init__`` sets."""
    initialiser = vars(cls).get("__init__")
    steps = dis.get_instructions(initialiser) if inspect.isfunction(initialiser) else ()
    stored = (step.argval for step in steps if step.opname == "STORE_ATTR")
    return {*vars(cls), *inspect.get_annotations(cls), *stored}


def _signature(function, skip=0):
    factories = {}
    if dataclasses.is_dataclass(function):
        fields = dataclasses.fields(function)
        factories = {f.name: f.default_factory for f in fields if callable(f.default_factory)}
    takes, required = {}, []
    for place, each in enumerate(list(inspect.signature(function).parameters.values())[skip:]):
        if each.kind in (_Kind.VAR_POSITIONAL, _Kind.VAR_KEYWORD):
            takes["*" if each.kind is _Kind.VAR_POSITIONAL else "**"] = {}
            continue
        takes[each.name] = argument = {}
        if each.kind is not _Kind.KEYWORD_ONLY:
            argument["position"] = place
        if each.kind is not _Kind.POSITIONAL_ONLY:
            argument["by name"] = True
        if each.default is _Kind.empty:
            required.append(each.name)
        else:
            default = factories[each.name]() if each.name in factories else each.default
            argument["default"] = _plain(default)
    return {"takes": takes, MUST_GIVE: required}


def _hints(owner):
    """Its annotations, less any that name a type imported only for the type checker."""
    with suppress(NameError, TypeError):
        return typing.get_type_hints(owner)
    return getattr(owner, "__annotations__", {})


def _classes_in(hint):
    if typing.get_origin(hint) is None:
        return [hint] if inspect.isclass(hint) else []
    parts = typing.get_origin(hint), *typing.get_args(hint)
    return [cls for part in parts if part is not types.UnionType for cls in _classes_in(part)]


def _choices(hint):
    if typing.get_origin(hint) is typing.Literal:
        return typing.get_args(hint)
    return [choice for part in typing.get_args(hint) for choice in _choices(part)]


def _constant(value):
    """A constant that is a sequence may grow at its end."""
    plain = _plain(value)
    return {str(n): item for n, item in enumerate(plain)} if isinstance(plain, list) else plain


def _plain(value):
    if isinstance(value, enum.Enum):
        return _plain(value.value)
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if dataclasses.is_dataclass(value) and not inspect.isclass(value):
        names = (field.name for field in dataclasses.fields(value))
        return {n: _plain(getattr(value, n)) for n in names if n not in _PROSE and n[0] != "_"}
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return as_set(value)
    if isinstance(value, tuple | list):
        return list(map(_plain, value))
    return "an object"
