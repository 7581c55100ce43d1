"""The seismic hazard. A new kind is a schema here, and an entry in ``HazardField``."""

from typing import Any

from dashpot.hazard import MOST_TABLE_POINTS, Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import Integer, Kind, ListOf, Number, Quantity, Tagged, Text
from dashpot_jobs.schemas.quantities import ACCELERATION, TIME


class Ec8HazardSchema(ModelSchema):
    model = Ec8Spectrum

    kind = Kind("ec8")
    ag = Quantity(ACCELERATION, required=True, doc="Design ground acceleration on rock.")
    ground = Text(required=True, doc="The ground type, A to E.")
    spectrum_type = Integer(doc="1 or 2.")
    soil_factor = Number(doc="Replaces the recommended S.")
    tb = Quantity(TIME, doc="Replaces the recommended TB.")
    tc = Quantity(TIME, doc="Replaces the recommended TC.")
    td = Quantity(TIME, doc="Replaces the recommended TD.")


class TableHazardSchema(ModelSchema):
    model = TabulatedSpectrum

    kind = Kind("table")
    periods = ListOf(Quantity(TIME), MOST_TABLE_POINTS, required=True, doc="Rising.")
    accelerations = ListOf(
        Quantity(ACCELERATION), MOST_TABLE_POINTS, required=True, doc="At 5% damping."
    )
    corner_period = Quantity(TIME, doc="The plateau's end.")


class OrdinateHazardSchema(ModelSchema):
    model = SpectralOrdinate

    kind = Kind("ordinate")
    acceleration = Quantity(ACCELERATION, required=True, doc="At the first period, 5% damping.")
    corner_period = Quantity(TIME, doc="The plateau's end.")


class HazardField(Tagged):
    """A hazard of any kind."""

    def __init__(self, **options: Any) -> None:
        super().__init__(Ec8HazardSchema, TableHazardSchema, OrdinateHazardSchema, **options)
