"""The steps that show how a rerouted walk is tidied."""

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import plural
from stretchlab.phases.paths.reroute_steps import RerouteSteps
from stretchlab.trace import Moment, Role, Walk, chip
from stretchlab.trace.diagrams import Leg

MOST_LOOPS_SHOWN = 4


def tidying_steps(turn: RerouteSteps) -> list[Moment]:
    """A step for each kind of move that it starts with."""
    loops = [_cut_loops(turn)] if turn.parts.loops[1] else []
    return loops + ([] if turn.parts.crowded == NONE else [_thin_out(turn)])


def _shortened(turn: RerouteSteps, before: list[int], after: list[int]) -> list[str]:
    lacked, lacks = (len(turn.parts.missing(walk)) for walk in (before, after))
    return [
        "each move: shorter, and no more missing edges",
        f"length: {len(after) - 1} < {len(before) - 1}",
        f"missing: {lacks} ≤ {lacked}",
    ]


def _cut_loops(turn: RerouteSteps) -> Moment:
    route, loops = turn.parts.loops
    says = f"The new walk comes to {chip(loops[0][0])} more than once. Tidying cuts out each such loop."
    because = "That only takes edges away. Every move of tidying shortens the walk, so tidying must end."
    legs = [Leg(loop, "cut out", Role.REFUSED, braced=False) for loop in loops[:MOST_LOOPS_SHOWN]]
    shows = [*turn.on_the_map(route), *(Walk(Role.REFUSED, leg.walk, "Loop") for leg in legs)]
    diagram = turn.straight(route, legs, _shortened(turn, turn.parts.untidy, route))
    return Moment(says, shows, because, diagram=diagram, claim="tidy")


def _thin_out(turn: RerouteSteps) -> Moment:
    parts, route, centre = turn.parts, turn.parts.loops[0], turn.parts.crowded
    places = ids_of(parts.clusters.owner[route] == centre)
    first, last = int(places[0]), int(places[-1])
    after = [*route[: first + 1], centre, *route[last:]]
    says = (
        f"The new route has {len(places)} members of the cluster of {chip(centre)}, more than 3. Tidying "
        f"goes from the first, {chip(route[first])}, by the centre to the last, {chip(route[last])}."
    )
    because = (
        f"Two edges of the spanner take the place of {last - first}. Every move shortens the route, so "
        f"tidying must end: here with {plural(len(parts.new) - 1, 'edge')}."
    )
    legs = [
        Leg(after[first : first + 3], "cross: 2", Role.DETOUR),
        Leg(route[first : last + 1], f"{len(places)} members: {last - first} edges ≥ 3", Role.EXACT),
    ]
    shows = [*turn.on_the_map(route), Walk(Role.DETOUR, after, "Its reroute")]
    diagram = turn.straight(route, legs, _shortened(turn, route, after), [centre])
    return Moment(says, shows, because, diagram=diagram, claim="tidy")
