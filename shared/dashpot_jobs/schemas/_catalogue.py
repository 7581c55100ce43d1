"""The devices that a user can buy."""

from typing import Any

from dashpot.errors import InputError, error_path
from dashpot.model.dampers import EXPONENT
from dashpot.optimisation import CatalogueDevice
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.dampers import Coefficient
from dashpot_jobs.schemas.fields import Number, Quantity, Text


class CatalogueDeviceSchema(ModelSchema):
    model = CatalogueDevice

    name = Text(required=True)
    rated_force = Quantity(q.FORCE, required=True)
    stroke = Quantity(q.LENGTH, required=True)
    price = Number()
    coefficient = Coefficient()
    exponent = Number()

    def build(self, values: dict[str, Any]) -> CatalogueDevice:
        if isinstance(values.get("coefficient"), str):
            if "exponent" not in values:
                raise InputError("is needed with a coefficient, whose unit it sets", "exponent")
            EXPONENT.check(values["exponent"], "exponent")
            with error_path("coefficient"):
                si = q.coefficient_to_si(values["coefficient"], values["exponent"])
            values["coefficient"] = si
        return CatalogueDevice(**values)
