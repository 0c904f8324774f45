"""A sample can miss a path. This check finds each pair that is still too far apart, and mends it."""

import math
from functools import partial

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Mask, as_ids, ids_of
from stretchlab.base.wording import plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.kernels.word_search import WORD, find_too_far
from stretchlab.phases.path_telling import new_edges
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.spanners.plus6_woodruff.bill import LinkCap
from stretchlab.spanners.plus6_woodruff.check_arguments import (
    HitterRepair,
    why_counted_apart,
    why_few_repairs,
)
from stretchlab.spanners.plus6_woodruff.groups import Base
from stretchlab.spanners.plus6_woodruff.levels import LevelClass
from stretchlab.spanners.plus6_woodruff.links import show_links
from stretchlab.trace import CHECK, Edges, Fold, Marks, Moment, Recorder, Role, Walk, chip

SLACK = 6


def check_and_repair(builder: SpannerBuilder, base: Base, trace: Recorder) -> list[LevelClass]:
    """Makes the promise certain, on the line `check`. Returns the hitters that it had to add."""
    repairs, scanned = find_repairs(base, builder.kept)
    if scanned:
        trace.scanned(scanned, CHECK)
    trace.argue_time(partial(why_counted_apart, base, len(repairs), scanned))

    def one(item: int) -> Moment:
        path, group, new, _ = repairs[item]
        hitter = int(group.hitters[0])
        says = (
            f"The check finds {chip(path[0])} and {chip(path[-1])} more than 6 too far "
            f"apart. So {chip(hitter)}, on "
            f"their shortest path, becomes a hitter of its {group.name}. "
            f"Its links bring {new_edges(len(new))}."
        )
        because = "No hitter that could serve this path was next to it. A higher c makes that rarer."
        return Moment(
            says,
            [Walk(Role.TESTED, path, "Their shortest path"), *show_links(base, group, hitter, new)],
            because,
        )

    def the_rest(items: slice) -> Moment:
        hitters = [each.group.hitters[0] for each in repairs[items]]
        new = [edge for each in repairs[items] for edge in each.new.tolist()]
        says = (
            f"The check mends {plural(len(hitters), 'more pair')} in the same way, "
            f"with {new_edges(len(new))}."
        )
        return Moment(
            says, [Edges(Role.ADDED, new, "New in the spanner"), Marks(Role.FOCUS, hitters, "New hitter")]
        )

    steps = trace.steps(len(repairs), "check", one, fold=Fold(the_rest, fewest=2))
    for repair, step in zip(repairs, steps, strict=True):
        builder.keep(repair.new, step)
    says = (
        f"The check finds no {'other ' * bool(repairs)}pair of heavy vertices that is "
        "more than 6 too far apart."
    )
    because = (
        "That settles every pair, as a path is kept up to its first heavy vertex and from its last. "
        "A sample alone would make that likely at best."
    )
    trace.step("check", Moment(says, because=because))
    if repairs:
        cap, argue = (
            LinkCap.of(base, [repair.dearest for repair in repairs]),
            partial(why_few_repairs, base, repairs),
        )
        trace.charge(lambda: trace.edge_line("Links of the check", steps, math.prod(cap), cap.reason, argue))
    return [repair.group for repair in repairs]


def find_repairs(base: Base, kept: Mask) -> tuple[list[HitterRepair], int]:
    """The repairs, which it adds to `kept`, and its looks at an edge.

    Distances only fall, so sources that have passed need no second look.
    """
    graph, heavy = base.graph, ids_of(base.heavy)
    repairs: list[HitterRepair] = []
    scanned = 0
    if kept.all():
        return repairs, scanned
    spanner = graph.adjacency.only(kept)
    for part in progress.batches(len(heavy), WORD):
        while True:
            progress.checkpoint("Checking the promise", part.start / len(heavy))
            x, y, looks = find_too_far(graph.adjacency, spanner, heavy[part], base.heavy, heavy, SLACK)
            scanned += looks
            if x == NONE:
                break
            search = breadth_first(graph.adjacency, x, y)
            path = search.path_to(y)
            index = len(base.priced(path)).bit_length() - 1
            group = LevelClass(index, None, graph.adjacency, 0, as_ids(path[len(path) // 2]))
            with progress.quietly():
                claimed_by, dearest, linked = group.claim(base)
            new = ids_of((claimed_by != NONE) & ~kept)
            kept[new] = True
            spanner = graph.adjacency.only(kept)
            scanned += search.scanned + linked + 2 * graph.m
            repairs.append(HitterRepair(path, group, new, int(dearest[0])))
    return repairs, scanned
