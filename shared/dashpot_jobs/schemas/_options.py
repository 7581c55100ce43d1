"""Options that several requests take, so that each is read and described alike in all."""

from typing import get_args

from dashpot.capacity import Method, ReductionRule
from dashpot.core.values import DIRECTIONS
from dashpot_jobs.schemas.fields import Choice, Field, Quantity, Ratio
from dashpot_jobs.schemas.quantities import TIME


def direction() -> Field:
    return Choice(*DIRECTIONS, doc="By default x, or the plane of a 2D building.")


def time_step() -> Field:
    return Quantity(TIME, doc="The longest step; by default fine enough for 1%.")


def governing() -> Field:
    return Choice("mean", "max", doc="By default the mean from seven records up, else max.")


def capacity_method() -> Field:
    return Choice(*get_args(Method), doc="The capacity spectrum's method.")


def hysteresis_factor() -> Field:
    return Ratio(doc="qh, for equivalent_damping: the loop's area over the ideal.")


def reduction_rule() -> Field:
    doc = "By default asce7, or bantilas for inelastic_spectra."
    return Choice(*get_args(ReductionRule), doc=doc)
