"""The report of a capacity spectrum assessment."""

from dashpot.capacity import Assessment
from dashpot_api.reports import sections
from dashpot_api.reports.framework.document import Context, Report
from dashpot_api.reports.kinds._capacity import assessment_report
from dashpot_jobs.schemas.capacity import CapacitySpectrumRequest


def report(request: CapacitySpectrumRequest, result: Assessment, context: Context) -> Report:
    return assessment_report(
        request,
        result,
        context.units,
        title="Capacity spectrum assessment",
        closing=sections.reproduction(context, facts=[("Pushover job", request.capacity.job)]),
    )
