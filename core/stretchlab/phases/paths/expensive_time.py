"""Where the time goes in choosing roots: a tree of paths is counted in one walk, once for each root."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, as_ids
from stretchlab.base.wording import num, plural
from stretchlab.phases.paths.prices import Roots
from stretchlab.stores.path_table import PathTable
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import MOST_TREE_LEVELS, Pile, Piles, UnfoldedTree


class RootWork(NamedTuple):
    """The parts of the bar “Trees”."""

    finding: int
    """0 if the paths were found and priced in one pass."""
    pricing: int
    storing: int
    counting: int
    trees: int


def argue_roots_time(roots: Roots, work: RootWork, focus: Focus) -> list[Moment]:
    if len(roots.cover.chosen) == 0:
        return []
    return [*_argue_one_tree(roots, focus), _argue_rounds(roots, work)]


def _telling_row(table: PathTable, focus: Focus) -> int:
    """The tree of the focus; or else the fullest of those that can be drawn whole, or the lowest."""
    if focus and focus[0] in table.targets:
        return int(np.searchsorted(table.targets, focus[0]))
    depths = np.full(len(table.targets), MOST_TREE_LEVELS - 1, table.lengths.dtype)
    np.maximum.at(depths, table.rows, table.lengths)
    return int(np.lexsort((-np.bincount(table.rows), depths))[0])


def _merged(table: PathTable, row: int) -> tuple[dict[int, int], Counter[int]]:
    """For each vertex on the paths of a row, from the top down: its depth, and the paths through it."""
    step, load = table.step[row].tolist(), Counter[int](table.us[table.rows == row].tolist())
    depth = {int(table.targets[row]): 0}
    for vertex in load:
        below = []
        while vertex not in depth:
            below.append(vertex)
            vertex = step[vertex]
        for each in reversed(below):
            depth[each] = depth[step[each]] + 1
    for vertex in list(depth)[:0:-1]:
        load[step[vertex]] += load[vertex]
    return depth, load


def _argue_one_tree(roots: Roots, focus: Focus) -> list[Moment]:
    table, owner = roots.hitters.table, roots.clusters.owner
    row = _telling_row(table, focus)
    (depth, load), step, top = _merged(table, row), table.step[row], int(table.targets[row])
    order = as_ids(list(depth))
    edges = Edges(Role.TREE, table.graph.edge_ids(order[1:], step[order[1:]]), "Step of a waiting path")
    says = (
        f"To choose a root, each cluster counts the waiting paths that meet it. Take those that end at "
        f"{chip(top)}: {plural(load[top], 'path')} in the first round, drawn as a tree."
    )
    because = "From the leaves up, each vertex adds the numbers just below it, and 1 if a path starts there."
    notes = {vertex: num(count) for vertex, count in load.items()}
    formula = ["beside a vertex: the waiting paths through it"]
    adding = Moment(
        says,
        [edges, Badges(order, [load[vertex] for vertex in depth], "Waiting paths through it")],
        because,
        diagram=UnfoldedTree(order, step[order], notes=notes, formula=formula),
        claim="roots-time",
    )

    members = defaultdict[int, list[int]](list)
    for vertex in order[owner[order] != NONE].tolist():
        members[int(owner[vertex])].append(vertex)
    centre = max(members, key=lambda each: sum(depth[x] < MOST_TREE_LEVELS for x in members[each]))
    above = {top: 0}
    for vertex, parent in zip(order[1:].tolist(), step[order[1:]].tolist(), strict=True):
        above[vertex] = above[parent] + int(owner[parent] == centre)
    highest = [vertex for vertex in members[centre] if not above[vertex]]
    notes = {x: f"{above[x]} above: {'skip' if above[x] else f'+{num(load[x])}'}" for x in members[centre]}
    says = (
        f"A path counts once for the cluster of {chip(centre)}: at its highest member. A depth-first walk "
        "keeps a counter of the members above it: 1 up on entering one, 1 down on leaving it."
    )
    because = (
        "A member that finds the counter at 0 adds its paths. Each cluster has its own counter, and a vertex "
        "touches only one. So one walk of O(n) steps serves all clusters."
    )
    total = num(sum(load[vertex] for vertex in highest))
    terms = " + ".join(num(load[vertex]) for vertex in highest)
    summed = f"{terms} = {total}" if 1 < len(highest) <= 8 else total
    formula = [f"paths of this tree that meet the cluster: {summed}"]
    shows = [
        edges,
        Marks(Role.HEAVY, members[centre], f"Member of the cluster of {chip(centre)}"),
        Marks(Role.LIT, highest, "No member above it"),
    ]
    diagram = UnfoldedTree(order, step[order], notes=notes, formula=formula)
    return [adding, Moment(says, shows, because, diagram=diagram, claim="roots-time")]


def _argue_rounds(roots: Roots, work: RootWork) -> Moment:
    chosen, gains, table = roots.cover.chosen, roots.cover.gains, roots.hitters.table
    says = (
        "Each root takes one round: count in each tree, and strike out the paths that meet the best cluster. "
        f"Here that is {plural(len(chosen), 'round')}, over {plural(len(table.targets), 'tree')}."
    )
    because = (
        "These are the parts of the bar “Trees”. To strike out is not counted in it, and takes at most the "
        "time of one more search for each tree."
    )
    one_pass = "once: a pass of searches from their ends"
    piles = [
        *[Pile("Fixed paths", work.finding, math.inf, one_pass)] * bool(work.finding),
        Pile(
            "Their costs" if work.finding else "Fixed paths and their costs", work.pricing, math.inf, one_pass
        ),
        Pile("Storing the expensive paths", work.storing, math.inf, "once: a search for each of their trees"),
        Pile("Counting for the clusters", work.counting, math.inf, "each round: at most n for each tree"),
        Pile("The roots’ own trees", work.trees, math.inf, "each round: one search, and keeping its edges"),
    ]
    formula = [
        "counting ≤ rounds × trees × n",
        f"{num(work.counting)} ≤ {num(len(chosen))} × {num(len(table.targets))} × {num(table.graph.n)}",
    ]
    shows = [Badges(chosen, len(table) - np.cumsum(gains) + gains, "Paths waiting in its round")]
    diagram = Piles(piles, ("The bar “Trees”", num(sum(work))), formula=formula)
    return Moment(says, shows, because, diagram=diagram, claim="roots-time")
