from dashpot_reports.kinds.weigh import report

__all__ = ["report"]
