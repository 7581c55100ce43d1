"""Reading an accelerogram file: right, or not at all.

A format is a module with ``recognises(lines)`` and ``read(lines)``. It reports what the file
states; what is missing, contradicted or implausible is settled here, once for all formats.
"""

import math

import numpy as np

from dashpot.core.numeric import GRAVITY
from dashpot.errors import InputError, Notice
from dashpot.motions._readers import bare, columns, csmip, esm, geonet, itaca, knet, peer, smc
from dashpot.motions._readers.contents import Trace, fault
from dashpot.motions._readers.text import decode_lines
from dashpot.motions._readers.units import UNITS, unit_named
from dashpot.motions._readers.unsupported import refuse_unsupported
from dashpot.motions.record import (
    LARGEST_PEAK,
    MAX_CHANNELS,
    MAX_SAMPLES,
    TIME_STEP,
    Channel,
    Record,
)

# SMC comments may quote a PEER heading. Columns have no signature, so they come last.
_FORMATS = (smc, esm, itaca, knet, geonet, csmip, peer, columns)
_USUAL_UNITS = "g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2"
_PLAUSIBLE_PGA = (0.05 * GRAVITY, 2 * GRAVITY)


def read_record(data: bytes, *, dt: float | None = None, units: str | None = None) -> Record:
    r"""Read an accelerogram: an agency's text file, columns or bare numbers.

    Args:
        data: Contents of the file.
        dt [s]: Time step, for a file that does not state it. It must agree with one that does.
        units: Unit of the accelerations, for a file that does not state it: g, m/s2, cm/s2, mm/s2,
            in/s2 or ft/s2. It must agree with one that does.

    Raises:
        InputError: Pointing to ``file``, ``dt`` or ``units``.

    >>> read_record(b"time (s),acceleration (cm/s2)\n0,0\n0.01,-250\n0.02,100\n").channel().pga
    2.5
    """
    TIME_STEP.check(dt, "dt")
    supplied = None if units is None else unit_named(units)
    if units is not None and supplied is None:
        raise InputError(f"must be {_USUAL_UNITS}, got {units[:40]!r}", "units")
    lines = decode_lines(data)
    refuse_unsupported(lines)
    contents = next((each for each in _FORMATS if each.recognises(lines)), bare).read(lines)
    if len(contents.traces) > MAX_CHANNELS:
        raise fault(f"a record has at most {MAX_CHANNELS} channels, got {len(contents.traces)}")
    channels = tuple(_channel(trace, dt, supplied) for trace in contents.traces)
    if not any(channel.pga for channel in channels):
        raise fault("every acceleration is zero")
    warnings = contents.warnings
    for number, channel in enumerate(channels, start=1):
        where = f"Channel {number} ({channel.name}): " if len(channels) > 1 else ""
        warnings += tuple(Notice(each.code, where + each.text) for each in _notices(channel))
    return Record(contents.format, channels, contents.title, warnings)


def _channel(trace: Trace, dt: float | None, units: str | None) -> Channel:
    if not 2 <= len(trace.samples) <= MAX_SAMPLES:
        raise fault(f"a record has from 2 to {MAX_SAMPLES} samples, got {len(trace.samples)}")
    step = _settle_step(trace.dt, dt)
    unit = _settle_units(trace.units, units)
    peak = float(np.abs(trace.samples).max())
    if peak * UNITS[unit] > LARGEST_PEAK:
        detail = f"the peak is {peak:.4g} {unit}, far beyond any earthquake: are the units right?"
        raise InputError(detail, "file" if trace.units else "units")
    return Channel(trace.name, step, trace.samples * UNITS[unit], trace.vertical)


def _settle_step(stated: float | None, supplied: float | None) -> float:
    if stated is None:
        if supplied is None:
            raise InputError("the file does not state its time step: give dt, in s", "dt")
        return supplied
    if not TIME_STEP.low <= stated <= TIME_STEP.high:
        raise fault(f"the time step must be {TIME_STEP}, but the file's is {stated:g} s")
    if supplied is not None and not math.isclose(stated, supplied, rel_tol=1e-3):
        raise InputError(f"the file's time step is {stated:g} s, not {supplied:g} s", "dt")
    return stated


def _settle_units(stated: str | None, supplied: str | None) -> str:
    if stated is None:
        if supplied is None:
            detail = f"the file does not state its units: give units, as {_USUAL_UNITS}"
            raise InputError(detail, "units")
        return supplied
    if supplied not in (None, stated):
        raise InputError(f"the file says that it is in {stated}, not {supplied}", "units")
    return stated


def _notices(channel: Channel) -> list[Notice]:
    notices = []
    peak = f"The peak acceleration is {channel.pga:.3g} m/s² ({channel.pga / GRAVITY:.3g} g)"
    if channel.pga < _PLAUSIBLE_PGA[0]:
        notices.append(Notice("pga_low", f"{peak}, weak for a design record: check the units."))
    if channel.pga > _PLAUSIBLE_PGA[1]:
        notices.append(Notice("pga_high", f"{peak}, which few records reach: check the units."))
    if channel.accelerations.min() >= 0 or channel.accelerations.max() <= 0:
        message = "The values never change sign: check that they are an acceleration history."
        notices.append(Notice("one_sided_record", message))
    return notices
