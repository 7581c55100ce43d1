"""A device schedule: the sizes to order, and the demands that each must meet.

``dashpot.verification.verified_schedule`` makes one from time histories.
"""

from dashpot.schedule._predicted import ScheduleRequest, predicted_schedule
from dashpot.schedule._results import (
    DeviceDemand,
    DevicePlace,
    DeviceSize,
    NoScheduleError,
    Schedule,
    ScheduleBasis,
    ScheduleTotals,
)
from dashpot.schedule.options import ScheduleOptions, StrokeBasis

__all__ = [
    "DeviceDemand",
    "DevicePlace",
    "DeviceSize",
    "NoScheduleError",
    "Schedule",
    "ScheduleBasis",
    "ScheduleOptions",
    "ScheduleRequest",
    "ScheduleTotals",
    "StrokeBasis",
    "predicted_schedule",
]
