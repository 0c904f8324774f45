"""Why a greedy cover is quick to choose, and what a search of the whole graph from each member takes."""

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.phases.covers.domination import Cover
from stretchlab.phases.searches import tree_edges
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import UnfoldedTree


def argue_cover_and_searches(graph: Graph, cover: Cover, noun: str, role: Role, focus: Focus) -> list[Moment]:
    """The example is the focus, if it is a member."""
    if not len(cover.members):
        return []
    item = int(np.argmax(cover.members == (focus[0] if focus else NONE)))
    members = Marks(role, cover.members, noun.capitalize())
    return [_choosing(graph, cover, item, noun, members), _searching(graph, cover, item, noun, members)]


def _choosing(graph: Graph, cover: Cover, item: int, noun: str, members: Marks) -> Moment:
    member, covered, gains = int(cover.members[item]), ids_of(cover.turn == item), cover.gains(item + 1)
    arcs = graph.adjacency.arcs_of(covered)
    told = np.unique(graph.adjacency.head[arcs])
    says = (
        f"Each vertex keeps a count of the waiting vertices that it would cover. The {noun} {chip(member)} "
        f"covers {num(len(covered))}, and they lower their neighbours’ counts: {plural(len(arcs), 'change')}."
    )
    because = (
        "A vertex stops waiting only once. So all rounds together change at most 2m counts of neighbours: "
        f"here {num(graph.degrees[cover.turn != NONE].sum())} ≤ {product(2, graph.m)}."
    )
    shows = [
        Edges(Role.TESTED, np.unique(graph.adjacency.edge[arcs]), "A count falls along it"),
        members,
        Marks(Role.LIT, covered, "Covered now"),
        Marks(Role.FOCUS, member, "Taken"),
        Badges(told, gains[told], "Its count afterwards"),
    ]
    return Moment(says, shows, because, claim="cover-time")


def _searching(graph: Graph, cover: Cover, item: int, noun: str, members: Marks) -> Moment:
    member, count = int(cover.members[item]), len(cover.members)
    search = breadth_first(graph.adjacency, member)
    looks = np.bincount(search.distance[search.order].astype(int), graph.degrees[search.order])
    says = (
        f"Only the {noun}s search: {num(count)} of {plural(graph.n, 'vertex')}. In the search from "
        f"{chip(member)}, each vertex that is reached looks along its edges once."
    )
    because = f"That is each edge from both ends, at most. Every {noun} may search the whole graph."
    diagram = UnfoldedTree(
        search.order,
        search.parent[search.order],
        [plural(each, "look") for each in looks],
        f"{num(looks.sum())} ≤ 2m = {num(2 * graph.m)}",
        formula=[f"looks in all ≤ {noun}s × 2m", product(count, 2 * graph.m)],
    )
    tree = Edges(Role.TREE, tree_edges(graph, search.parent), "Its search")
    shows = [tree, members, Marks(Role.FOCUS, member, "Start of the search")]
    return Moment(says, shows, because, diagram=diagram, claim="whole-searches")
