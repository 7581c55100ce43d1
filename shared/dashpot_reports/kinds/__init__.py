"""The reports. Each is named after its kind of job or by its route, and has one function:

def report(request, result, context: Context) -> Report: ...
"""
