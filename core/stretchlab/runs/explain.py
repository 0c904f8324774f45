"""Answers to a user's questions about a finished run: how was this pair answered, and why this edge?"""

import math
from dataclasses import replace

from stretchlab.base.arrays import NEVER, Mask
from stretchlab.base.wording import num
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import TOLERANCE, Pair
from stretchlab.runs.run import Run
from stretchlab.trace import Edges, Listing, Moment, Recorder, Role, Steps, Walk, chip, edge_chip, term
from stretchlab.trace.diagrams import Leg, Straightened
from stretchlab.trace.moment import CONCLUSION

_PLAIN_QUERY = Listing(
    "Query",
    """
    if u = v: return 0                      @same
    if no path joins u and v: return ∞      @apart
    """,
)


def query_steps(run: Run, pair: Pair) -> Steps:
    plain = pair.u == pair.v or math.isinf(pair.exact)
    trace = Recorder(run.graph, _PLAIN_QUERY if plain else run.construction.query_code)
    trace.phase("Query")
    if pair.u == pair.v:
        trace.step("same", Moment(f"Both ends are {chip(pair.u)}, so the distance is 0."))
    elif plain and pair.broken:
        wrong = f"No path joins {chip(pair.u)} and {chip(pair.v)}, yet the answer is {num(pair.reported)}."
        trace.step("apart", Moment(wrong, because="That is wrong: it should be “unreachable”."))
    elif plain:
        apart = f"No path joins {chip(pair.u)} and {chip(pair.v)}, and the answer is “unreachable” too."
        trace.step("apart", Moment(apart, because="They lie in different components of the graph."))
    else:
        run.structure.explain(pair, trace)
    return trace.finish()


def claims_along(steps: Steps, concludes: bool) -> dict[int, str]:
    """The claim of each main step that draws one. With `concludes`, the last step always draws one."""
    keys = {index: steps[index].moment.claim for index in steps.stops().tolist()}
    if concludes and steps[-1].listing is not _PLAIN_QUERY:
        keys[len(steps) - 1] = keys.get(len(steps) - 1) or CONCLUSION
    return {index: key for index, key in keys.items() if key}


def plainly_straightened(pair: Pair, dropped: Mask, run: Run) -> Straightened | None:
    """For an answer with no diagram of its own: the route above the path, and their lengths."""
    if len(pair.path) < 2:
        return None
    edges, reported = run.graph.edges_along(pair.path), term(num(pair.reported), Role.ROUTE)
    is_walk = len(pair.route) > 1 and (run.graph.edges_along(pair.route) >= 0).all()
    legs = [Leg(pair.route, f"reported: {num(pair.reported)}")] if is_walk else []
    exact = term(f"d = {num(pair.exact)}", Role.EXACT)
    formula = f"{reported} against {exact}"
    if math.isfinite(pair.bound):
        sign = "≤" if pair.reported <= pair.bound * (1 + TOLERANCE) else ">"
        formula = f"{reported} {sign} {num(pair.bound)}, the promise for {exact}"
    return Straightened(pair.path, legs, missing=edges[dropped[edges]], formula=[formula])


def pair_so_far(run: Run, pair: Pair, step: int) -> Pair:
    """The pair as the edges that a spanner has kept by this step would answer it."""
    assert isinstance(run.structure, Spanner)
    reported, route = run.structure.as_of(pair.u, pair.v, step)
    return replace(pair, reported=reported, route=route)


def edge_verdict(run: Run, edge: int) -> tuple[int, Moment] | None:
    """The step that decided the edge, told with this edge in hand. None if no step did."""
    graph, trace = run.graph, run.steps
    kept = trace.kept_since[edge] != NEVER
    step = int((trace.kept_since if kept else trace.dropped_since)[edge])
    if step == NEVER:
        return None
    moment, name = trace[step].moment, edge_chip(graph, edge)
    if name in moment.says:
        return step, moment

    in_hand = Edges(Role.TESTED, edge, "Edge clicked")
    if kept or not isinstance(run.structure, Spanner):  # An oracle may build a spanner on its way.
        says = f"Edge {name} is {'kept' if kept else 'dropped'} in this step."
        return step, Moment(says, [*moment.shows, in_hand], moment.says)
    x, y = graph.edges[edge]
    length, detour = run.structure.as_of(x, y, len(trace))
    outcome = (
        f"The finished {run.construction.kind} has a detour of {num(length)}, against "
        f"its {num(graph.weights[edge])}."
        if detour
        else "The promise does not cover its ends, and the spanner leaves them apart."
    )
    shows = [in_hand, Walk(Role.DETOUR, detour, "Detour")]
    return step, Moment(f"Edge {name} is dropped in this step. {outcome}", shows, moment.says)
