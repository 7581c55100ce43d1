"""The lines of the workbench's drawing, from the geometry that reports draw. It is not public API.

The page asks while its user types, so what cannot be drawn is left out and is no error. The
design's own request says what is wrong with it.
"""

from contextlib import suppress
from typing import Any

from flask import Blueprint, Response
from marshmallow import ValidationError

from dashpot.core.ranges import Range
from dashpot.errors import InputError
from dashpot.model import Position
from dashpot.model.building import MAX_STOREYS
from dashpot.model.dampers import MAX_DAMPERS
from dashpot.model.frames import MAX_BAYS
from dashpot_api.body import read_json
from dashpot_api.routing import json_response
from dashpot_jobs.schemas.dampers import PositionSchema
from dashpot_jobs.schemas.fields import ListOf, Quantity, loader
from dashpot_jobs.schemas.quantities import LENGTH
from dashpot_reports.drawings import Geometry, Symbol

_LENGTH = Range(0.1, 100, "m")  # of a storey or a bay
# In the page's pixels.
_WIDEST, _TALLEST, _PITCH, _CYLINDER = 356, 260, 6, 22

blueprint = Blueprint("elevation", __name__)


@blueprint.post("/workbench/elevation")
def elevation() -> Response:
    """Draw ``heights``, ``bays`` and ``dampers``. The answer is null if there is no such frame."""
    body = read_json()
    try:
        heights, bays = _lengths(body, "heights", MAX_STOREYS), _lengths(body, "bays", MAX_BAYS)
    except (InputError, ValidationError):
        return json_response(None)
    if not heights:
        return json_response(None)
    dampers = _positions(body.get("dampers"), len(heights), len(bays))
    lines = _lines(Geometry(heights, bays, dict(enumerate(dampers))))
    return json_response(lines | {"devices": sum(each.count for each in dampers)})


def _lengths(body: dict[str, Any], name: str, most: int) -> tuple[float, ...]:
    lengths: tuple[float, ...] = ListOf(Quantity(LENGTH), most).read(body.get(name))
    _LENGTH.check(lengths)
    return lengths


def _positions(given: object, storeys: int, bays: int) -> list[Position]:
    """Those that are valid, and that have a place in the frame."""
    positions = []
    for each in given[:MAX_DAMPERS] if isinstance(given, list) else ():
        with suppress(ValidationError):
            positions.append(loader(PositionSchema).load(each))
    return [each for each in positions if each.storey <= storeys and (each.bay or 0) <= bays]


def _lines(geometry: Geometry) -> dict[str, Any]:
    """Points are in metres, and ``scale`` is pixels to the metre. Strokes are by CSS class."""
    levels, symbols = geometry.levels, geometry.symbols
    scale = min(_WIDEST / geometry.width, min(_TALLEST, 86 + 24 * len(levels)) / levels[-1])
    cylinder = min(_CYLINDER / scale, 0.6 * geometry.typical)
    return {
        "scale": scale,
        "width": geometry.width,
        "levels": levels,
        "lines": geometry.lines,
        "bays": geometry.bays,
        "schematic": not geometry.bays or geometry.width > geometry.lines[-1],
        "strokes": {
            "ground": geometry.ground(_PITCH / scale),
            "panel-outline": geometry.panels(),
            "member": geometry.columns() + geometry.beams(),
            "brace": [line for symbol in symbols for line in symbol.supports],
        },
        "dampers": [
            {
                "lines": symbol.lines(cylinder),
                "label": symbol.label,
                "label_at": symbol.corner or (_left(symbol), levels[symbol.storey]),
            }
            for symbol in symbols
        ],
    }


def _left(symbol: Symbol) -> float:
    return min(x for line in ([symbol.start], *symbol.supports) for x, _ in line)
