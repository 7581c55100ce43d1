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
    ag = _Acceleration(required=True, doc="Design ground acceleration on rock.")
    ground = Text(required=True, doc="The ground type, A to E.")
    spectrum_type = Integer(doc="1 or 2.")
    soil_factor = Number(doc="Replaces the recommended S.")
    tb = Quantity(TIME, doc="Replaces the recommended TB.")
    tc = Quantity(TIME, doc="Replaces the recommended TC.")
    td = Quantity(TIME, doc="Replaces the recommended TD.")


class Ntc2018HazardSchema(ModelSchema):
    model = Ntc2018Spectrum

    kind = Kind("ntc2018")
    ag = _Acceleration(required=True, doc="Ground acceleration on level rock.")
    f0 = Number(required=True, doc="F0, the plateau over the ground acceleration.")
    tc_star = Quantity(TIME, required=True, doc="Tc*, the plateau's end on rock.")
    ground = Text(required=True, doc="The subsoil category, A to E.")
    topography = Text(doc="The topographic category, T1 to T4.")
    soil_factor = Number(doc="Replaces S, the product of Ss and ST.")
    tb = Quantity(TIME, doc="Replaces TB = TC/3.")
    tc = Quantity(TIME, doc="Replaces TC = Cc·Tc*.")
    td = Quantity(TIME, doc="Replaces TD = 4·ag/g + 1.6 s.")


class Asce7HazardSchema(ModelSchema):
    model = Asce7Spectrum

    kind = Kind("asce7")
    sds = _Acceleration(required=True, doc="SDS, the plateau.")
    sd1 = _Acceleration(required=True, doc="SD1, the 1/T branch at 1 s.")
    tl = Quantity(TIME, doc="TL, the long-period transition. Without it the 1/T branch goes on.")
    t0 = Quantity(TIME, doc="Replaces T0 = 0.2·Ts.")
    ts = Quantity(TIME, doc="Replaces Ts = SD1/SDS.")


class TableHazardSchema(ModelSchema):
    model = TabulatedSpectrum

    kind = Kind("table")
    periods = ListOf(Quantity(TIME), MOST_TABLE_POINTS, required=True, doc="Rising.")
    accelerations = ListOf(_Acceleration(), MOST_TABLE_POINTS, required=True, doc="At 5% damping.")
    corner_period = Quantity(TIME, doc="The plateau's end.")


class OrdinateHazardSchema(ModelSchema):
    model = SpectralOrdinate

    kind = Kind("ordinate")
    acceleration = _Acceleration(required=True, doc="At the first period, 5% damping.")
    corner_period = Quantity(TIME, doc="The plateau's end.")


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
