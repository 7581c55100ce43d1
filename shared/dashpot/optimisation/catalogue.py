"""The devices that a user can buy."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.core.ranges import Range, check_count
from dashpot.core.values import check_name
from dashpot.errors import InputError
from dashpot.model.dampers import COEFFICIENT, EXPONENT, MAX_DAMPERS

MAX_CATALOGUE = 200
LONGEST_NAME = 60


@dataclass(frozen=True, kw_only=True)
class CatalogueDevice:
    """A damper that can be bought, with its ratings and price.

    Its ratings must cover the schedule's design values, which are greater than the analysis's
    peaks.

    Attributes:
        name: Name of the product, unique in the catalogue.
        rated_force [N]: Rated axial force.
        stroke [m]: Stroke capacity each way from rest: half of the whole travel.
        price [currency]: Price of one device, in any one currency. Give every device's, or none.
        coefficient [N·(s/m)^α]: Its coefficient, if that is fixed. If absent, the maker tunes it to
            order.
        exponent [-]: Its velocity exponent α, which must be that of the design. Required with a
            coefficient.
    """

    name: str
    rated_force: float
    stroke: float
    price: float | None = None
    coefficient: float | None = None
    exponent: float | None = None

    def __post_init__(self) -> None:
        check_name(self.name, LONGEST_NAME, "name")
        if not self.name.strip():
            raise InputError("must not be blank", "name")
        Range(1e-3, 1e10, "N").check(self.rated_force, "rated_force")
        Range(1e-4, 5, "m").check(self.stroke, "stroke")
        Range(1e-3, 1e12).check(self.price, "price")
        COEFFICIENT.check(self.coefficient, "coefficient")
        EXPONENT.check(self.exponent, "exponent")
        if self.coefficient is not None and self.exponent is None:
            raise InputError("is needed with a coefficient, whose unit it sets", "exponent")

    @property
    def _cost(self) -> float:
        """What the search minimises: the price, or without one the rated force."""
        return self.rated_force if self.price is None else self.price


def check_max_sizes(max_sizes: int | None) -> None:
    """Refuse a number of sizes that no design can have."""
    Range(1, MAX_DAMPERS).check(max_sizes, "max_sizes")


def check_catalogue(catalogue: Sequence[CatalogueDevice] | None, exponent: float) -> None:
    """Refuse a catalogue that cannot be chosen from for dampers of this exponent."""
    if catalogue is None:
        return
    check_count(catalogue, 1, MAX_CATALOGUE, "catalogue")
    priced = any(device.price is not None for device in catalogue)
    names = set()
    for index, device in enumerate(catalogue):
        if device.name in names:
            raise InputError(f"{device.name!r} names two devices", "catalogue", index, "name")
        names.add(device.name)
        if priced and device.price is None:
            detail = "is needed, since other devices have one; give every price or none"
            raise InputError(detail, "catalogue", index, "price")
        if device.exponent not in (None, exponent):
            detail = f"is {device.exponent:g}, but the design's exponent is {exponent:g}"
            raise InputError(detail, "catalogue", index, "exponent")
