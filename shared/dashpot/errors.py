"""How Dashpot refuses an input, and how it warns about one."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from dashpot.messages import HasMessage, Quantity

__all__ = ["EngineUnavailableError", "InputError", "Notice", "Quantity"]


class InputError(ValueError):
    """An input that cannot be used.

    Attributes:
        detail: What is wrong with it, in SI units.
        path [-]: The way to the offending field, through field names and list positions from 0.

    >>> print(InputError("must be above 0", "storeys", 2, "mass"))
    /storeys/2/mass: must be above 0
    """

    def __init__(self, detail: str, *path: str | int) -> None:
        super().__init__(detail, *path)
        self.detail = detail
        self.path = path

    @property
    def pointer(self) -> str:
        """The path as a JSON pointer (RFC 6901)."""
        return "".join("/" + str(part).replace("~", "~0").replace("/", "~1") for part in self.path)

    def __str__(self) -> str:
        return f"{self.pointer}: {self.detail}" if self.path else self.detail


class EngineUnavailableError(RuntimeError):
    """The time-history engine that was asked for cannot be loaded on this machine."""


@dataclass(frozen=True)
class Notice(HasMessage):
    """A warning that travels with a result, or a reason for its conclusion.

    Attributes:
        code: What kind of warning it is. Codes are stable, so a program can test them.
        message: The warning in words, in SI units. The wording may change.
        quantities: The dimensional quantities that the message quotes, if any.
    """

    code: str
    message: str
    quantities: tuple[Quantity, ...] | None = field(default=None, compare=False, repr=False)


@contextmanager
def error_path(*path: str | int, unless: Collection[str] = ()) -> Iterator[None]:
    """Put ``path`` in front of the path of any InputError raised inside.

    A path that starts at one of the fields in ``unless`` is already whole, and is left alone.
    """
    try:
        yield
    except InputError as error:
        if error.path and error.path[0] in unless:
            raise
        raise InputError(error.detail, *path, *error.path) from None
