"""Dense graphs with no edge to spare: projective planes, and arrows from one side to the other."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Marks, Moment, Role, Walk, chip
from stretchlab.trace.diagrams import Table, part_of

MOST_ARROWS = 6
MOST_LINES_DRAWN = 13


def _even_side(graph: Graph, root: int) -> Mask:
    """The vertices at an even number of edges from the root."""
    return np.asarray(np.nan_to_num(breadth_first(graph.adjacency, root).distance, posinf=1) % 2 == 0)


def _side_by_side(graph: Graph, side: Mask, wanted: Ints, caption: str) -> Table:
    """A row for each vertex of the side, and a column for each other. An edge lights its cell."""
    rows, columns = (part_of(ids_of(each), wanted, MOST_LINES_DRAWN) for each in (side, ~side))
    edges = graph.edge_ids(*np.meshgrid(rows, columns, indexing="ij")).reshape(len(rows), len(columns))
    if len(rows) + len(columns) < graph.n:
        caption += f" (a part of {num(side.sum())} × {num((~side).sum())})"
    return Table(rows, columns, (edges != NONE).astype(float), caption)


def as_projective_plane(graph: Graph, girth: int) -> Iterator[Moment]:
    """Nothing, unless it is one. Girth 6 and degree q + 1 on so few vertices leave no other choice."""
    q = int(graph.degrees[0]) - 1
    side = q * q + q + 1
    if q < 2 or girth != 6 or graph.n != 2 * side or (graph.degrees != q + 1).any():
        return
    points = _even_side(graph, 0)
    pair = ids_of(points)[:2]
    line = int(np.intersect1d(graph.adjacency.neighbours(pair[0]), graph.adjacency.neighbours(pair[1]))[0])
    table = replace(
        _side_by_side(graph, points, np.append(pair, line), "Lit: the point lies on the line"),
        row_title="point",
        column_title="line",
    )
    shows = [Marks(Role.FOCUS, pair, "Two points"), Marks(Role.LIT, line, "Their line")]
    yield Moment(
        "This graph is a projective plane: each edge joins a point to a line through it. Any two points "
        f"lie on just one line, as {chip(pair[0])} and {chip(pair[1])} do on {chip(line)}.",
        shows,
        "A cycle takes points and lines in turn, so its length is even. One of 4 edges would be two points "
        "on two lines. So none has fewer than 6.",
        diagram=replace(table, marked=[(int(point), line, Role.LIT) for point in pair]),
    )
    formula = [
        "points = lines = (q³ − 1)/(q − 1) = q² + q + 1 = n/2",
        "points on a line = (q² − 1)/(q − 1) = q + 1 > √(n/2)",
        f"edges > (n/2)^(3/2); here q = {q}: {product(side, q + 1)}",
    ]
    yield Moment(
        "There is one for each prime q. A point, or a line, is a triple modulo q, not all 0, with its q − 1 "
        "multiples taken as one. A point lies on a line if their dot product is 0.",
        shows,
        "One such equation has q² − 1 solutions besides 0. Two independent ones have q − 1: just one line. "
        "So ever larger graphs of girth 6 have over (n/2)^(3/2) edges.",
        diagram=replace(table, formula=formula),
    )


def by_direction(graph: Graph) -> Iterator[Moment]:
    keeps_all = "So a directed spanner of any finite stretch keeps every arrow."
    if graph.m == 0:
        says = (
            "Point all edges of a bipartite graph from one side to the other. Then no edge has a way round."
        )
        yield Moment(says, because=keeps_all)
        return
    tail = int(np.argmax(graph.degrees))
    sending = _even_side(graph, tail)
    across = ids_of(np.not_equal(*sending[graph.edges.T]))
    heads = graph.adjacency.neighbours(tail)[:MOST_ARROWS]
    which = (
        "and point every edge"
        if len(across) == graph.m
        else f"keep just the {plural(len(across), 'edge')} with one shaded end, pointing"
    )
    shaded = Marks(Role.HEAVY, ids_of(sending), "Arrows leave it")
    yield Moment(
        f"Direction is worse. Shade some vertices, {which} from shaded to plain, as at {chip(tail)}.",
        [shaded, *(Walk(Role.DETOUR, [tail, head], "Shaded to plain") for head in heads)],
        "No arrow leaves a plain vertex, so no path has a second arrow. Without an arrow, its head cannot be "
        f"reached from its tail. {keeps_all}",
    )
    formula = [
        f"cells here: {product(sending.sum(), (~sending).sum())}",
        "with equal sides, n/2 × n/2 = n²/4 edges, or bits",
    ]
    table = _side_by_side(graph, sending, np.append(heads, tail), "Lit: an arrow")
    yield Moment(
        "That needed no girth, so any of these cells may hold an arrow, even all. An oracle’s answer for a "
        "cell is finite just if it does.",
        [shaded],
        "So each filling of the table needs an oracle of its own, which takes a bit for each cell. "
        "That is why all graphs here are undirected.",
        diagram=replace(table, row_title="shaded", column_title="plain", formula=formula),
    )
