"""The devices that a user can buy, and how many sizes a design may have."""

from typing import Any

from dashpot.errors import InputError, error_path
from dashpot.model.dampers import EXPONENT
from dashpot.optimisation import CatalogueDevice
from dashpot.optimisation.catalogue import LONGEST_NAME, MAX_CATALOGUE
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.dampers import Coefficient
from dashpot_jobs.schemas.fields import Integer, ListOf, Nested, Number, Quantity, Text


class CatalogueDeviceSchema(ModelSchema):
    model = CatalogueDevice

    name = Text(required=True, doc=f"Its own, of at most {LONGEST_NAME} characters.")
    rated_force = Quantity(q.FORCE, required=True, doc="Must cover the schedule's design force.")
    stroke = Quantity(
        q.LENGTH,
        required=True,
        doc="Each way from rest: half the whole travel. Must cover the schedule's design stroke.",
    )
    price = Number(doc="Of one device, in any one currency. Give every device's or none.")
    coefficient = Coefficient(doc="Absent, the maker tunes it to order.")
    exponent = Number(doc="Needed with a coefficient, and equal to the design's.")

    def build(self, values: dict[str, Any]) -> CatalogueDevice:
        if isinstance(values.get("coefficient"), str):
            if "exponent" not in values:
                raise InputError("is needed with a coefficient, whose unit it sets", "exponent")
            EXPONENT.check(values["exponent"], "exponent")
            with error_path("coefficient"):
                si = q.coefficient_to_si(values["coefficient"], values["exponent"])
            values["coefficient"] = si
        return CatalogueDevice(**values)


class CatalogueField(ListOf):
    """A tuple of catalogue devices."""

    def __init__(self) -> None:
        doc = "Devices to choose from, for the least price (with no prices, summed rated force)."
        super().__init__(Nested(CatalogueDeviceSchema), MAX_CATALOGUE, doc=doc)


class MaxSizesField(Integer):
    def __init__(self) -> None:
        super().__init__(doc="The most sizes of device: rows of the design's schedule.")
