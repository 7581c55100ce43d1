"""The result of a search, with its message and warnings, built from its trials."""

import numpy as np

from dashpot.errors import Notice
from dashpot.optimisation._design_space import DesignSpace, DesignTrial
from dashpot.optimisation._optimum import LimitUse, Optimum, StoreyProfile, TriedDesign, Verdict
from dashpot.optimisation._search import Search
from dashpot.verification.checks import DAMPER_LIMITS, against_limit


def summarise_search(
    search: Search,
    bare: DesignTrial,
    best: DesignTrial,
    uniform: DesignTrial | None = None,
    *,
    converged: bool = True,
) -> Optimum:
    """The result of a search, from its trials without dampers, of least cost, and uniform."""
    problem, found = search.problem, tried_design(search.problem, best)
    verdict: Verdict = "optimised" if found.dampers else "bare_passes"
    if not found.passed:
        verdict = "infeasible"
    warnings = _layout_notices(problem)
    saving = None
    # A saving is on a design that is held to as much as the answer is.
    if uniform is not None and search.worst(uniform, margins=search.passes(best)) > 1:
        uniform = None
    if verdict == "optimised":
        if uniform is not None:
            saving = 1 - search.cost(best) / search.cost(uniform)
        else:
            message = "No uniform design that was tried meets the limits, so no saving is given."
            warnings.append(Notice("no_uniform_design", message))
    if found.passed and not search.passes(best):
        message = "The limits are met, but by less than the margins: another engine may disagree."
        warnings.append(Notice("inside_margin", message))
    if not converged and found.failure is None and found.dampers:
        message = (
            f"The search used up its {problem.max_designs} designs before it settled. A greater"
            " max_designs may find a better one."
        )
        warnings.append(Notice("search_cut_short", message))
    return Optimum(
        verdict=verdict,
        message=_message(search, verdict, found, saving),
        dampers=found.dampers if found.passed else (),
        objective=problem.brief.objective,
        governing=problem.governing,
        direction=problem.direction,
        margins=search.margins,
        best=found,
        bare=tried_design(problem, bare),
        uniform=None if uniform is None else tried_design(problem, uniform),
        saving=saving,
        history=tuple(search.history),
        designs_tried=search.designs_run,
        runs=search.designs_run * problem.runs_each,
        warnings=tuple(warnings),
    )


def tried_design(problem: DesignSpace, trial: DesignTrial) -> TriedDesign:
    """A trial as a result: its dampers, its use of each limit and its storey profile."""
    outcome, dampers = trial.outcome, problem.dampers(trial.design)
    coefficients = problem.counts * trial.design
    total = float(coefficients.sum())
    if outcome.failure is not None:
        return TriedDesign(
            dampers=dampers, passed=False, total_coefficient=total, failure=outcome.failure
        )
    names = [name for name in problem.limits if dampers or name not in DAMPER_LIMITS]
    uses = sorted((_use(problem, trial, name) for name in names), key=lambda use: -use.ratio)
    forces = problem.counts * outcome.nominal_force
    levels = np.array([position.storey - 1 for position in problem.positions])
    count = len(problem.building.storeys)
    storeys = tuple(
        StoreyProfile(
            storey=level + 1,
            drift_ratio=max(outcome.drift_ratio[level::count]),
            residual_drift_ratio=max(outcome.residual_drift_ratio[level::count], default=None),
            acceleration=max(outcome.acceleration[level::count], default=None),
            total_coefficient=float(coefficients[levels == level].sum()),
            total_force=float(forces[levels == level].sum()),
        )
        for level in range(count)
    )
    present = np.flatnonzero(trial.design).tolist()
    return TriedDesign(
        dampers=dampers,
        passed=all(use.value <= use.limit for use in uses),
        total_coefficient=total,
        total_force=float(forces.sum()),
        limit_ratio=uses[0].ratio,
        limits=tuple(uses),
        storeys=storeys,
        forces=tuple(outcome.nominal_force[index] for index in present),
        strokes=tuple(outcome.nominal_stroke[index] for index in present),
    )


def _use(problem: DesignSpace, trial: DesignTrial, name: str) -> LimitUse:
    values, limit = getattr(trial.outcome, name), problem.limits[name]
    index = int(np.argmax(values))
    if name in DAMPER_LIMITS:
        frame, storey = problem.positions[index].frame, problem.positions[index].storey
    else:
        frame, storey = problem.places[index]
    value = values[index]
    return LimitUse(
        name=name, value=value, limit=limit, ratio=value / limit, frame=frame, storey=storey
    )


def _message(search: Search, verdict: Verdict, found: TriedDesign, saving: float | None) -> str:
    problem = search.problem
    if found.failure is not None:
        return (
            f"None of the {search.designs_run} designs tried completed every run, with dampers or"
            f" without. {found.failure} Check the records' scale, or strengthen the building."
        )
    use = found.limits[0]
    place = f"storey {use.storey}"
    if len(problem.building.frames) > 1:
        place += f" of frame {use.frame}" if use.frame else " at the mass centre"
    governs = "the " + against_limit(use.name, problem.governing, use.value, use.limit, place)
    if problem.brief.bounds and found.dampers:
        governs = "within the devices' bounds, " + governs
    along = f", with the main ground motion along {problem.direction}" * problem.building.is_3d
    if verdict == "bare_passes":
        return f"The building meets the limits without dampers{along}: " + governs + "."
    if verdict == "infeasible":
        return (
            f"None of the {search.designs_run} designs tried meets the limits. In the nearest, "
            + governs
            + ". The search is local, so this does not prove that none can."
            + _advice(problem, use)
        )
    message: str = (
        f"Dampers at {len(found.dampers)} of {len(problem.positions)} positions meet the"
        f" limits{along}: " + governs + "."
    )
    if saving is not None:
        message += (
            f" Their {problem.brief.objective.replace('_', ' ')} is {abs(saving):.1%}"
            f" {'less' if saving >= 0 else 'more'} than that of the smallest uniform design."
        )
    return message


def _advice(problem: DesignSpace, use: LimitUse) -> str:
    if use.name in DAMPER_LIMITS:
        return " Try more devices at each position, or a wider limit."
    along = {frame.name: frame.direction for frame in problem.building.frames}
    direction = along.get(use.frame or "", problem.direction)
    pairs = zip(problem.positions, problem.directions, strict=True)
    if not any(p.storey == use.storey and own == direction for p, own in pairs):
        return f" No damper could be placed along {direction} in that storey."
    return " Try more positions, stiffer braces, a stronger frame or a wider limit."


def _layout_notices(problem: DesignSpace) -> list[Notice]:
    notices = []
    if problem.skipped:
        listed = ", ".join(str(index + 1) for index in problem.skipped)
        message = (
            f"Layout entries {listed} lie across the ground motion along {problem.direction}, and"
            " get no dampers. Optimise their direction too, or give records with two components."
        )
        notices.append(Notice("layout_across_shaking", message))
    if any(entry.share not in (1, "uniform") for entry in problem.brief.layout):
        message = "The layout's shares are not used: the search sizes each position itself."
        notices.append(Notice("shares_ignored", message))
    return notices
