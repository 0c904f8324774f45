"""Why greedy keeps its promise: the detour for which an edge was dropped is still there."""

from stretchlab.base.wording import at_most, num, plural
from stretchlab.phases.edgewise import Witness
from stretchlab.search.shortest_paths import AsOf, shortest_path
from stretchlab.spanners.greedy.detours import EdgeVerdicts
from stretchlab.trace import Role, term


def witness_of(verdicts: EdgeVerdicts, edge: int) -> Witness:
    """The shortest detour, by the rule's own measure, among the edges that were kept before it."""
    graph, (spanner, since) = verdicts.graph, verdicts.spanner
    x, y = graph.edges[edge].tolist()
    walk = shortest_path(spanner, x, y, AsOf(since, since[edge] - 1))[1]
    reason = f"At its test, {plural(len(walk) - 1, 'kept edge')} already led round it"
    if not verdicts.by_hops:
        because = "That is why it was dropped. A kept edge is never taken back, so the detour is still there."
        return Witness("detour", "by-weight", walk, reason, because)
    heaviest, own = graph.weights[graph.edges_along(walk)].max(), graph.weights[edge]
    because = "The rule only counted them. But they were tested earlier, so none is heavier than this edge."
    facts = [
        f"edges ≤ t: {term(len(walk) - 1, Role.DETOUR)} ≤ {num(verdicts.stretch)}",
        f"the heaviest ≤ dropped edge: {term(num(heaviest), Role.DETOUR)} "
        f"{at_most([[heaviest]], [[own]])} {term(num(own), Role.EXACT)}",
    ]
    return Witness("detour", "by-hops", walk, reason, because, facts=facts)
