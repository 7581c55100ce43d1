"""The seismic hazard. A new kind is a schema here, and an entry in ``HazardField``."""

from typing import Any

from dashpot.hazard import (
    MOST_TABLE_POINTS,
    Asce7Spectrum,
    Ec8Spectrum,
    Ntc2018Spectrum,
    SpectralOrdinate,
    TabulatedSpectrum,
)
from dashpot.hazard.checks import Stated
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import Integer, Kind, ListOf, Number, Quantity, Tagged, Text
from dashpot_jobs.schemas.quantities import ACCELERATION, TIME


class _Acceleration(Quantity):
    """Remembers that it came with its unit, so that a weak hazard is not taken for a slip."""

    def __init__(self, **options: Any) -> None:
        super().__init__(ACCELERATION, **options)

    def read(self, value: Any) -> Any:
        si = super().read(value)
        return Stated(si) if isinstance(value, str) else si


class Ec8HazardSchema(ModelSchema):
    model = Ec8Spectrum

    kind = Kind("ec8")
    ag = _Acceleration(required=True)
    ground = Text(required=True)
    spectrum_type = Integer()
    soil_factor = Number()
    tb = Quantity(TIME)
    tc = Quantity(TIME)
    td = Quantity(TIME)


class Ntc2018HazardSchema(ModelSchema):
    model = Ntc2018Spectrum

    kind = Kind("ntc2018")
    ag = _Acceleration(required=True)
    f0 = Number(required=True)
    tc_star = Quantity(TIME, required=True)
    ground = Text(required=True)
    topography = Text()
    soil_factor = Number()
    tb = Quantity(TIME)
    tc = Quantity(TIME)
    td = Quantity(TIME)


class Asce7HazardSchema(ModelSchema):
    model = Asce7Spectrum

    kind = Kind("asce7")
    sds = _Acceleration(required=True)
    sd1 = _Acceleration(required=True)
    tl = Quantity(TIME)
    t0 = Quantity(TIME)
    ts = Quantity(TIME)


class TableHazardSchema(ModelSchema):
    model = TabulatedSpectrum

    kind = Kind("table")
    periods = ListOf(Quantity(TIME), MOST_TABLE_POINTS, required=True)
    accelerations = ListOf(_Acceleration(), MOST_TABLE_POINTS, required=True)
    corner_period = Quantity(TIME)


class OrdinateHazardSchema(ModelSchema):
    model = SpectralOrdinate

    kind = Kind("ordinate")
    acceleration = _Acceleration(required=True)
    corner_period = Quantity(TIME)


class HazardField(Tagged):
    """A hazard of any kind."""

    def __init__(self, **options: Any) -> None:
        super().__init__(
            Ec8HazardSchema,
            Ntc2018HazardSchema,
            Asce7HazardSchema,
            TableHazardSchema,
            OrdinateHazardSchema,
            **options,
        )
