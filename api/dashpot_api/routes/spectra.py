"""A hazard's spectrum at any damping, and a hazard read from a file."""

from dataclasses import dataclass
from typing import Any, Literal

from dashpot.errors import Notice
from dashpot.hazard import ElasticSpectrum, SpectrumRequest
from dashpot.motions import read_spectrum
from dashpot_api.formats import reported
from dashpot_api.query import QueryQuantity, QuerySchema
from dashpot_api.routing import Blueprint, json_body, json_result
from dashpot_api.upload import documents_upload, read_upload
from dashpot_jobs.schemas.fields import Text
from dashpot_jobs.schemas.quantities import TIME
from dashpot_jobs.schemas.spectra import ElasticSpectrumSchema

MAX_SPECTRUM_BYTES = 1_000_000

blueprint = Blueprint("spectra", __name__, description="Hazards and their elastic spectra.")


@dataclass(frozen=True, kw_only=True)
class TableHazard:
    """A hazard that any request takes unchanged: periods in s, accelerations in m/s²."""

    kind: Literal["table"]
    periods: tuple[float, ...]
    accelerations: tuple[float, ...]
    corner_period: float | None = None


@dataclass(frozen=True, kw_only=True)
class UploadedHazard:
    """What a spectrum file holds. Nothing is stored."""

    hazard: TableHazard
    warnings: tuple[Notice, ...]


class _HazardUploadSchema(QuerySchema):
    units = Text(doc="Of the accelerations, if the file does not state them: g, m/s2, cm/s2, ….")
    corner_period = QueryQuantity(TIME, doc="The plateau's end.")


@blueprint.post("/v1/spectra")
@json_body(ElasticSpectrumSchema)
@reported(ElasticSpectrum, "spectrum")
def compute_spectrum(request: SpectrumRequest) -> ElasticSpectrum:
    """Compute a hazard's elastic spectrum at any damping, by its code's own rule."""
    return request.run()


@blueprint.post("/v1/hazards")
@blueprint.query(_HazardUploadSchema)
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
