"""Showing breadth-first searches, layer by layer, and the distances that they leave in a table."""

import numpy as np

from stretchlab.base.arrays import NONE, Floats, Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.graph import Graph
from stretchlab.phases.layers import layer_counts, layer_radius
from stretchlab.stores.distance_table import DistanceTable
from stretchlab.trace import (
    Badges,
    Details,
    Edges,
    Focus,
    Fold,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Region,
    Role,
    chip,
)
from stretchlab.trace.diagrams import Table, part_of

WHOLE_GRAPH = "the graph"


def tree_edges(graph: Graph, parent: Ints) -> Ints:
    children = ids_of(parent != NONE)
    return graph.edge_ids(children, parent[children])


def _numbered_tree(graph: Graph, root: int, distance: Floats, parent: Ints) -> list[Overlay]:
    children = ids_of(parent != NONE)
    return [
        Edges(Role.TREE, tree_edges(graph, parent), "Breadth-first tree"),
        Marks(Role.FOCUS, root, "Start of the search"),
        Badges(children, distance[children], f"Distance from {chip(root)}"),
    ]


def search_layer(graph: Graph, root: int, distance: Floats, parent: Ints, layer: int) -> Moment:
    radius = layer_radius(distance, layer)
    inside = distance <= radius
    region = Region(Role.SEARCH, ids_of(inside), "Reached so far", distance[inside], root)
    says = (
        f"Within {plural(radius, 'edge')}, the search from {chip(root)} has reached "
        f"{plural(inside.sum(), 'vertex')}."
    )
    return Moment(says, [region, *_numbered_tree(graph, root, distance, np.where(inside, parent, NONE))])


def show_searches(
    table: DistanceTable,
    trace: Recorder,
    within: str = WHOLE_GRAPH,
    because: str = "",
    shown: int = 2,
    line: str = "search",
) -> Ints:
    """A step for each row on the `line`, which stores its distances. Returns those steps.

    `within` names the edges that the searches use. It counts their work; the caller charges the bill.
    """
    graph = trace.graph
    # A search that goes nowhere makes a poor example, so those come last.
    order = np.argsort(table.reached == 1, kind="stable")

    def layer(item: int, number: int) -> Moment:
        source = table.sources[order[item]]
        search = table.search(source)
        return search_layer(graph, source, search.distance, search.parent, number)

    def whole(item: int) -> Moment:
        row = order[item]
        source, others = int(table.sources[row]), table.reached[row] - 1
        search = table.search(source)
        says = f"A search from {chip(source)} in {within} reaches "
        if others:
            who = "It stores" if others == 1 else "Each stores"
            says += f"{plural(others, 'other vertex')}. {who} its distance from {chip(source)}."
        else:
            says += "no other vertex: it has no edge there."
        farthest = int(np.argmax(search.distance == table.depths[row]))
        shows = _numbered_tree(graph, source, search.distance, search.parent)
        return Moment(says, shows, because, table=farthest, row=source)

    def the_rest(items: slice) -> Moment:
        sources, reached = table.sources[order[items]], table.reached[order[items]]
        says = (
            f"{plural(len(sources), 'more search', 'more searches')} in {within} store "
            f"{plural(reached.sum(), 'distance')} in the same way."
        )
        shows = [
            Marks(Role.FOCUS, sources, "Start of a search"),
            Badges(sources, reached, "Vertices reached"),
        ]
        return Moment(says, shows)

    layers = Details(layer_counts(table.depths[order] + 1), layer)
    steps = trace.steps(len(table.sources), line, whole, layers, Fold(the_rest, shown=shown, fewest=2))
    trace.store(table.reached[order], steps)
    trace.scanned(table.scanned)
    return steps[np.argsort(order)]


def argue_row(graph: Graph, table: DistanceTable, focus: Focus, noun: str, cap: str) -> Moment:
    """One source, the focus if it is one, pays for its row.

    `cap` completes “So no dominator owes more than”.
    """
    n, row = graph.n, table.row_of[focus[0]] if focus else NONE
    row = int(table.reached.argmax() if row == NONE else row)
    source = int(table.sources[row])
    says = (
        f"The {noun} {chip(source)} pays for its row of the table: one distance for each vertex that its "
        f"search reaches, {num(table.reached[row])} in all."
    )
    vertices = part_of(np.arange(n), [source, *table.sources[:19]], 20)
    stored = np.isfinite(table.look_up(np.repeat(vertices, len(vertices)), np.tile(vertices, len(vertices))))
    cells = stored.reshape(len(vertices), -1) * np.where(vertices == source, 2.0, 1.0)[:, None]
    caption = "Lit: the distances that these searches stored."
    caption += f" Shown: {len(vertices)} of {num(n)} vertices." * (len(vertices) < n)
    search = table.search(source)
    shows = [
        Edges(Role.TREE, tree_edges(graph, search.parent), "Its search"),
        Marks(Role.FOCUS, source, "The payer"),
    ]
    diagram = Table(vertices, vertices, cells, caption, row_title="from", column_title="to")
    return Moment(says, shows, f"So no {noun} owes more than {cap}.", diagram=diagram)
