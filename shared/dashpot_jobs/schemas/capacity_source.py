"""The ``capacity`` of a request: a curve, the text of a file, or a pushover job."""

from dataclasses import replace
from typing import Any, TypeVar, cast

import msgspec

from dashpot.capacity import CapacitySource, read_curve
from dashpot.capacity.brief import DISPLACEMENT
from dashpot.capacity.curve import MAX_POINTS, clean_curve
from dashpot.capacity.curve_file import FORCE_UNITS, LENGTH_UNITS
from dashpot.capacity.results import Points
from dashpot.distributions import Capacities
from dashpot.errors import InputError, error_path
from dashpot.model import Building
from dashpot.pushover import Pushover, idealise
from dashpot_jobs.ledger import Jobs
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.fields import (
    Choice,
    Field,
    JsonSchema,
    Quantity,
    Resolver,
    Text,
    loader,
    wrong_type,
)

CapacityT = TypeVar("CapacityT", bound=Capacities | CapacitySource | None)

_LONGEST_CSV = 5_000_000  # characters
_UNIT_FIELDS: tuple[str, ...] = ("displacement_unit", "force_unit")
_COORDINATES = (Quantity(q.LENGTH), Quantity(q.FORCE))


class _CurveField(Field):
    """Points stay as they were written, to be read once their units are known."""

    form = (
        'Bare numbers are in ``displacement_unit`` and ``force_unit``. Text has its own: "95 mm".'
    )

    def read(self, value: Any) -> Any:
        if not isinstance(value, list):
            raise wrong_type("a list of points (the text of a file goes in csv)", value)
        if len(value) > MAX_POINTS:
            raise InputError(f"must have at most {MAX_POINTS} entries, got {len(value)}")
        return value

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        number = {"type": ["number", "string"], "maxLength": q.LONGEST_QUANTITY}
        point = {"type": "array", "items": number, "minItems": 2, "maxItems": 2}
        return {"type": "array", "items": point, "maxItems": MAX_POINTS}


class CapacitySourceSchema(ModelSchema):
    model = CapacitySource

    curve = _CurveField()
    csv = Text(doc="Text of a file of roof displacement and base shear, in place of ``curve``.")
    job = Text(doc="Give exactly one of ``curve``, ``csv`` and ``job``.")
    displacement_unit = Choice(
        *LENGTH_UNITS, doc="Unit of bare displacements in ``curve`` or ``csv``; by default m."
    )
    force_unit = Choice(
        *FORCE_UNITS, doc="Unit of bare forces in ``curve`` or ``csv``; by default N."
    )
    ultimate_displacement = Quantity(q.LENGTH)

    def build(self, values: dict[str, Any]) -> CapacitySource:
        if sum(name in values for name in ("curve", "csv", "job")) != 1:
            raise InputError("give exactly one of curve, csv and job")
        DISPLACEMENT.check(values.get("ultimate_displacement"), "ultimate_displacement")
        units = {name: values.pop(name) for name in _UNIT_FIELDS if name in values}
        if "csv" in values:
            values["curve"] = _from_text(values.pop("csv"), units)
        elif "curve" in values:
            values["curve"] = _from_list(values["curve"], **units)
        elif units:
            raise InputError("is for a curve or csv: a job has its own units", next(iter(units)))
        return CapacitySource(**values)


def _from_list(points: list[Any], displacement_unit: str = "m", force_unit: str = "N") -> Points:
    sizes = LENGTH_UNITS[displacement_unit], FORCE_UNITS[force_unit]

    def coordinate(index: int, axis: int) -> float:
        value = points[index][axis]
        try:
            number: float = _COORDINATES[axis].read(value)
        except InputError as error:
            raise InputError(error.detail, "curve", index, axis) from None
        return number if isinstance(value, str) else number * sizes[axis]

    for index, point in enumerate(points):
        if not isinstance(point, list) or len(point) != 2:
            raise InputError("must be [roof displacement, base shear]", "curve", index)
    return tuple((coordinate(index, 0), coordinate(index, 1)) for index in range(len(points)))


def _from_text(text: str, units: dict[str, str]) -> Points:
    if len(text) > _LONGEST_CSV:
        raise InputError(f"must be at most {_LONGEST_CSV} characters, got {len(text)}", "csv")
    try:
        curve = read_curve(text.encode(errors="replace"), **units)
        idealise(clean_curve(curve)[0])  # so that a curve's faults are laid at this field
    except InputError as error:
        if error.path and error.path[0] in _UNIT_FIELDS:
            raise
        raise InputError(error.detail, "csv") from None
    return curve


def with_pushovers(capacity: CapacityT, building: Building, jobs: Jobs, owner: str) -> CapacityT:
    """A request's ``capacity``, with the result of each pushover job that it names."""

    def found(source: CapacitySource | None, *path: str) -> Any:
        if source is None or source.job is None:
            return source
        with error_path("capacity", *path, "job"):
            return replace(source, pushover=_pushover(source.job, building, jobs, owner))

    if isinstance(capacity, Capacities):
        return cast(CapacityT, Capacities(x=found(capacity.x, "x"), y=found(capacity.y, "y")))
    return cast(CapacityT, found(capacity))


def _pushover(job_id: str, building: Building, jobs: Jobs, owner: str) -> Pushover:
    job = jobs.get(owner, job_id)
    if job is not None and job.kind != "pushover":
        raise InputError(f"must be a pushover, but its kind is {job.kind}")
    result, request = jobs.result(owner, job_id), jobs.request(owner, job_id)
    if job is None or request is None:
        raise InputError("there is no such job")
    if result is None:
        raise InputError(f"must have succeeded, but its status is {job.status}")
    pushed = loader(BuildingSchema).load(msgspec.json.decode(request)["building"])
    # The name, the damping and a given mode play no part in a pushover.
    for field in ("storeys", "frames", "p_delta"):
        if getattr(pushed, field) != getattr(building, field):
            raise InputError(f"is of another building: the two differ in {field}")
    return msgspec.json.decode(result, type=Pushover)
