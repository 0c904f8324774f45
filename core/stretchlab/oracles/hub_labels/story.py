"""Showing the order of the hubs, and each search with the place where it is pruned."""

from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural, summed
from stretchlab.engine.questions import yes_or_no
from stretchlab.oracles.hub_labels.labels import HubLabels
from stretchlab.trace import (
    Badges,
    Choice,
    Edges,
    Fold,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Region,
    Role,
    chip,
    chips,
)

SEARCHES_SHOWN = 7


def show_order(order: Ints, rule: str, trace: Recorder) -> None:
    how = "by falling degree" if rule == "degree" else "in random order"
    says = f"Every vertex will be a hub in its turn, {how}: {chips(order, 5)}."
    because = (
        "Any order gives exact answers. A hub that lies on many shortest paths "
        "prunes much, so it should be early."
    )
    trace.step("order", Moment(says, [Badges(order, np.arange(1, len(order) + 1), "Its turn")], because))


def show_pruned_searches(labels: HubLabels, trace: Recorder) -> Ints:
    """Uses the line `search`. Returns each hub's step, by rank."""

    def the_rest(items: slice) -> Moment:
        hubs, added = labels.order[items], labels.added[items]
        says = (
            f"The other {plural(len(hubs), 'search', 'searches')} go the same way, and add "
            f"{plural(added.sum(), 'entry', 'entries')}: {num(added.mean())} each on average."
        )
        because = f"The first {items.start} added {num(labels.added[: items.start].mean())} each on average."
        return Moment(says, [Badges(hubs, added, "Labels that list it")], because)

    fold = Fold(the_rest, shown=SEARCHES_SHOWN)
    steps = trace.steps(
        len(labels.order), "search", lambda rank: PrunedSearch(labels, rank).told(), fold=fold
    )
    trace.store(labels.added, steps)
    trace.scanned(labels.scanned)
    trace.scanned(labels.read, "Reading labels")
    return steps


@dataclass
class PrunedSearch:
    """One hub's search, read back from the labels."""

    labels: HubLabels
    rank: int

    def __post_init__(self) -> None:
        graph, self.hub = self.labels.graph, int(self.labels.order[self.rank])
        adjacency, self.distance = graph.adjacency, self.labels.look_up(self.hub, np.arange(graph.n))
        members = ids_of(np.isfinite(self.distance))
        self.members = members[np.lexsort((members != self.hub, self.distance[members]))]
        arcs = adjacency.arcs_of(self.members)
        self.offer = np.full(graph.n, np.inf)
        offers = np.repeat(self.distance[self.members], graph.degrees[self.members]) + adjacency.length[arcs]
        np.minimum.at(self.offer, adjacency.head[arcs], offers)
        stopped = ids_of(np.isfinite(self.offer) & np.isinf(self.distance))
        earlier = self.labels.rank[stopped] < self.rank
        self.walls, self.pruned = stopped[earlier], stopped[~earlier]

    def earlier_way(self, vertex: int) -> tuple[int, float]:
        """The best hub before this one that its label and the vertex's share, and the sum; or NONE and ∞."""
        sums = self.labels.sums(self.hub, vertex)
        sums.pop(self.hub, None)
        return min(sums.items(), key=lambda item: item[1], default=(NONE, np.inf))

    def telling_prune(self) -> int:
        """The nearest."""
        return int(self.pruned[self.offer[self.pruned].argmin()])

    def overlays(self) -> list[Overlay]:
        graph, members, others = self.labels.graph, self.members, self.members[1:]
        return [
            Region(Role.CLUSTER, members[: graph.n * (len(members) < graph.n)], f"Lists {chip(self.hub)}"),
            Edges(
                Role.TREE, graph.edge_ids(others, self.labels.onward(self.hub, others)), "The search’s tree"
            ),
            Marks(Role.CENTRE, self.labels.order[: self.rank], "Earlier hub"),
            Marks(Role.FOCUS, self.hub, "Hub in hand"),
            Marks(Role.REJECTED, self.pruned, "Pruned"),
            Badges(others, self.distance[others], f"Distance from {chip(self.hub)}"),
        ]

    def told(self) -> Moment:
        name = chip(self.hub)
        if not len(self.members):
            return Moment(
                f"An earlier hub is at distance 0 from {name}, so its search is pruned at once.",
                self.overlays(),
            )
        says = f"The search from {name} adds it to {plural(len(self.members), 'label')}, counting its own"
        if not len(self.pruned):
            because = "No earlier hub is within its reach, so the labels so far answer nothing."
            if len(self.walls):
                because = f"It is pruned nowhere, but it never enters an earlier hub: {chips(self.walls, 3)}."
            return Moment(f"{says}.", self.overlays(), because, table=int(self.members[-1]), row=self.hub)
        vertex = self.telling_prune()
        hub, _ = self.earlier_way(vertex)
        because = (
            f"It reaches {chip(vertex)} at {num(self.offer[vertex])}, but the labels already give "
            f"{summed(*self.labels.look_up(hub, [self.hub, vertex]))} through {chip(hub)}. "
            f"That hub serves every way on from {chip(vertex)} as well."
        )
        says += f", and is pruned at {chips(self.pruned, 3)}."
        return Moment(says, self.overlays(), because, self._ask(vertex), int(self.members[-1]), self.hub)

    def _ask(self, pruned: int) -> Choice:
        prunes = self.rank % 2 == 1 or len(self.members) == 1
        vertex = pruned if prunes else int(self.members[-1])
        (hub, _), offer = self.earlier_way(vertex), self.offer[vertex]
        known = "Their labels share no hub yet"
        if hub != NONE:
            first, second = self.labels.look_up(hub, [self.hub, vertex])
            known = f"Their best shared hub so far, {chip(hub)}, is {num(first)} and {num(second)} from them"
        prompt = (
            f"The search from {chip(self.hub)} reaches {chip(vertex)} at {num(offer)}. {known}. What happens?"
        )
        shows = [Marks(Role.FOCUS, self.hub, "Hub in hand"), Marks(Role.LIT, vertex, "Reached")]
        return yes_or_no(prompt, prunes, shows, "It is pruned", "Its label grows")
