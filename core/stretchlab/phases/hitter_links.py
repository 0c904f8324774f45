"""Linking hitters to dominators by cheap paths, and why that keeps every distance within +6."""

from dataclasses import dataclass

import numpy as np

from stretchlab import work
from stretchlab.arrays import NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.budget_search import BudgetSearch
from stretchlab.path_table import PathTable
from stretchlab.phases.hitters import CostClass, costly_path
from stretchlab.phases.spanner import Draft, Spanner
from stretchlab.phases.stars import Stars, form_stars
from stretchlab.search import breadth_first
from stretchlab.structure import Pair
from stretchlab.trace import Badges, Edges, Fold, Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip
from stretchlab.wording import num, plural

HITTER_PROOF_CODE = Listing(
    "Why +6",
    """
    x, y ← first, last heavy on the path    @ends
    if x…y costs nothing: H holds it        @free
    else s ← a hitter of its class          @hitter
      H links s to the dominator of x
      and to the dominator of y             @links
    three detours cost 2 each: d + 6        @answer
    """,
)


def tie_to_dominators(draft: Draft, heavy: Mask, dominators: Ints, trace: Recorder) -> Stars:
    """Each other heavy vertex keeps the edge to its lowest neighbouring dominator, on the line `tie`."""
    stars = form_stars(draft.graph, dominators, heavy & ~mask_of(dominators, draft.graph.n))
    edges = draft.graph.edge_ids(stars.joiners, stars.owner[stars.joiners])
    if len(edges):
        says = f"Each heavy vertex outside R keeps one edge to a dominator: {plural(len(edges), 'edge')}."
        because = "Now H need only link the few dominators well: every heavy vertex is at most 1 from one."
        moment = Moment(says, [Edges(Role.ADDED, edges, "Edge to a dominator")], because)
    else:
        moment = Moment("No heavy vertex is outside R, so none needs an edge to a dominator.")
    draft.keep(edges, trace.step("tie", moment))
    return stars


@dataclass(frozen=True, eq=False)
class HitterLinks:
    table: PathTable
    heavy: Mask
    costly: Mask
    """The edges that H lacked before the first link."""
    stars: Stars
    classes: list[CostClass]

    def search(self, group: CostClass, hitter: int) -> BudgetSearch:
        return BudgetSearch(self.table.graph.adjacency, self.costly, hitter, group.budget)

    def prove(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        places = ids_of(self.heavy[pair.path])
        if len(places) < 2:
            trace.step("free", _all_kept(pair, "Every edge of a shortest path has a light end", []))
            return
        x, y = pair.path[places[0]], pair.path[places[-1]]
        before, middle, after = pair.path[: places[0]], self.table.between(x, y), pair.path[places[-1] + 1 :]
        ends = Marks(Role.FOCUS, [x, y], "First and last heavy")
        number = self.table.number(x, y)
        cost = int(self.costly[self.table.edges(number)].sum())
        says = (
            f"The first and last heavy vertices on the way are {chip(x)} and {chip(y)}. "
            f"The shortest path between them has {plural(len(middle) - 1, 'edge')} and costs {num(cost)}."
        )
        shows = [*costly_path(self.table, self.costly, number, "Path between them"), ends]
        trace.step(
            "ends", Moment(says, shows, "Any edge before or after them has a light end, so H holds it.")
        )
        if cost == 0:
            trace.step("free", _all_kept(pair, f"The path from {chip(x)} to {chip(y)} costs nothing", [ends]))
            return
        group = next(group for group in self.classes if cost >> group.index == 1)
        self._prove_by_hitter(pair, group, before, middle, after, trace)

    def _prove_by_hitter(
        self,
        pair: Pair,
        group: CostClass,
        before: list[int],
        middle: list[int],
        after: list[int],
        trace: Recorder,
    ) -> None:
        nearest = breadth_first(self.table.graph.adjacency, group.hitters)
        place = int(nearest.distance[middle].argmin())
        hitter = int(nearest.origin[middle[place]])
        where = "lies on it" if middle[place] == hitter else f"is next to {chip(middle[place])} on it"
        lit: list[Overlay] = [group.marks(as_ids(hitter)), Marks(Role.LIT, hitter, "The hitter that serves")]
        says = f"Its cost puts the path in class {group.index}. The hitter {chip(hitter)} {where}."
        shows = [Walk(Role.TESTED, middle, "Path between them"), *lit]
        trace.step("hitter", Moment(says, shows, f"{group.name} hits every path of its class."))

        search = self.search(group, hitter)
        first, last = (self.stars.way_to_centre(end) for end in (middle[0], middle[-1]))
        left, right = search.path_to(first[-1]), search.path_to(last[-1])
        walk = before + first[:-1] + left[::-1] + right[1:] + last[-2::-1] + after
        lit.append(Marks(Role.FOCUS, [first[-1], last[-1]], "Dominators of the ends"))
        says = (
            f"H links {chip(hitter)} to the dominator {chip(first[-1])} in {len(left) - 1} ≤ {place} + 2 "
            f"edges, and to {chip(last[-1])} in {len(right) - 1} ≤ {len(middle) - 1 - place} + 2."
        )
        because = (
            f"Stepping onto the path, along it and off to the dominator costs at most {group.budget}, "
            "so the link that H took is no longer than that way."
        )
        detour = Walk(Role.DETOUR, walk, "Way through the hitter")
        trace.step("links", Moment(says, [detour, *lit], because))

        says = (
            f"In H the distance from {chip(pair.u)} to {chip(pair.v)} is {num(pair.reported)}, where G has "
            f"{num(pair.exact)}. The hitter {chip(hitter)} is at most 1 from a shortest path, and is linked "
            "to the dominators of its heavy ends."
        )
        because = (
            "Two dominators and one hitter make three detours of at most 2 each: "
            f"{num(pair.reported)} ≤ {len(walk) - 1} ≤ {num(pair.exact)} + 6."
        )
        trace.step("answer", Moment(says, lit if walk == pair.route else [detour, *lit], because))


def _all_kept(pair: Pair, reason: str, shows: list[Overlay]) -> Moment:
    says = f"{reason}, so H keeps the distance from {chip(pair.u)} to {chip(pair.v)} at {num(pair.exact)}."
    return Moment(says, shows, "H holds every edge with a light end, and each heavy vertex’s edge to R.")


def link_hitters(draft: Draft, links: HitterLinks, trace: Recorder) -> None:
    """The shortest path within budget from each hitter to each dominator, on the line `link`."""
    trace.phase("Links")
    for group in links.classes:
        hitters, waiting = group.hitters, ~draft.kept
        added_by = np.full(draft.graph.m, NONE, np.int32)
        for item, hitter in enumerate(hitters):
            work.checkpoint("Linking hitters", item / len(hitters))
            edges = links.search(group, hitter).edges_to(links.stars.centres)
            new = edges[waiting[edges]]
            added_by[new], waiting[new] = item, False
        story = _LinkStory(links, group, added_by)
        fold = Fold(story.the_rest, shown=2 if group is links.classes[0] else 1, fewest=2)
        with trace.scope():
            steps = trace.steps(len(hitters), "link", story.one, fold=fold)
            trace.show(group.marks(hitters), steps[0])
        draft.keep(ids_of(added_by != NONE), steps[added_by[added_by != NONE]])


@dataclass(frozen=True)
class _LinkStory:
    links: HitterLinks
    group: CostClass
    added_by: Ints

    def one(self, item: int) -> Moment:
        group, dominators, hitter = self.group, self.links.stars.centres, int(self.group.hitters[item])
        search, new = self.links.search(group, hitter), ids_of(self.added_by == item)
        reached = search.reached(dominators)
        says = (
            f"At a cost of at most {group.budget}, the hitter {chip(hitter)} reaches {num(len(reached))} of "
            f"{plural(len(dominators), 'dominator')}. H takes the shortest such path to each: "
            f"{plural(len(new), 'new edge')}."
        )
        shows = [
            Edges(Role.TREE, np.setdiff1d(search.edges_to(reached), new), "On a link, in H already"),
            Edges(Role.ADDED, new, "New in H"),
            Marks(Role.FOCUS, hitter, "Hitter in hand"),
            Badges(reached, search.costs(reached), "Cost of its link"),
        ]
        because = (
            f"A path of class {group.index} costs at most {group.budget - 1}, and stepping onto it 1 more."
        )
        return Moment(says, shows, because)

    def the_rest(self, items: slice) -> Moment:
        hitters, new = self.group.hitters[items], ids_of(self.added_by >= items.start)
        says = (
            f"The other {plural(len(hitters), 'hitter')} of {self.group.name} are linked in the same way, "
            f"with {plural(len(new), 'new edge')}."
        )
        return Moment(
            says, [Edges(Role.ADDED, new, "New in H"), Marks(Role.FOCUS, hitters, "Hitter in hand")]
        )
