"""Greedy covers: a few vertices, such that every target is one of them or has one as a neighbour."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import click_one
from stretchlab.graph import Adjacency
from stretchlab.kernels.domination import take_candidates
from stretchlab.trace import Badges, Details, Edges, Fold, Marks, Moment, Overlay, Recorder, Role, chip, chips


@dataclass(frozen=True, eq=False)
class Cover:
    adjacency: Adjacency
    members: Ints
    """In the order in which they were taken."""
    covered_by: Ints
    """For each target the first member to cover it; NONE for other vertices."""
    covers_itself: bool
    picked: int
    """How many of the members, from the first, were picked by hand."""
    scanned: int
    """The looks at an edge that choosing them took."""

    @cached_property
    def turn(self) -> Ints:
        """For each target the place in `members` of the one that covered it; NONE for other vertices."""
        place = np.full(len(self.covered_by) + 1, NONE, np.int32)
        place[self.members] = np.arange(len(self.members))
        return np.asarray(place[self.covered_by])

    def gains(self, item: int) -> Ints:
        """How many waiting targets each vertex would cover, once so many members are taken."""
        return _gains(self.adjacency, self.turn >= item, self.covers_itself)


def dominate(adjacency: Adjacency, targets: Mask, picked: Any = ()) -> Cover:
    """Every target is a member or next to one."""
    return _cover_greedily(adjacency, targets, True, as_ids(picked))


def hit_neighbourhoods(adjacency: Adjacency, targets: Mask, picked: Any = ()) -> Cover:
    """Every target is next to a member, even if it is a member itself."""
    return _cover_greedily(adjacency, targets, False, as_ids(picked))


def cover_bound(n: int, least_degree: float) -> float:
    """Some vertex always covers a share least_degree/n of the waiting targets (Aingworth et al. 1999)."""
    return min(n, n / least_degree * (1 + math.log(max(least_degree, 1))) + 1) if least_degree else n


def most_waiting(n: int, targets: int, coverers: Any) -> list[int]:
    """The most targets that can wait in each round of the greedy rule, for as many rounds as it can take.

    `coverers` is how many of the n vertices cover a target: one number for all, or one for each.
    """
    fewest_marks, waiting = np.cumsum(np.sort(np.broadcast_to(coverers, targets))).tolist(), [targets]
    while waiting[-1] > 0:
        waiting.append(waiting[-1] - max(1, -(-fewest_marks[waiting[-1] - 1] // n)))
    return waiting[:-1]


def most_members(n: int, targets: int, coverers: Any) -> int:
    return len(most_waiting(n, targets, coverers))


def _gains(adjacency: Adjacency, waiting: Mask, covers_itself: bool) -> Ints:
    """How many waiting targets each vertex would cover."""
    before = np.concatenate(([0], np.cumsum(waiting[adjacency.head])))
    return as_ids(np.diff(before[adjacency.start]) + (waiting & covers_itself))


def _cover_greedily(adjacency: Adjacency, targets: Mask, covers_itself: bool, picked: Ints) -> Cover:
    gain = _gains(adjacency, targets, covers_itself)
    covered_by = np.full(len(targets), NONE, np.int32)
    scans = [len(adjacency.head)]

    def take(candidates: Ints, least_gain: int) -> Ints:
        progress.checkpoint()
        taken = np.empty(len(candidates), np.bool_)
        scans.append(
            take_candidates(
                adjacency, candidates, least_gain, covers_itself, gain, covered_by, targets, taken
            )
        )
        return np.asarray(candidates[taken])

    members = [take(picked, 0)]
    # Gains only fall, so one pass over the vertices that tie for the best takes them lowest first.
    while best := int(gain.max(initial=0)):
        members.append(take(ids_of(gain == best), best))
    return Cover(adjacency, np.concatenate(members), covered_by, covers_itself, len(picked), sum(scans))


def show_cover(
    cover: Cover, trace: Recorder, noun: str = "dominator", role: Role = Role.DOMINATOR, shown: int = 3
) -> Ints:
    """A step for each member on the line `cover`, which leaves it marked. Returns those steps."""
    story = _CoverStory(cover, noun)
    greedy = np.arange(len(cover.members)) >= cover.picked
    fold = Fold(story.the_rest, greedy, shown, fewest=2)
    steps = trace.steps(len(greedy), "cover", story.choice, Details(greedy, story.count), fold)
    trace.show(Marks(role, cover.members, noun.capitalize()), steps)
    trace.scanned(cover.scanned)
    return steps


@dataclass(frozen=True)
class _CoverStory:
    cover: Cover
    noun: str

    def waiting(self, item: int) -> Marks:
        return Marks(Role.HEAVY, ids_of(self.cover.turn >= item), "Still to be covered")

    def count(self, item: int, _: int) -> Moment:
        gains = self.cover.gains(item)
        useful = ids_of(gains > 0)
        among = "itself and its neighbours" if self.cover.covers_itself else "its neighbours"
        says = f"Each vertex counts the shaded vertices among {among}. The best count is {num(gains.max())}."
        return Moment(says, [self.waiting(item), Badges(useful, gains[useful], "How many it would cover")])

    def covering(self, items: slice) -> tuple[int, list[Overlay]]:
        """How many targets these members cover, and a picture of that."""
        cover, members = self.cover, self.cover.members[items]
        arcs = cover.adjacency.arcs_of(members)
        tails = np.repeat(members, cover.adjacency.degrees[members])
        spokes = cover.adjacency.edge[arcs[cover.covered_by[cover.adjacency.head[arcs]] == tails]]
        covered = ids_of((cover.turn >= items.start) & (cover.turn < items.stop))
        return len(covered), [
            self.waiting(items.stop),
            Marks(Role.LIT, covered, "Covered now"),
            Edges(Role.TREE, spokes, f"Edge to its {self.noun}"),
        ]

    def remainder(self, item: int) -> str:
        left = int((self.cover.turn >= item).sum())
        return (
            f"{num(left)} {'is' if left == 1 else 'are'} still waiting." if left else "None is left waiting."
        )

    def choice(self, item: int) -> Moment:
        cover, noun, member = self.cover, self.noun, self.cover.members[item]
        count, shows = self.covering(slice(item, item + 1))
        shows.append(Marks(Role.FOCUS, member, f"New {noun}"))
        covers, remainder = f"covers {plural(count, 'waiting vertex')}", self.remainder(item + 1)
        if item < cover.picked:
            says = f"{chip(member)} was picked as a {noun}, and {covers}. {remainder}"
            return Moment(says, shows, "Any picks keep the promise: the greedy rule covers what they miss.")
        says = f"{chip(member)} {covers}, and no vertex covers more, so it becomes a {noun}. {remainder}"
        reach = "itself and its neighbours" if cover.covers_itself else "its neighbours, but not itself"
        because = f"A {noun} covers {reach}. Always taking the best keeps their number small."
        prompt = f"A {noun} covers {reach}. Click a vertex that would cover the most shaded vertices."
        asks = click_one(prompt, ids_of(cover.gains(item) == count), [self.waiting(item)])
        return Moment(says, shows, because, asks)

    def the_rest(self, items: slice) -> Moment:
        count, shows = self.covering(items)
        members = self.cover.members[items]
        says = (
            f"{plural(len(members), f'more {self.noun}')}, {chips(members, 4)}, cover "
            f"{plural(count, 'more vertex')}. {self.remainder(items.stop)}"
        )
        return Moment(says, shows)
