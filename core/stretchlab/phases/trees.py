"""Adding breadth-first trees to a spanner, and why a root next to a shortest path keeps it within +2."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from stretchlab import work
from stretchlab.arrays import NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.distance_table import searches_per_batch
from stretchlab.graph import Adjacency, Graph
from stretchlab.kernels.trees import claim_tree_edges
from stretchlab.phases.layers import layer_counts
from stretchlab.phases.searches import search_layer, tree_edges
from stretchlab.phases.spanner import Draft
from stretchlab.search import Search, breadth_first
from stretchlab.structure import Pair
from stretchlab.trace import Details, Edges, Fold, Marks, Moment, Overlay, Recorder, Role, Walk, chip
from stretchlab.wording import num, plural


@dataclass(frozen=True, eq=False)
class Trees:
    graph: Graph
    adjacency: Adjacency
    """The edges that the trees grew along."""
    roots: Ints
    tree_of: Ints
    """For each edge the place in `roots` of the first tree to hold it, or NONE."""
    depths: Ints

    def search(self, root: int) -> Search:
        return breadth_first(self.adjacency, root)

    def beside(self, path: Any) -> tuple[int, int] | None:
        """A vertex of the path and a root that is it or, failing that, next to it. None if there is none."""
        path, is_root = as_ids(path), mask_of(self.roots, self.graph.n)
        for vertex in path[is_root[path]]:
            return int(vertex), int(vertex)
        for vertex in path:
            neighbours = self.adjacency.neighbours(vertex)
            if is_root[neighbours].any():
                return int(vertex), int(neighbours[is_root[neighbours]][0])
        return None


def grow_trees(graph: Graph, roots: Any, adjacency: Adjacency | None = None) -> Trees:
    """Computes without a step, for a phase that tells of the trees in its own way."""
    roots, adjacency = as_ids(roots), adjacency or graph.adjacency
    tree_of, depths = np.full(graph.m, NONE, np.int32), np.empty(len(roots), np.int32)
    for part in work.batches(len(roots), searches_per_batch(adjacency)):
        work.checkpoint("Growing trees", part.start / len(roots))
        claim_tree_edges(adjacency, roots[part], part.start, tree_of, depths[part])
    return Trees(graph, adjacency, roots, tree_of, depths)


def add_trees(
    draft: Draft, roots: Any, trace: Recorder, adjacency: Adjacency | None = None, within: str = "G"
) -> Trees:
    """Keeps the tree of each root, with a step for each on the line `tree`; none if there is no root.

    The trees grow in the whole graph, or in `adjacency`, which the sentences call `within`.
    """
    trees = grow_trees(draft.graph, roots, adjacency)
    story = _TreeStory(trees, (trees.tree_of != NONE) & ~draft.kept, within)
    layers = Details(layer_counts(trees.depths + 1), story.layer)
    steps = trace.steps(
        len(trees.roots), "tree", story.whole, layers, Fold(story.the_rest, shown=3, fewest=2)
    )
    draft.keep(ids_of(story.new), steps[trees.tree_of[story.new]])
    return trees


@dataclass(frozen=True)
class _TreeStory:
    trees: Trees
    new: Mask
    within: str

    def added(self, items: slice) -> Edges:
        tree_of = self.trees.tree_of
        return Edges(
            Role.ADDED, ids_of(self.new & (tree_of >= items.start) & (tree_of < items.stop)), "New in H"
        )

    def layer(self, item: int, number: int) -> Moment:
        root = int(self.trees.roots[item])
        search = self.trees.search(root)
        return search_layer(self.trees.graph, root, search.distance, search.parent, number)

    def whole(self, item: int) -> Moment:
        root, added = int(self.trees.roots[item]), self.added(slice(item, item + 1))
        edges = tree_edges(self.trees.graph, self.trees.search(root).parent)
        focus = Marks(Role.FOCUS, root, "Root of this tree")
        if len(edges) == 0:
            return Moment(f"{chip(root)} has no edge in {self.within}, so its tree is empty.", [focus])
        count = len(added.edges)
        says = (
            f"H takes a breadth-first tree of {self.within} from {chip(root)}: {plural(len(edges), 'edge')}, "
            f"of which {num(count) if count else 'none'} {'are' if count > 1 else 'is'} new."
        )
        because = (
            f"Now a shortest path in {self.within} that passes next to {chip(root)} can go through "
            f"{chip(root)} instead, for at most 2 edges more."
        )
        old = Edges(Role.TREE, np.setdiff1d(edges, added.edges), "Tree edge, in H already")
        return Moment(says, [old, added, focus], because)

    def the_rest(self, items: slice) -> Moment:
        roots, added = self.trees.roots[items], self.added(items)
        says = (
            f"{plural(len(roots), 'more tree')} of {self.within} add {plural(len(added.edges), 'new edge')}."
        )
        return Moment(says, [added, Marks(Role.FOCUS, roots, "Root of a tree")])


def prove_by_root(
    trees: Trees, pair: Pair, trace: Recorder, vertex: int, root: int, path: Any = None, noun: str = "root"
) -> None:
    """The last two steps of a proof, on the lines `root` and `answer`.

    `vertex` lies on `path`, a shortest path (the pair's own by default), and `root` is it or next to it.
    """
    path = as_ids(pair.path if path is None else path).tolist()
    vertex = root if root in path else vertex
    search, hop, before = trees.search(root), int(vertex != root), path.index(vertex)
    u, v, r = chip(pair.u), chip(pair.v), chip(root)
    out, back, after = search.distance[pair.u], search.distance[pair.v], len(path) - 1 - before
    through = search.path_to(pair.u)[::-1] + search.path_to(pair.v)[1:]
    walk = Walk(Role.DETOUR, through, f"Way through {r}")
    marks: list[Overlay] = [Marks(Role.LIT, root, f"The {noun} that serves")]
    if vertex not in (root, pair.u, pair.v):
        marks.append(Marks(Role.FOCUS, vertex, "Next to it, on the path"))
    if hop:
        where = f"is next to {chip(vertex)}, a vertex of the shortest path"
        limits = f"{num(out)} ≤ {before} + 1 from {u} and {num(back)} ≤ 1 + {after} from {v}"
    else:
        where, limits = "lies on the shortest path", f"{num(out)} from {u} and {num(back)} from {v}"

    says = f"The {noun} {r} {where}, so in its tree it is {limits}."
    because = "A breadth-first tree holds a shortest way from its root to every vertex, and H holds the tree."
    trace.step("root", Moment(says, [Walk(Role.EXACT, path, "Shortest path"), walk, *marks], because))

    says = (
        f"In H the distance from {u} to {v} is {num(pair.reported)}, "
        f"{'as' if pair.reported == pair.exact else f'against {num(pair.exact)}'} in G. "
        f"The {noun} {r} {where}, and H holds its tree."
    )
    cost = "Stepping off the path and back costs at most 2" if hop else "The way through it costs nothing"
    because = f"{cost}: {num(pair.reported)} ≤ {num(out)} + {num(back)} ≤ {num(pair.exact)} + 2."
    trace.step("answer", Moment(says, marks if root in pair.route else [walk, *marks], because))
