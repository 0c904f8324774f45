"""What greedy's tests cost: a search for each edge, or a table's update for each that is kept."""

import numpy as np

from stretchlab.base.arrays import NONE
from stretchlab.base.wording import num, plural, product
from stretchlab.search.shortest_paths import AsOf, dijkstra
from stretchlab.spanners.greedy.detours import EdgeVerdicts, uses_table
from stretchlab.trace import Edges, Focus, Marks, Moment, Region, Role, chip, edge_chip
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles, Table

TABLE_LINES = 6


def argue_time(verdicts: EdgeVerdicts, focus: Focus) -> list[Moment]:
    if uses_table(verdicts.graph):
        return [_one_update(verdicts)]
    return [_one_search(verdicts, focus), _all_searches(verdicts)]


def _one_search(verdicts: EdgeVerdicts, focus: Focus) -> Moment:
    graph, size = verdicts.graph, int(verdicts.kept.sum())
    at_focus = np.flatnonzero(graph.edges[verdicts.order, 0] == (focus[0] if focus else NONE))
    item = int(at_focus[-1]) if len(at_focus) else graph.m - 1
    edge, search = verdicts.order[item], verdicts.search(item, verdicts.budget(item))
    reached, distances = search.order, search.distance[search.order]
    shows = [
        Region(Role.SEARCH, reached, "Within reach", distances, reached[0]),
        Edges(Role.TESTED, edge, "Under test"),
        Marks(Role.FOCUS, graph.edges[edge], "End of the edge"),
    ]
    budget = num(verdicts.budget(item))
    if not verdicts.by_hops:
        budget = f"t × weight, {product(verdicts.stretch, graph.weights[edge])}"
    goal = int(graph.edges[edge, 1])
    found = f"is {num(search.distance[goal])} away" if goal in reached else "is out of reach"
    formula = [f"the other end, {chip(goal)}, {found}", "one test: O(h) looks, each O(log n) in the heap"]
    row = Line(reached, distances, len(reached), "within reach", role=Role.SEARCH)
    return Moment(
        f"The test of {edge_chip(graph, edge)} searches the kept edges from {chip(reached[0])}, no farther "
        f"than a detour may be long: {budget}. That reaches at most {plural(len(reached), 'vertex')}.",
        shows,
        f"It ends at the first detour that it finds. At worst it reads all h = {num(size)} kept edges.",
        diagram=LineUp([row], formula=formula),
        claim="one-search",
    )


def _all_searches(verdicts: EdgeVerdicts) -> Moment:
    m, size = verdicts.graph.m, int(verdicts.kept.sum())
    each = 3 * size + 1  # The search, and before it the tested edge and the kept ones at its far end.
    pile = Pile(
        "Test each edge", verdicts.scanned, m * each, f"at most 3h + 1 looks for each of {plural(m, 'edge')}"
    )
    return Moment(
        f"That is a search for each of {plural(m, 'edge')}, over up to {plural(size, 'kept edge')}. "
        "So greedy is slow on dense graphs.",
        because="A test looks at its own edge (1), marks the kept edges at its far end so as to stop early "
        "(at most h), and searches each kept edge from both ends (at most 2h).",
        diagram=Piles(
            [pile], ("Edges scanned", num(verdicts.scanned)), formula=[f"m × (3h + 1): {product(m, each)}"]
        ),
        claim="all-searches",
    )


def _one_update(verdicts: EdgeVerdicts) -> Moment:
    graph, (spanner, since) = verdicts.graph, verdicts.spanner
    item, size = int(np.flatnonzero(verdicts.kept)[-1]), int(verdicts.kept.sum())
    edge = verdicts.order[item]
    (x, y), length = graph.edges[edge].tolist(), verdicts.lengths[edge]
    from_x, from_y = (dijkstra(spanner, end, as_of=AsOf(since, item)) for end in (x, y))
    rows, columns = (
        own.order[own.distance[own.order] + length < other.distance[own.order]][:TABLE_LINES]
        for own, other in ((from_x, from_y), (from_y, from_x))
    )
    table = Table(
        rows,
        columns,
        from_x.distance[rows][:, None] + length + from_y.distance[columns],
        f"From a to b by the new edge, for up to {TABLE_LINES} of each",
        "numbers",
        marked=[(x, y, Role.LIT)],
        row_title=f"a, on the side of {chip(x)}",
        column_title=f"b, on the side of {chip(y)}",
        formula=[
            "each cell becomes min(old, by the new edge)",
            f"{chip(x)} to {chip(y)}: min({num(from_x.distance[y])}, {num(length)}) = {num(length)}",
            f"h kept edges × n² cells: {product(size, graph.n**2)}",
        ],
    )
    return Moment(
        "Nearly all pairs are edges here, so the build keeps a table of the spanner’s distances. "
        "A test is then one look-up.",
        [Edges(Role.ADDED, edge, "Just kept")],
        f"Only a kept edge costs more, such as {edge_chip(graph, edge)}. Each pair takes the way by that "
        "edge, if it is shorter than what the table has.",
        diagram=table,
        claim="by-table",
    )
