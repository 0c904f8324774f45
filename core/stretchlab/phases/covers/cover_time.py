"""Why a greedy cover is quick to choose, and what a search of the whole graph from each member takes."""

from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural, product, summed
from stretchlab.graph import Graph
from stretchlab.phases.covers.domination import Cover
from stretchlab.phases.searches import tree_edges
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Edges, Focus, Marks, Moment, Overlay, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, UnfoldedTree


class CoverBars(NamedTuple):
    """The bars of work that the choosing and the searches are counted on."""

    choosing: str
    searching: str
    ties: bool
    """Whether the members look along their edges again, for ties. If not, they keep their trees."""


def argue_cover_and_searches(
    graph: Graph, cover: Cover, noun: str, role: Role, bars: CoverBars, focus: Focus
) -> list[Moment]:
    """The example is the focus, if it is a member."""
    if not len(cover.members):
        return []
    item = int(np.argmax(cover.members == (focus[0] if focus else NONE)))
    members = Marks(role, cover.members, noun.capitalize())
    earlier = Marks(role, cover.members[:item], f"{noun.capitalize()} so far")
    return [
        _choosing(graph, cover, item, noun, earlier, bars),
        _searching(graph, cover, item, noun, members, bars),
    ]


def _choosing(graph: Graph, cover: Cover, item: int, noun: str, earlier: Marks, bars: CoverBars) -> Moment:
    member, covered = int(cover.members[item]), ids_of(cover.turn == item)
    says = "Each vertex keeps a count of the waiting vertices that it would cover."
    because = (
        "A vertex stops waiting only once, so all rounds together lower at most 2m counts of neighbours. "
        f"The first counts take 2m looks, and each {noun} looks along its own edges{' twice' * bars.ties}."
    )
    changes = graph.degrees[cover.turn != NONE].sum()
    parts = 2 * graph.m, changes, graph.degrees[cover.members].sum() * (1 + bars.ties)
    formula = [
        f"bar “{bars.choosing}” = first counts + counts lowered + edges of {noun}s",
        f"{summed(*parts)}, and 2m = {num(2 * graph.m)}",
    ]
    shows: list[Overlay] = [earlier, Marks(Role.FOCUS, member, "Taken")]
    lines = []
    if len(others := covered[covered != member]):
        first = int(others[graph.degrees[others].argmin()])
        told = graph.adjacency.neighbours(first)
        counts = cover.gains(item)[told]
        says += (
            f" When {chip(member)} is taken, {chip(first)} stops waiting, and lowers the count of each "
            "neighbour by 1."
        )
        lines = [
            Line(told, counts, len(told), f"the neighbours of {chip(first)}", "before"),
            Line(told, counts - 1, len(told), f"{plural(len(told), 'count')} lowered", "after"),
        ]
        shows += [
            Edges(Role.TESTED, graph.adjacency.edges_at(first), "A count falls along it"),
            Marks(Role.LIT, first, "Stops waiting"),
        ]
    diagram = LineUp(lines, formula=formula) if lines else None
    return Moment(says, shows, because, diagram=diagram, claim="cover-time")


def _searching(graph: Graph, cover: Cover, item: int, noun: str, members: Marks, bars: CoverBars) -> Moment:
    member, count = int(cover.members[item]), len(cover.members)
    search = breadth_first(graph.adjacency, member)
    looks = np.bincount(search.distance[search.order].astype(int), graph.degrees[search.order])
    says = (
        f"Only the {noun}s search: {num(count)} of {plural(graph.n, 'vertex')}. In the search from "
        f"{chip(member)}, each vertex that is reached looks along its edges once."
    )
    because = f"That is each edge from both ends, at most. Every {noun} may search the whole graph."
    each, looks_each = "2m", 2 * graph.m
    if not bars.ties:
        because += " To keep the tree, each vertex then looks for the edge to its parent: at most 2m more."
        each, looks_each = "(2m to search + 2m to keep the tree)", 4 * graph.m
    diagram = UnfoldedTree(
        search.order,
        search.parent[search.order],
        [plural(each, "look") for each in looks],
        f"{num(looks.sum())} ≤ 2m = {num(2 * graph.m)}",
        formula=[f"bar “{bars.searching}” ≤ {noun}s × {each}", product(count, looks_each)],
    )
    tree = Edges(Role.TREE, tree_edges(graph, search.parent), "Its search")
    shows = [tree, members, Marks(Role.FOCUS, member, "Start of the search")]
    return Moment(says, shows, because, diagram=diagram, claim="whole-searches")
