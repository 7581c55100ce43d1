"""The reports. Each is a module or package that is named after its kind, and has one function::

    def report(request: SweepRequest, result: Sweep, context: Context) -> Report: ...

The service finds it by its name, and ``dashpot_reports.report`` by its annotations.
"""
