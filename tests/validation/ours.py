"""Dashpot's side of each published case, in the units that ``published`` has."""

import functools
import json
import math
from dataclasses import replace

import numpy as np

from dashpot.capacity._bantilas import velocity_factor
from dashpot.distributions import DISTRIBUTIONS, distribute
from dashpot.engines import Shaking, time_history
from dashpot.modal import ModalBrief, complex_modes, modal_analysis, nominal_damping
from dashpot.model import Building, Damper, LayoutEntry, MomentFrame, Position, Section, Storey
from dashpot.motions import Channel, read_record, response_spectrum
from dashpot.snap_back import SnapBackBrief, snap_back
from dashpot.sweeps import FrameFamily, SweepBrief, sweep
from dashpot_jobs.schemas.distributions import DistributionsSchema
from tests.buildings import GRAVITY, three_storey_frame
from tests.design.buildings import design_example, example
from tests.engines.cases import column, oscillator
from tests.modal.cases import uniform
from tests.validation.published import EL_CENTRO_PERIODS, ITACA_DAMPING

INCH = 0.0254
PLACEMENT = {"MPD": "fixed_point", "FP": "fixed_point", "SPD": "inter_storey", "IS": "inter_storey"}
COLUMN = Section.rectangle(width=0.4, depth=0.4)


def _five_step(design):
    return {
        "η": design.reduction_factor,
        "floor displacements, m": column(design.storeys, "displacement"),
        "storey velocities, m/s": column(design.storeys, "velocity"),
    }


@functools.cache
def three_storeys():
    design = design_example("five-step-3s90")
    return _five_step(design) | {
        "cL, kN·s/m": column(design.dampers, "coefficient") / 1e3,
        "brace (misprint corrected), kN/m": column(design.dampers, "stiffness") / 1e3,
        "damper forces, kN": [damper.predicted.force / 1e3 for damper in design.dampers],
    }


@functools.cache
def ten_storeys():
    design = design_example("five-step-ten-storey")
    ends = design.dampers[0], design.dampers[-1]
    return _five_step(design) | {
        "cL below and above, kN·s/m": [each.predicted.linear_coefficient / 1e3 for each in ends],
        "upper braces, kN/m": ends[1].stiffness / 1e3,
        "cNL below and above, kN (s/m)^0.15": column(ends, "coefficient") / 1e3,
    }


@functools.cache
def distributions(method):
    """The designs of the six-storey building, by name."""
    names = ["UD", "MPD", "STPD", "SSPD", "IDPD", "SEPD", "SEESPD", "SEESPD(2T)", "SEESPD(4T)"]
    body = {**example("distributions-six-storey"), "method": method, "distributions": names}
    request = DistributionsSchema().load(body)
    return {each.distribution: each for each in distribute(request.building, request.brief).designs}


def change_from_uniform(method, direction):
    designs = [distributions(method)[name] for name in DISTRIBUTIONS if name != "uniform"]
    return [-100 * getattr(design.saving_on_uniform, direction) for design in designs]


def change_from_simplified():
    reference = distributions("simplified")["uniform"].total_coefficient.y
    totals = [distributions("extended")[name].total_coefficient.y for name in DISTRIBUTIONS]
    return [100 * (total / reference - 1) for total in totals]


def least_number(least, axes):
    designs = distributions("extended")
    more, less = (
        sum(getattr(designs[name].total_coefficient, axis) for axis in axes)
        for name in (f"efficient_storeys({least})", "efficient_storeys")
    )
    return 100 * (more / less - 1)


def velocity_factors(period, damping, ductilities):
    point = {"period": period, "corner_period": 0.6, "damping": damping}
    return [velocity_factor(**point, ductility=ductility) for ductility in ductilities]


def frequencies():
    result = modal_analysis(uniform())
    found = result.modes[0], result.generalised.rotational, result.generalised.translational
    return column(found, "circular_frequency")


def equal_dampers(system, total, storeys):
    size = total / len(storeys)
    return [Damper(storey=n, placement=PLACEMENT[system], coefficient=size) for n in storeys]


def proportional_dampers(system, total):
    """The complex mode's figure includes 1% inherent damping, as the paper's simulation does."""
    dampers = equal_dampers(system, 1e3 * total, range(1, 6))
    result = modal_analysis(uniform(damping=0.01), ModalBrief(dampers=dampers))
    return [
        100 * result.generalised.rotational.added_damping,
        100 * result.generalised.translational.added_damping,
        100 * result.complex_modes[0].damping_ratio,
    ]


def single_damper(system, storey, nominal):
    place = {"storey": storey, "placement": PLACEMENT[system]}
    size = nominal / nominal_damping(uniform(), [Position(**place)], [1.0])
    return [Damper(**place, coefficient=size)]


def single_damper_modes(system, storey):
    sizes = [single_damper(system, storey, nominal) for nominal in (0.1, 0.3)]
    return [100 * complex_modes(uniform(), dampers)[0].damping_ratio for dampers in sizes]


@functools.cache
def fixed_point_snap_back(floor, nominal):
    """The size inverts Table 4's rotational formula, with the exact first frequency."""
    coefficient = nominal * 2 * 5e5 * 9.001 * 11 / floor**2
    dampers = [Damper(storey=floor, placement="fixed_point", coefficient=coefficient)]
    return snap_back(uniform(), dampers, SnapBackBrief(engine="native"))


def frame_family(storeys, ratios):
    """The one-bay frames of Palermo et al. (2012), section 5.2, at 5% nominal damping."""
    frame = MomentFrame(name="A", bays=[6], elastic_modulus=2e10, columns=COLUMN, beams=COLUMN)
    building = Building(storeys=[Storey(height=3, mass=8e4)], frames=[frame])
    family = FrameFamily(stiffness_ratios=ratios, storeys=storeys)
    brief = SweepBrief(layout=[LayoutEntry(bay=1)], nominal_damping=[0.05], frame_family=family)
    return sweep(building, brief)


def _channel(path):
    return read_record(path.read_bytes()).channel()


def el_centro_spectrum(records):
    channel = _channel(records / "elcentro_chopra.csv")
    return np.array(response_spectrum(channel, EL_CENTRO_PERIODS, 0.02).displacements) / INCH


def el_centro_runs(records, engine, *, by_damper=False):
    """The 2% is the oscillator's own, or else that of a damper."""
    shaking, peaks = Shaking(_channel(records / "elcentro_chopra.csv")), []
    for period in EL_CENTRO_PERIODS:
        building = oscillator(period, damping=0.0 if by_damper else 0.02)
        damper = Damper(storey=1, coefficient=2 * 0.02 * 1e5 * 2 * math.pi / period)
        run = time_history(building, [damper] if by_damper else [], shaking, engine=engine)
        peaks.append(run.storeys[0].displacement / INCH)
    return peaks


def sine_stroke(exponent, coefficient, engine):
    """A damper behind 3e8 N/m, driven by 0.012·sin(πt) m: here by a huge mass, kicked."""
    step = 0.002
    kick = Channel("kick", step, [0.012 * math.pi / step, 0.0])
    damper = Damper(storey=1, coefficient=coefficient, exponent=exponent, stiffness=3e8)
    run = time_history(oscillator(2.0, mass=1e10), [damper], Shaking(kick), engine=engine)
    return run.dampers[0]


def reference_dampers(coefficient, exponent):
    device = {"bay": 2, "coefficient": coefficient, "exponent": exponent, "stiffness": 127e6}
    return [Damper(storey=storey, **device) for storey in (1, 2, 3)]


def reference_run(records, case, engine):
    record, scale, coefficient, exponent = case
    channel = _channel(records / "suite" / f"{record}.AT2")
    shaking = Shaking(replace(channel, accelerations=scale * channel.accelerations))
    dampers = reference_dampers(coefficient, exponent)
    run = time_history(three_storey_frame(), dampers, shaking, engine=engine)
    lengths = np.append(column(run.storeys, "drift"), run.storeys[-1].displacement)
    return {
        "drifts and roof, mm": 1e3 * lengths,
        "damper forces, kN": column(run.dampers, "force") / 1e3,
    }


def peer_error(records, shortest):
    """The greatest, over both components of NGA-West2's RSN 8883 at 5% damping, up to 20 s."""
    theirs = json.loads((records / "spectra/RSN8883_peer_spectra.json").read_bytes())
    spectra = next(each for each in theirs["spectra"] if each["damping"] == 0.05)
    periods, errors = np.array(theirs["period"]), []
    for name, component in zip(theirs["fnames"], ("h1", "h2"), strict=True):
        found = np.array(response_spectrum(_channel(records / name), periods).accelerations)
        errors.append(np.abs(found / GRAVITY / spectra[component] - 1)[periods >= shortest])
    return np.max(errors)


def itaca_error(records, substeps):
    """The greatest, from 0.1 s up, over its five damping ratios, with each step cut in parts."""
    table = np.loadtxt(records / "spectra/16858_H1.rs", skiprows=1)
    table, channel = table[table[:, 0] >= 0.1], _channel(records / "16858_H1.cor.acc")
    samples = np.arange(len(channel.accelerations))
    finer = np.interp(
        np.arange(samples[-1] * substeps + 1) / substeps, samples, channel.accelerations
    )
    channel = Channel(channel.name, channel.dt / substeps, finer)
    found = [response_spectrum(channel, table[:, 0], each).accelerations for each in ITACA_DAMPING]
    return np.abs(np.transpose(found) / table[:, 2:7] - 1).max()
