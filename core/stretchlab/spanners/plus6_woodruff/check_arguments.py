"""Why the check adds few edges, and what it takes."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.kernels.word_search import WORD
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.spanners.plus6_woodruff.groups import Base
from stretchlab.spanners.plus6_woodruff.levels import LevelClass
from stretchlab.trace import Focus, Marks, Moment, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Pile, Piles, Straightened, Table, part_of

MOST_REPAIRS = 5
"""For two dominators: the distances from 2 below theirs to 2 above."""


class HitterRepair(NamedTuple):
    path: list[int]
    """A shortest path of the pair that was too far apart."""
    group: LevelClass
    """One hitter, on that path."""
    new: Ints
    dearest: int
    """The highest cost of one of its links."""


def why_few_repairs(base: Base, repairs: Sequence[HitterRepair], focus: Focus) -> list[Moment]:
    repair = max(repairs, key=lambda each: (each.group.hitters[0] in focus, len(each.path)))
    return [_one_repair(base, repair), _all_repairs(base, repairs, repair)]


def _dominators_of(base: Base, repair: HitterRepair) -> tuple[int, int]:
    return base.stars.way_to_centre(repair.path[0])[-1], base.stars.way_to_centre(repair.path[-1])[-1]


def _one_repair(base: Base, repair: HitterRepair) -> Moment:
    path, s, (a, b) = repair.path, int(repair.group.hitters[0]), _dominators_of(base, repair)
    x, y, length, search = path[0], path[-1], len(path) - 1, repair.group.search(base, s)
    left, right = search.path_to(a)[::-1], search.path_to(b)
    apart = int(breadth_first(base.graph.adjacency, a, b).distance[b])
    says = (
        f"The check repaired x = {chip(x)} and y = {chip(y)}, {length} apart, with the hitter {chip(s)}. "
        f"Its links join their dominators a = {chip(a)} and b = {chip(b)} within {length} + 4."
    )
    because = (
        f"That settles every pair tied to a and b that is {length} or more apart, so a next repair is of a "
        "closer one. All are within 2 of d(a, b), which leaves room for 5 repairs at most."
    )
    ties = [base.stars.way_to_centre(end) for end in (x, y)]
    legs = [Leg(tie, "tie", Role.TREE, braced=False) for tie in ties if tie not in (left[::-1], right)]
    legs += [Leg(link, f"link: {len(link) - 1}", Role.DETOUR, braced=False) for link in (left[::-1], right)]
    formula = [
        "dʜ(a, b) ≤ d(x, y) + 4, and |d(x, y) − d(a, b)| ≤ 2",
        f"{term(f'{len(left) - 1} + {len(right) - 1}', Role.DETOUR)} ≤ {term(length, Role.EXACT)} + 4, "
        f"and |{term(length, Role.EXACT)} − {apart}| ≤ 2",
    ]
    letters = {"x": x, "y": y, "a": a, "b": b, "s": s}
    diagram = Straightened(path, [leg for leg in legs if len(leg.walk) > 1], formula=formula, letters=letters)
    shows = [
        Walk(Role.EXACT, path, "Shortest path"),
        Walk(Role.DETOUR, left + right[1:], "Two links"),
        repair.group.marks(s),
        Marks(Role.LIT, [a, b], "Dominator of an end"),
    ]
    return Moment(says, shows, because, diagram=diagram, claim="five-repairs")


def _all_repairs(base: Base, repairs: Sequence[HitterRepair], example: HitterRepair) -> Moment:
    k, counts = len(base.dominators), Counter(frozenset(_dominators_of(base, each)) for each in repairs)
    shown = part_of(base.dominators, _dominators_of(base, example), 8).tolist()
    cells = [[counts[frozenset((a, b))] if a < b else np.nan for b in shown[1:]] for a in shown[:-1]]
    says = (
        "Two dominators need a repair only if the sample missed the path of their closest pair: a chance "
        f"of at most n^(−c). Here {num(len(counts))} of {plural(k * (k - 1) // 2, 'pair')} needed one."
    )
    because = "A repair keeps edges of one tree, so fewer than n. With c ≥ 1 the chance cancels that n."
    if base.c < 1:
        because += f" This run has c = {base.c:g}, so it leans on the check more than the theorem allows."
    formula = [
        "mean edges ≤ k²/2 pairs × n^(−c) × 5 repairs × n",
        "this run ≤ repairs × k × dearest link = "
        + product(len(repairs), k, max(each.dearest for each in repairs)),
    ]
    caption = "Repairs for two dominators, of at most 5." + " A part is shown." * (len(shown) < k)
    table = Table(shown[:-1], shown[1:], np.array(cells), caption, "pips", MOST_REPAIRS, formula=formula)
    hitters = Marks(Role.ROOT, np.unique([each.group.hitters[0] for each in repairs]), "Hitter of the check")
    return Moment(says, [hitters], because, diagram=table, claim="check-edges")


def why_counted_apart(base: Base, repairs: int, scanned: int, focus: Focus) -> list[Moment]:
    if not scanned:
        return []
    graph, heavy = base.graph, ids_of(base.heavy)
    says = (
        f"The check searches the graph and the spanner from each of {plural(len(heavy), 'heavy vertex')}, "
        f"and made {plural(repairs, 'repair') if repairs else 'no repair'}."
    )
    because = "On a dense graph that can be cubic. It only makes the promise certain, so it is counted apart."
    each = 4 * graph.m * len(heavy)
    diagram = Piles(
        [
            Pile(
                "Check",
                scanned,
                math.inf,
                f"one look at an edge serves up to {WORD} searches, a bit of a word each",
            )
        ],
        ("Counted apart", num(scanned)),
        rival=Pile("For comparison: one search at a time, and no repair", each, math.inf, ""),
        formula=["heavy vertices × 2 searches × 2m: O(m·n)", product(len(heavy), 2, 2 * graph.m)],
    )
    return [Moment(says, [Marks(Role.HEAVY, heavy, "Heavy")], because, diagram=diagram, claim="check-time")]
