"""Dense graphs with no edge to spare: projective planes, and arrows from one side to the other."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.search.girth import unfold
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Edges, Marks, Moment, Role, Walk, chip
from stretchlab.trace.diagrams import Table, UnfoldedTree, part_of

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
    table = replace(table, marked=[(int(point), line, Role.LIT) for point in pair])
    first, second = map(chip, pair)
    triples = [
        f"say {first} = (1, 0, 0) and {second} = (1, 1, 0)",
        "a line x through both: x₁ = 0 and x₁ + x₂ = 0",
        f"so x is a multiple of (0, 0, 1): that is {chip(line)}",
    ]
    yield Moment(
        "This graph is a projective plane: each edge joins a point to a line through it. Any two points "
        f"lie on just one line, as {first} and {second} do on {chip(line)}.",
        shows,
        "There is one for each prime q. A point, or a line, is a triple modulo q, not all 0, with its "
        "multiples taken as one. A point lies on a line if their dot product is 0.",
        diagram=replace(table, formula=triples),
        claim="one-line",
    )
    formula = [
        "points = lines = (q³ − 1)/(q − 1) = q² + q + 1 = n/2",
        "lines through a point = (q² − 1)/(q − 1) = q + 1 > √(n/2)",
        f"edges > (n/2)^(3/2); here q = {q}: {product(side, q + 1)}",
    ]
    through = np.intersect1d(graph.adjacency.neighbours(pair[0]), table.columns)
    yield Moment(
        f"The lines through {first} are the triples (0, x₂, x₃): q² − 1 of them, and q − 1 make one line. "
        f"So each row has q + 1 = {q + 1} lit cells.",
        [Marks(Role.FOCUS, pair[0], "A point"), Marks(Role.LIT, through, "Its lines")],
        "A cycle takes points and lines in turn, so its length is even. One of 4 edges would be two points "
        "on two lines. So ever larger graphs of girth 6 have over (n/2)^(3/2) edges.",
        diagram=replace(
            table, marked=[(int(pair[0]), int(each), Role.LIT) for each in through], formula=formula
        ),
        claim="plane-edges",
    )


def by_direction(graph: Graph) -> Iterator[Moment]:
    keeps_all = "So a directed spanner of any finite stretch keeps every arrow."
    if graph.m == 0:
        says = (
            "Point all edges of a bipartite graph from one side to the other. Then no edge has a way round."
        )
        yield Moment(says, because=keeps_all, claim="arrows")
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
        claim="arrows",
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
        claim="arrows",
    )


def _two_sides(graph: Graph, vertex: int) -> Moment:
    """With no triangle, a vertex's neighbours have edges only to the other vertices."""
    apart = ~mask_of(graph.adjacency.neighbours(vertex), graph.n)
    says = (
        f"This graph has no triangle, and {plural(graph.m, 'edge')} on {num(graph.n)} vertices. "
        f"The columns are the neighbours of {chip(vertex)}, and no two of them are joined."
    )
    because = "Joining each of n/2 rows to each of n/2 columns gives n²/4 edges, and no cycle of odd length."
    formula = [f"edges ≤ n²/4: {num(graph.m)} ≤ {num(graph.n**2 // 4)}"]
    table = replace(_side_by_side(graph, apart, as_ids(vertex), "Lit: an edge"), formula=formula)
    return Moment(
        says, [Marks(Role.FOCUS, vertex, "Next to each column")], because, diagram=table, claim="girth-four"
    )


def how_dense(graph: Graph, cycle: list[int]) -> Moment:
    """For a shortest cycle of 4 edges or more."""
    if len(cycle) == 4:
        return _two_sides(graph, cycle[0])
    k = (len(cycle) - 1) // 2
    tree = unfold(graph.adjacency, cycle[0], k)
    counts = np.bincount(tree.distance[tree.order].astype(int))
    says = (
        f"With no cycle of 2k = {num(2 * k)} edges or fewer, this graph has {plural(graph.m, 'edge')} on "
        f"{num(graph.n)} vertices: about {num(graph.m / graph.n ** (1 + 1 / k))} × n^(1+1/k)."
    )
    because = "No such graph has over n^(1+1/k) + n: searches unfold into trees, as in greedy’s size bound. "
    because += (
        "That exponent is best for stretch 2k − 1 if k is 1 or 2 (proved here), or 3 or 5 (quoted). "
        "Other k are open."
    )
    shows = [
        Marks(Role.FOCUS, cycle[0], "Root"),
        Edges(Role.TREE, graph.edge_ids(*tree.branches), "Unfolded"),
    ]
    levels = [num(count) for count in counts] if k <= 5 else []
    total = f"{num(len(tree.order))} ≤ n = {num(graph.n)}"
    diagram = UnfoldedTree(tree.order, tree.parent[tree.order], levels, total, ids_of(tree.origin == NONE))
    return Moment(says, shows, because, diagram=diagram, claim="higher-girths")
