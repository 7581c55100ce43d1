"""A hazard's spectrum at any damping, and a hazard read from a file."""

from dataclasses import dataclass
from typing import Any, Literal

from dashpot.errors import Notice
from dashpot.motions import read_spectrum
from dashpot_api.query import QueryQuantity, QuerySchema
from dashpot_api.routes import immediate
from dashpot_api.routing import Blueprint, json_result
from dashpot_api.upload import documents_upload, read_upload
from dashpot_jobs.schemas.fields import Text
from dashpot_jobs.schemas.quantities import TIME

MAX_SPECTRUM_BYTES = 1_000_000


@dataclass(frozen=True, kw_only=True)
class TableHazard:
    """A tabulated spectrum, which any request takes unchanged as its ``hazard``.

    Attributes:
        kind: Kind of hazard.
        periods [s]: Periods, in rising order.
        accelerations [m/s²]: Pseudo-acceleration at each period, at 5% damping.
        corner_period [s]: Period at the end of the plateau (TC or Ts), if one was given.
    """

    kind: Literal["table"]
    periods: tuple[float, ...]
    accelerations: tuple[float, ...]
    corner_period: float | None = None


@dataclass(frozen=True, kw_only=True)
class UploadedHazard:
    """What a spectrum file holds. Nothing is stored.

    Attributes:
        hazard: The spectrum, in SI.
        warnings: Warnings about its level, which may show a wrong unit.
    """

    hazard: TableHazard
    warnings: tuple[Notice, ...]


class _HazardUploadSchema(QuerySchema):
    described_by = (read_spectrum,)

    units = Text()
    corner_period = QueryQuantity(TIME)


def make_blueprint() -> Blueprint:
    blueprint = immediate.make_blueprint("spectra")
    blueprint.post("/v1/hazards")(blueprint.query(_HazardUploadSchema)(read_hazard))
    return blueprint


@documents_upload("Two columns, period in s and acceleration at 5% damping", MAX_SPECTRUM_BYTES)
@json_result(UploadedHazard)
def read_hazard(**query: Any) -> UploadedHazard:
    """Turn a spectrum saved as CSV into a `table` hazard."""
    upload = read_upload(MAX_SPECTRUM_BYTES, _HazardUploadSchema, query)
    table = read_spectrum(upload.data, **upload.options)
    hazard = TableHazard(
        kind="table",
        periods=table.periods,
        accelerations=table.accelerations,
        corner_period=table.corner_period,
    )
    return UploadedHazard(hazard=hazard, warnings=table.notices(table.periods[0]))
