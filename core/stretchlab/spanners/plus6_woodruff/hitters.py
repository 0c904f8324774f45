"""The table method: all paths are classed by cost, and each class gets a few vertices next to all of it."""

import math
from dataclasses import dataclass

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.base.wording import num, plural, sub
from stretchlab.engine.chance import Chance
from stretchlab.engine.questions import click_one
from stretchlab.phases.path_telling import priced_path, share_of
from stretchlab.search.budget import BudgetSearch
from stretchlab.spanners.plus6_woodruff.groups import Base, Claims, HitterGroup
from stretchlab.stores.path_table import Hitters, PathTable
from stretchlab.stores.shortest_trees import Survey
from stretchlab.trace import Badges, Fold, Marks, Moment, Recorder, Role, Walk, chip, chips

MOST_RECOUNTED = 100_000
"""Edges of waiting paths. Counting more again would make a step slow to show."""


@dataclass(frozen=True, eq=False)
class CostClass(HitterGroup):
    """The paths with two heavy ends whose cost is at least 2ⁱ and below 2ⁱ⁺¹, and their hitters Sᵢ."""

    index: int
    paths: Ints
    probability: float
    sampled: Ints
    added: Ints
    """The top-up, in the order taken."""
    turn: Ints
    """For each path the place in `added` of the one that hit it; NONE if a sampled hitter does."""
    scanned: int
    """The top-up's steps along paths, to count those that each vertex hits."""
    level = None

    @property
    def most_cost(self) -> int:
        return 2 << self.index

    @property
    def hitters(self) -> Ints:
        return np.concatenate((self.sampled, self.added))

    @property
    def name(self) -> str:
        return f"class {self.index}"

    @property
    def set_name(self) -> str:
        return f"S{sub(self.index)}"

    @property
    def why_limited(self) -> str:
        return (
            f"The limit is {self.most_cost} because a path of class {self.index} costs at most "
            f"{self.most_cost - 1}, and stepping onto it from a hitter costs at most 1 more."
        )

    @property
    def limit_formula(self) -> str:
        return "2ⁱ⁺¹"

    @property
    def hitters_formula(self) -> str:
        return "(c + 6)·n·ln n/(2ⁱ·h) + 1"

    def mean_hitters(self, base: Base) -> float:
        n = base.graph.n
        return (base.c + 6) * n * math.log(n) / (base.h << self.index) + 1

    def search(self, base: Base, hitter: int) -> BudgetSearch:
        return BudgetSearch(base.graph.adjacency, base.costly, hitter, self.most_cost)

    def claim(self, base: Base) -> Claims:
        claimed_by, scanned = np.full(base.graph.m, NONE, np.int32), 0
        dearest = np.zeros(len(self.hitters), np.int32)
        for item, hitter in enumerate(self.hitters):
            progress.checkpoint("Linking hitters", item / len(self.hitters))
            search = self.search(base, hitter)
            edges = search.edges_to(base.dominators)
            claimed_by[edges[claimed_by[edges] == NONE]] = item
            dearest[item] = search.costs(search.reached(base.dominators)).max(initial=0)
            scanned += search.scanned
        return Claims(claimed_by, dearest, scanned)


def serving(
    base: Base, table: PathTable, classes: list[CostClass], path: list[int]
) -> tuple[list[int], list[CostClass]]:
    """The hitters were chosen for the table's paths, so the proof must follow one."""
    path = table.between(path[0], path[-1])
    return path, [group for group in classes if len(base.priced(path)) >> group.index == 1]


def price_paths(table: PathTable, base: Base) -> tuple[Ints, int]:
    """The cost of each path, or 0 if an end is light; and the looks at an edge that finding them took."""
    survey = Survey(table.graph, table.targets, of_edge=base.costly)
    costs = np.where(base.heavy[table.us] & base.heavy[table.vs], table.sums(survey), 0)
    return costs, survey.scanned


def hit_classes(table: PathTable, costs: Ints, rate: float, chance: Chance) -> list[CostClass]:
    """Each class i that has a path samples with probability rate·ln n/2ⁱ, and is topped up greedily."""
    n, near = table.graph.n, Hitters.neighbourhoods(table)
    classes = []
    for index in range(int(costs.max(initial=0)).bit_length()):
        progress.checkpoint("Hitting paths")
        if len(paths := ids_of(costs >> index == 1)):
            probability = min(1.0, rate * math.log(n) / 2**index)
            sampled = chance.keep_each(f"hitters {index}", as_ids(np.arange(n)), probability)
            before, missed = near.scanned, ~table.meets(near.reach(sampled), paths)
            cover, turn = near.cover(paths[missed]), np.full(len(paths), NONE, np.int32)
            turn[missed] = cover.turn
            classes.append(
                CostClass(index, paths, probability, sampled, cover.chosen, turn, near.scanned - before)
            )
    return classes


def show_classes(table: PathTable, costly: Mask, classes: list[CostClass], trace: Recorder) -> None:
    """A step for each class, on the line `class`."""

    def narrate(item: int) -> Moment:
        group = classes[item]
        example = int(group.paths[len(group.paths) // 2])
        says = (
            f"Class {group.index} holds the shortest paths between heavy vertices that cost {group.costs}: "
            f"{plural(len(group.paths), 'path')}. That from {chip(table.us[example])} to "
            f"{chip(table.vs[example])} costs {num(costly[table.edges(example)].sum())}."
        )
        because = (
            "The more a path costs, the more heavy vertices it has, and the more vertices are next to it."
            if item
            else "A path’s cost is how many of its edges the spanner lacks so far. Each class doubles it."
        )
        return Moment(says, priced_path(table, costly, example, f"A path of class {group.index}"), because)

    trace.steps(len(classes), "class", narrate)
    if not classes:
        says = (
            "The spanner already holds every shortest path between heavy vertices, so "
            "there is no class to hit."
        )
        trace.step("class", Moment(says, because="Lower h, so that fewer edges have a light end."))


def show_hitters(table: PathTable, classes: list[CostClass], trace: Recorder) -> None:
    """Each class's sample, on the line `sample`, and its top-up, on the line `top_up`."""
    for group in classes:
        story = _HitterStory(table, group)
        with trace.scope():
            at = trace.step("sample", story.sample)
            fold = Fold(story.the_rest, shown=2 if group is classes[0] else 1, fewest=2)
            steps = trace.steps(len(group.added), "top_up", story.top_up, fold=fold)
            trace.show(group.marks(group.hitters), np.append(np.full(len(group.sampled), at), steps))
        trace.scanned(group.scanned)


@dataclass(frozen=True)
class _HitterStory:
    table: PathTable
    group: CostClass

    def remainder(self, item: int) -> str:
        left = int((self.group.turn >= item).sum())
        return f"{plural(left, 'path')} {'is' if left == 1 else 'are'} left." if left else "All are hit now."

    def sample(self) -> Moment:
        group, hit = self.group, int((self.group.turn == NONE).sum())
        if group.probability == 0:
            says = (
                f"With c = 0 no hitter is sampled into {group.set_name}, so a greedy top-up must hit "
                f"all of class {group.index}: {plural(len(group.paths), 'path')}."
            )
            return Moment(
                says, because="A hitter hits the paths that it is on or next to. Raise c to sample some."
            )
        says = (
            f"Each vertex joins the hitters {group.set_name} with probability {num(group.probability)}. "
            f"Chance picks {num(len(group.sampled))}, hitting {share_of(hit, len(group.paths), 'path')} "
            f"of class {group.index}."
        )
        rest = (
            "A greedy top-up adds hitters for the rest."
            if len(group.added)
            else "No top-up is needed: lower c to see one."
        )
        because = f"A hitter hits the paths that it is on or next to. {rest}"
        return Moment(says, [Marks(Role.LIT, group.sampled, "Sampled now")], because)

    def top_up(self, item: int) -> Moment:
        group, hitter = self.group, int(self.group.added[item])
        hit = group.paths[group.turn == item]
        says = (
            f"Top-up: {chip(hitter)} is on or next to {plural(len(hit), 'waiting path')} of class "
            f"{group.index}, and no vertex hits more, so it joins {group.set_name}. "
            f"{self.remainder(item + 1)}"
        )
        shows = [
            Walk(Role.TESTED, self.table.path(hit[-1]), "A path that it hits"),
            Marks(Role.FOCUS, hitter, "New hitter"),
        ]
        because = "A sample hits every path only with high probability. The top-up makes the promise certain."
        waiting = group.paths[group.turn >= item]
        if self.table.lengths[waiting].sum() > MOST_RECOUNTED:
            return Moment(says, shows, because)
        counts = Hitters.neighbourhoods(self.table).counts(waiting)
        badges = Badges(ids_of(counts > 0), counts[counts > 0], "Waiting paths it hits")
        prompt = "Each number counts the waiting paths that a vertex hits. Which does the top-up take?"
        asks = click_one(prompt, ids_of(counts == len(hit)), [badges])
        return Moment(says, [*shows, badges], because, asks)

    def the_rest(self, items: slice) -> Moment:
        added = self.group.added[items]
        says = (
            f"The top-up adds {plural(len(added), 'more hitter')} to {self.group.set_name}: "
            f"{chips(added, 4)}. Now every path of class {self.group.index} is hit."
        )
        return Moment(says, [Marks(Role.FOCUS, added, "New hitter")])
