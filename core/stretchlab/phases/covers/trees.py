"""Adding breadth-first trees to a spanner."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NEVER, NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.graph import Adjacency, Graph
from stretchlab.kernels.trees import claim_tree_edges
from stretchlab.phases.layers import layer_counts
from stretchlab.phases.path_telling import new_edges
from stretchlab.phases.searches import WHOLE_GRAPH, search_layer, tree_edges
from stretchlab.search.shortest_paths import Search, breadth_first
from stretchlab.stores.distance_table import searches_per_batch
from stretchlab.trace import Details, Edges, Focus, Fold, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import UnfoldedTree


@dataclass(frozen=True, eq=False)
class Trees:
    graph: Graph
    adjacency: Adjacency
    """The edges that the trees grew along."""
    roots: Ints
    tree_of: Ints
    """For each edge the place in `roots` of the first tree to hold it, or NONE."""
    depths: Ints
    scanned: int
    kept_since: Ints
    """Of the spanner that holds the trees."""
    within: str = WHOLE_GRAPH
    """What the sentences call `adjacency`."""
    steps: Ints = field(default_factory=lambda: as_ids([]))
    """The step that keeps each tree, for the caller's line of the bill."""

    @property
    def most_edges(self) -> int:
        """n − 1 for each root."""
        return len(self.roots) * (self.graph.n - 1)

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
    scanned = 0
    for part in progress.batches(len(roots), searches_per_batch(adjacency)):
        progress.checkpoint("Growing trees", part.start / len(roots))
        scanned += claim_tree_edges(adjacency, roots[part], part.start, tree_of, depths[part])
    return Trees(
        graph, adjacency, roots, tree_of, depths, scanned, as_ids(np.where(tree_of == NONE, NEVER, 0))
    )


def add_trees(
    builder: SpannerBuilder,
    roots: Any,
    trace: Recorder,
    adjacency: Adjacency | None = None,
    within: str = WHOLE_GRAPH,
) -> Trees:
    """Keeps the tree of each root, with a step for each on the line `tree`; none if there is no root.

    The trees grow in the whole graph, or in `adjacency`, which the sentences call `within`. It counts
    their work. The caller charges their line of the bill, with `steps`, `most_edges` and `argue_tree`.
    """
    trees = grow_trees(builder.graph, roots, adjacency)
    story = _TreeStory(trees, (trees.tree_of != NONE) & ~builder.kept, within)
    layers = Details(layer_counts(trees.depths + 1), story.layer)
    steps = trace.steps(
        len(trees.roots), "tree", story.whole, layers, Fold(story.the_rest, shown=3, fewest=2)
    )
    builder.keep(ids_of(story.new), steps[trees.tree_of[story.new]])
    trace.scanned(trees.scanned)
    return replace(trees, kept_since=builder.kept_since, within=within, steps=steps)


def argue_tree(trees: Trees, focus: Focus, noun: str = "root") -> Moment:
    """Why one root, the focus if it is one, pays for at most n − 1 edges. There must be a root."""
    graph, item = trees.graph, int(np.argmax(trees.roots == (focus[0] if focus else NONE)))
    root = int(trees.roots[item])
    search = trees.search(root)
    edges = tree_edges(graph, search.parent)
    new = trees.kept_since[edges] == trees.steps[item]
    says = (
        f"The {noun} {chip(root)} pays for its tree. Every other vertex that it reaches hangs by one edge: "
        f"{plural(len(edges), 'edge')}, with {new_edges(int(new.sum()))} for the spanner."
    )
    because = f"No vertex hangs twice, so no tree has more than n − 1 = {num(graph.n - 1)} edges."
    shows = [
        Edges(Role.TREE, edges[~new], "Tree edge, kept already"),
        Edges(Role.ADDED, edges[new], f"Paid for by {chip(root)}"),
        Marks(Role.FOCUS, root, "The payer"),
    ]
    widths = np.bincount(search.distance[search.order].astype(int))[1:]
    counts, total = ["", *map(num, widths)], f"{num(len(edges))} ≤ n − 1 = {num(graph.n - 1)}"
    diagram = UnfoldedTree(search.order, search.parent[search.order], counts, total)
    return Moment(says, shows, because, diagram=diagram, claim="tree-edges")


@dataclass(frozen=True)
class _TreeStory:
    trees: Trees
    new: Mask
    within: str

    def added(self, items: slice) -> Edges:
        tree_of = self.trees.tree_of
        return Edges(
            Role.ADDED,
            ids_of(self.new & (tree_of >= items.start) & (tree_of < items.stop)),
            "New in the spanner",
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
        says = (
            f"The spanner takes a breadth-first tree of {self.within} from {chip(root)}. "
            f"It has {plural(len(edges), 'edge')}, and brings {new_edges(len(added.edges))}."
        )
        because = (
            f"Now, in {self.within}, a shortest path that passes next to {chip(root)} can go through "
            f"{chip(root)} instead, for at most 2 edges more."
        )
        old = Edges(Role.TREE, np.setdiff1d(edges, added.edges), "Tree edge, kept already")
        return Moment(says, [old, added, focus], because)

    def the_rest(self, items: slice) -> Moment:
        roots, added = self.trees.roots[items], self.added(items)
        says = f"{plural(len(roots), 'more tree')} of {self.within} bring {new_edges(len(added.edges))}."
        return Moment(says, [added, Marks(Role.FOCUS, roots, "Root of a tree")])
