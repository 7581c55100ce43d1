"""Finding a report among the modules of ``kinds``: by its name, or by the types that it takes."""

import functools
import importlib
import inspect
import pkgutil
from collections.abc import Callable
from typing import Any

from dashpot.core.quantities import messages_in
from dashpot_reports import kinds
from dashpot_reports.framework.document import Context, Report


def report_of(name: str, request: Any, result: Any, context: Context) -> Report:
    """The report of the kind with this name, with its messages in the context's units."""
    request, result = messages_in(context.units, (request, result))
    return _writer(name)(request, result, context)


def kind_of(request: object, result: object) -> str:
    """The name of the kind whose report is annotated with the types of this request and result."""
    # One kind's result may extend another's, so the nearest class decides.
    for result_type in type(result).__mro__:
        for name, request_type in _kinds_by_result().get(result_type, {}).items():
            if isinstance(request, request_type):
                return name
    given, found = type(request).__name__, type(result).__name__
    for result_type in type(result).__mro__:
        for request_type in _kinds_by_result().get(result_type, {}).values():
            wanted = inspect.formatannotation(request_type)
            raise TypeError(f"The report of a {found} needs a {wanted}, not a {given}.")
    raise TypeError(f"There is no report of a {found}. Give the request first, then its result.")


def _writer(name: str) -> Callable[[Any, Any, Context], Report]:
    module = importlib.import_module(f"{kinds.__name__}.{name.replace('-', '_')}")
    writer: Callable[[Any, Any, Context], Report] = module.report
    return writer


@functools.cache
def _kinds_by_result() -> dict[type, dict[str, Any]]:
    """For each type of result, the kinds that report it and the type of each one's request."""
    found: dict[type, dict[str, Any]] = {}
    for module in pkgutil.iter_modules(kinds.__path__):
        if not module.name.startswith("_"):
            request, result, _ = inspect.signature(_writer(module.name)).parameters.values()
            found.setdefault(result.annotation, {})[module.name] = request.annotation
    return found
