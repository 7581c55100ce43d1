"""A device schedule: the sizes to order, and the demands that each must meet."""

from dashpot.schedule._equations import design_force, design_stroke, reliability_factor
from dashpot.schedule._options import ScheduleOptions

__all__ = ["ScheduleOptions", "design_force", "design_stroke", "reliability_factor"]
