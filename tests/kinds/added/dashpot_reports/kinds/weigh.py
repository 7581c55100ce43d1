from dashpot_reports.framework.document import Report, Verdict


def report(request, result, context):
    return Report(title="Weighing", verdict=Verdict(result.conclusion), warnings=result.warnings)
