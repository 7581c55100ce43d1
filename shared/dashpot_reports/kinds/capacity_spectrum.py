"""The report of a capacity spectrum assessment."""

from dashpot.capacity import Assessment, CapacitySpectrumRequest
from dashpot_reports import sections
from dashpot_reports.framework.document import Context, Report
from dashpot_reports.kinds._capacity import assessment_report


def report(request: CapacitySpectrumRequest, result: Assessment, context: Context) -> Report:
    return assessment_report(
        request,
        result,
        context.units,
        title="Capacity spectrum assessment",
        closing=sections.reproduction(context, facts=[("Pushover job", request.capacity.job)]),
    )
