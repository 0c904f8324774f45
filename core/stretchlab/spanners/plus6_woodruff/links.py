"""Linking the hitters to the dominators."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import NEVER, NONE, Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.path_telling import new_edges, share_of
from stretchlab.spanners.plus6_woodruff.bill import charge_links
from stretchlab.spanners.plus6_woodruff.groups import Base, HitterGroup
from stretchlab.trace import Badges, Edges, Fold, Marks, Moment, Recorder, Role, chip


def link_hitters(builder: SpannerBuilder, base: Base, groups: Sequence[HitterGroup], trace: Recorder) -> None:
    """Keeps each hitter's links to the dominators, on the line `link`, and charges them."""
    all_steps: list[int] = []
    owed: list[int] = []
    for group in groups:
        if not len(group.hitters):
            continue
        claimed_by, dearest, scanned = group.claim(base)
        new = ids_of((claimed_by != NONE) & (builder.kept_since == NEVER))
        story = _HitterLinkStory(base, group, new, claimed_by[new])
        fold = Fold(story.the_rest, shown=0 if all_steps else 2, fewest=2)
        with trace.scope():
            steps = trace.steps(len(group.hitters), "link", story.one, fold=fold)
            trace.show(group.marks(group.hitters), steps[0])
        builder.keep(new, steps[claimed_by[new]])
        trace.scanned(scanned)
        all_steps += steps.tolist()
        owed += dearest[np.unique(claimed_by[new])].tolist()
    charge_links(base, groups, owed, all_steps, trace)


def show_links(base: Base, group: HitterGroup, hitter: int, new: Ints) -> list[Edges | Marks | Badges]:
    """One hitter's links, of which the edges `new` are new."""
    search = group.search(base, hitter)
    reached = search.reached(base.dominators)
    return [
        Edges(Role.TREE, np.setdiff1d(search.edges_to(reached), new), "On a link, kept already"),
        Edges(Role.ADDED, new, "New in the spanner"),
        Marks(Role.FOCUS, hitter, "Hitter in hand"),
        Badges(reached, search.costs(reached), "Cost of its link"),
    ]


@dataclass(frozen=True)
class _HitterLinkStory:
    base: Base
    group: HitterGroup
    new: Ints
    added_by: Ints
    """For each of the new edges."""

    def one(self, item: int) -> Moment:
        group, dominators, hitter = self.group, self.base.dominators, int(self.group.hitters[item])
        reached, new = group.search(self.base, hitter).reached(dominators), self.new[self.added_by == item]
        says = (
            f"The hitter {chip(hitter)} of {group.name} may pay a cost of {num(group.most_cost)} for each "
            f"link. That reaches {share_of(len(reached), len(dominators), 'dominator')}, and brings "
            f"{new_edges(len(new))}."
        )
        return Moment(says, show_links(self.base, group, hitter, new), group.why_limited)

    def the_rest(self, items: slice) -> Moment:
        hitters, new = self.group.hitters[items], self.new[self.added_by >= items.start]
        says = (
            f"The {'other ' * (items.start > 0)}{plural(len(hitters), 'hitter')} of "
            f"{self.group.name} are linked "
            f"in the same way, with {new_edges(len(new))}."
        )
        shows = [Edges(Role.ADDED, new, "New in the spanner"), Marks(Role.FOCUS, hitters, "Hitter in hand")]
        return Moment(says, shows, self.group.why_limited)
