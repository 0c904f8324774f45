"""The +2 spanners' common idea: cover the heavy vertices, and keep a tree from each member of the cover."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import Mask
from stretchlab.base.wording import num, plural, product, summed
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.graph import Adjacency, Graph
from stretchlab.phases.covers.degrees import DegreeLevel, show_level
from stretchlab.phases.covers.domination import Cover, cover_bound, show_cover
from stretchlab.phases.covers.level_arguments import CoveredLevels
from stretchlab.phases.covers.trees import Trees, add_trees, argue_tree
from stretchlab.trace import Argue, Balance, Focus, Marks, Moment, Recorder, Role
from stretchlab.trace.diagrams import Pile, Piles


@dataclass(frozen=True)
class CoveredTrees:
    cover: Cover
    trees: Trees
    level: DegreeLevel | None = None
    """None where the trees grew in the whole graph."""


def add_level_trees(
    builder: SpannerBuilder, level: DegreeLevel, rule: Callable[[Adjacency, Mask], Cover], trace: Recorder
) -> CoveredTrees:
    """Covers the level's vertices by the `rule`, and keeps the trees.

    Uses the lines `level`, `cover`, `tree`.
    """
    adjacency = builder.graph.adjacency
    with trace.scope():
        show_level(level, trace)
        cover = rule(adjacency, level.vertices)
        show_cover(cover, trace, "root", Role.ROOT)
        trees = add_trees(builder, cover.members, trace, adjacency.only(level.edges), level.edges_name)
    return CoveredTrees(cover, trees, level)


def charge_trees(groups: Sequence[CoveredTrees], argue: Argue, trace: Recorder) -> None:
    """One line of the bill for all the trees."""
    roots, each = sum(len(group.trees.roots) for group in groups), max(trace.graph.n - 1, 0)
    steps = [step for group in groups for step in group.trees.steps.tolist()]
    reason = f"n − 1 = {num(each)} for each of {plural(roots, 'tree' if len(groups) > 1 else 'root')}"
    trace.charge(lambda: trace.edge_line("Trees", steps, roots * each, reason, argue))


def sum_up_levels(groups: Sequence[CoveredTrees], trace: Recorder) -> None:
    """Charges the levels' trees.

    Their roots left with each phase; a step on the line `done` brings them back.
    """
    levels = CoveredLevels([(group.level, group.cover) for group in groups if group.level], "root", Role.ROOT)

    def argue(focus: Focus) -> list[Moment]:
        return [argue_tree(groups[levels.place_of(focus)].trees, focus), *levels.why_few(focus)]

    charge_trees(groups, argue, trace)
    if groups:
        trace.argue_time(levels.why_quick)
        trace.argue_time(lambda focus: [_parts_of_bar(groups[levels.place_of(focus)])])
        roots = np.unique(np.concatenate([group.cover.members for group in groups]))
        says = (
            f"In all, the spanner holds {plural(levels.members, 'tree')} from "
            f"{plural(len(groups), 'level')} of degree, with {plural(len(roots), 'distinct root')}."
        )
        because = (
            "Of the levels that have both ends of some edge of a path, the one of highest degree serves it."
        )
        trace.show(Marks(Role.ROOT, roots, "Root"), trace.step("done", Moment(says, because=because)))


def _parts_of_bar(group: CoveredTrees) -> Moment:
    """What one level's bar of work is made of."""
    level, cover, trees = group.level, group.cover, group.trees
    assert level
    m, name, bar = level.graph.m, level.edges_name, f"Degree ≥ {num(level.least)}"
    sizes = 4, len(cover.members), int(level.edges.sum())
    piles = [
        Pile(f"Picking out {name}", 2 * m, 2 * m, "each edge from both ends: 2m"),
        Pile("Choosing the roots", cover.scanned, 6 * m, f"at most 3 × 2m = {num(6 * m)}"),
        Pile("Growing their trees", trees.scanned, math.prod(sizes), f"4 × roots × edges: {product(*sizes)}"),
    ]
    says = (
        f"The bar “{bar}” of the first step has three parts. The last is the one that roots × edges bounds."
    )
    because = (
        f"A search looks at each edge of {name} from both ends, and at most as often again to keep its tree. "
        "The other two parts are O(m), and m < n²."
    )
    amounts = [pile.amount for pile in piles]
    formula = ["a level’s bar ≤ 2m + 6m + 4 × roots × edges", summed(*amounts)]
    diagram = Piles(piles, (bar, num(sum(amounts))), formula=formula)
    return Moment(says, (), because, diagram=diagram, claim="level-work")


def size_bound(graph: Graph, light_degree: int, levels: Sequence[DegreeLevel]) -> float:
    """The edges of the light vertices, and a tree for each root of each level."""
    return graph.n * (light_degree + sum(cover_bound(graph.n, level.least) for level in levels))


def balance_of_trees(graph: Graph, parameter: str, levels: bool) -> Balance:
    """Light edges against trees. With `levels`, the roots of all come to twice those of the lowest."""
    n, factor, trees = max(graph.n, 1), 1 + levels, f"{'2' * levels}(n²/t)·ln n"
    usual = (
        "That is the usual t. As drawn, the curves cross further right."
        if parameter
        else "That is why this construction has no control for t: its halving of the degree stops near √n."
    )
    return Balance(
        "With light degrees up to t, the light edges come to at most n·t, and the trees to about "
        f"{'2' * levels}n·(n/t)·ln n. A higher t raises the first and lowers the second.",
        f"Without the {'2 and the ' * levels}logarithm they would meet at t = √n, each at n^(3/2). {usual}",
        f"n·t + {trees} at t = √n: O(n^(3/2)·log n)",
        parameter,
        [("n·t", lambda t: n * t), (trees, lambda t: factor * n**2 / t * math.log(n))] if parameter else (),
        (1, min(n - 1, round(6 * n**0.5))),
    )
