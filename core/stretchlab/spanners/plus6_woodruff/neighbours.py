"""Why a shortest path that lacks many edges has many neighbours."""

import numpy as np

from stretchlab.base.arrays import Ints, as_ids, ids_of
from stretchlab.base.wording import num
from stretchlab.phases.path_telling import cost_braces, priced_walk
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.spanners.plus6_woodruff.groups import Base
from stretchlab.trace import Edges, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Leg, Straightened, Table

EXAMPLE_COST = 4
MOST_ROWS, MOST_COLUMNS = 12, 36


def argue_neighbours(base: Base, start: int, end: int) -> list[Moment]:
    """On a piece of the shortest path between the two if that costs, and else on some edge that does."""
    graph = base.graph
    path = breadth_first(graph.adjacency, start, end).path_to(end)
    costly = ids_of(base.costly[graph.edges_along(path)])[:EXAMPLE_COST]
    path = path[costly[0] : costly[-1] + 2] if len(costly) else graph.edges[base.costly.argmax()].tolist()
    heavy = as_ids(path)[base.heavy[path]]
    listed = graph.adjacency.head[graph.adjacency.arcs_of(heavy)]
    near = listed[np.sort(np.unique(listed, return_index=True)[1])]
    times = np.bincount(listed)[near]
    busiest = int(near[np.argmax(times * ~np.isin(near, path))])
    return [_at_most_three(base, path, busiest), _count(base, path, heavy, near, busiest)]


def _at_most_three(base: Base, path: list[int], vertex: int) -> Moment:
    graph, priced = base.graph, base.priced(path)
    touched = [each for each in path if each in graph.adjacency.neighbours(vertex)]
    says = (
        f"Why are few hitters enough? This shortest path costs {num(len(priced))}, so it is of class "
        f"{len(priced).bit_length() - 1}. {chip(vertex)} is next to {num(len(touched))} of its vertices, "
        "and no vertex is next to more than 3."
    )
    because = "Of 4, the first and last would be 3 apart along the path, but only 2 by way of that vertex."
    legs = [Leg([each, vertex], "", Role.TREE, braced=False) for each in touched]
    legs += cost_braces(path, base.costly[graph.edges_along(path)])
    formula = [
        "from its first neighbour on the path to its last ≤ 1 + 1",
        f"{path.index(touched[-1]) - path.index(touched[0])} ≤ 2",
    ]
    shows = [
        *priced_walk(path, priced, "A shortest path", Role.EXACT),
        Edges(Role.TREE, graph.edge_ids(touched, [vertex] * len(touched)), "Edge to the path"),
        Marks(Role.FOCUS, vertex, "Next to the path"),
    ]
    diagram = Straightened(path, legs, formula=formula)
    return Moment(says, shows, because, diagram=diagram, claim="many-neighbours")


def _count(base: Base, path: list[int], heavy: Ints, near: Ints, busiest: int) -> Moment:
    graph, priced = base.graph, base.priced(path)
    says = (
        "An edge that costs has two heavy ends, so the path has over 2ⁱ heavy vertices, here "
        f"{num(len(heavy))}. Give each a row, and mark its neighbours: h = {num(base.h)} or more."
    )
    because = (
        f"No column has more than 3 marks, so the marks spread over many: {num(len(near))}. "
        "A hitter in any one of these columns is next to the path."
    )
    rows, columns = heavy[:MOST_ROWS], near[:MOST_COLUMNS]
    cells = np.array([np.isin(columns, graph.adjacency.neighbours(row)) for row in rows])
    part = " A part is shown." * (cells.size < len(heavy) * len(near))
    formula = [
        "columns ≥ rows × h / 3 > 2ⁱ × h / 3",
        f"{num(len(near))} ≥ {num(len(heavy))} × {num(base.h)} / 3 > "
        f"{1 << (len(priced).bit_length() - 1)} × {num(base.h)} / 3",
    ]
    table = Table(
        rows,
        columns,
        cells * np.where(columns == busiest, 2.0, 1),
        f"A mark: the two are neighbours.{part}",
        row_title="heavy, on the path",
        column_title="next to it",
        formula=formula,
    )
    shows = [
        *priced_walk(path, priced, "A shortest path", Role.EXACT),
        Marks(Role.HEAVY, near, "Next to the path"),
    ]
    return Moment(says, shows, because, diagram=table, claim="many-neighbours")
