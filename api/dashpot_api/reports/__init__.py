"""Calculation reports: one self-contained page for each result.

A report is drawn from a result and its request, and computes no engineering. Each is a module of
this package, named after its route or its kind of job, with one function:

    def report(request, result, context: Context) -> Report: ...
"""
