"""Buying the links as steps, and why they are few and soon found."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import NONE, Ints, as_ids
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import click_one
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.paths.cheap_story import CheapPurchases, Purpose, buy_cheap_paths
from stretchlab.phases.paths.links import UNLINKED, Links
from stretchlab.stores.shortest_trees import Paths
from stretchlab.trace import Focus, Marks, Moment, Recorder, Role, Walk, chip
from stretchlab.trace.diagrams import Table, part_of

MOST_ASKED_ABOUT = 100
"""Members. To find the ties takes a search from each."""


def buy_links(
    builder: SpannerBuilder, links: Links, trace: Recorder, why_few: Callable[[], Sequence[Moment]] = tuple
) -> None:
    """Keeps every link, on the line `buy`. `why_few` counts the clusters, unless the bill has already."""
    story, paths = _LinkStory(links, why_few), as_ids(np.arange(len(links.table)))
    trace.scanned(links.scanned)
    trace.argue_time(story.argue_time)
    buy_cheap_paths(builder, links.prices, links.table, paths, story.purpose, story.argue, trace)


@dataclass(frozen=True)
class _LinkStory:
    links: Links
    why_few: Callable[[], Sequence[Moment]]

    def sides(self, number: int) -> tuple[int, int]:
        """The source or centre that a link starts from, and the centre of the cluster that it reaches."""
        links, owner = self.links, self.links.prices.clusters.owner
        u, v = int(links.table.us[number]), int(links.table.vs[number])
        near, far = (u, v) if links.ends(u, v) == (u, v) else (v, u)
        return int(owner[near]) if links.sources is None else near, int(owner[far])

    def purpose(self, number: int, _: int) -> Purpose:
        links, clusters = self.links, self.links.prices.clusters
        start, centre = self.sides(number)
        ends, length = clusters.members(centre), int(links.table.lengths[number])
        if links.sources is None:
            starts, served = clusters.members(start), [start, centre]
            link, which = f"between the clusters of {chip(start)} and {chip(centre)}", "a vertex"
            because = (
                "One path serves all members of both clusters: each is at most 2 from its end of the path."
            )
        else:
            starts, served = as_ids(start), [centre]
            link, which = f"from {chip(start)} to the cluster of {chip(centre)}", "a member"
            because = (
                "One path serves the whole cluster: any other member is at most 2 farther, by the centre."
            )
        asks = None
        if len(starts) + len(ends) <= MOST_ASKED_ABOUT:
            prompt = f"The spanner buys a shortest cheap path {link}. Click {which} at which it may end."
            tied = np.setdiff1d(links.ties(starts, ends, length), [] if links.sources is None else start)
            asks = click_one(prompt, tied, [Marks(Role.LIT, served, "Its cluster is served")])
        return Purpose(f"the link, or shortest cheap path, {link}", because, asks, served)

    @property
    def heads(self) -> Ints:
        """The sources, or else the centres."""
        return self.links.prices.clusters.centres if self.links.sources is None else self.links.sources

    @cached_property
    def ranks(self) -> Ints:
        table = self.links.table
        return Paths(table.us, table.vs, table.lengths, table.lengths).ranks(table.graph.n)

    def link_of(self, start: int, centre: int) -> int:
        """Its number, or NONE."""
        ranks, centres = self.links.ranks, self.links.prices.clusters.centres
        # Centres with no member have no row, if they come last.
        cell = ranks[np.ix_(self.heads[: len(ranks)] == start, centres == centre)]
        return (
            NONE if not cell.size or cell[0, 0] == UNLINKED else int(np.searchsorted(self.ranks, cell[0, 0]))
        )

    def chosen(self, focus: Focus, values: Ints) -> tuple[int, int]:
        """The cell that was clicked, or else that of the link with the highest value."""
        clicked = len(focus) == 2 and self.link_of(*focus) != NONE
        start, centre = focus if clicked else self.sides(int(values.argmax()))
        if self.links.sources is None:
            start, centre = sorted((start, centre), key=self.heads.tolist().index)
        return start, centre

    def tabled(self, start: int, centre: int, values: Ints, caption: str) -> Table:
        """A value for each link, round this cell."""
        centres, between = self.links.prices.clusters.centres, self.links.sources is None
        if between:
            shown = part_of(centres, (start, centre), 12)
            rows, columns = shown[:-1], shown[1:]
        else:
            rows, columns = part_of(self.heads, start, 12), part_of(centres, centre, 12)
        numbers = np.array([[self.link_of(row, column) for column in columns] for row in rows])
        cells = np.where(numbers == NONE, np.nan, values[numbers])
        if between:
            cells[np.tril_indices(len(rows), -1)] = np.nan
        whole = len(columns) + between == len(centres) and len(rows) + between == len(self.heads)
        caption += "" if whole else ", for a part of the table"
        return Table(rows, columns, cells, caption, "numbers", marked=[(start, centre, Role.LIT)])

    def argue(self, bought: CheapPurchases, focus: Focus) -> list[Moment]:
        count, k = num(len(self.links.table)), len(self.links.prices.clusters.centres)
        brought = np.bincount(bought.buyer, minlength=len(self.links.table))
        start, centre = self.chosen(focus, brought)
        if self.links.sources is None:
            payer, served = f"The clusters of {chip(start)} and {chip(centre)} pay", [start, centre]
            says = "Each two clusters buy at most one link, however many pairs of vertices it serves."
            formula = ["links ≤ k·(k − 1) / 2", f"{count} ≤ {num(k)} × {num(k - 1)} / 2"]
            clusters, gap = f"k = {plural(k, 'cluster')}", "A gap in the triangle means no cheap path."
        else:
            payer, served = f"The source {chip(start)} and the cluster of {chip(centre)} pay", [centre]
            says = "A source buys at most one link for each cluster, however many members that has."
            formula = ["links ≤ |S| × clusters", f"{count} ≤ {num(len(self.heads))} × {num(k)}"]
            clusters, gap = plural(k, "cluster"), "A gap means no cheap path, or a source in the cluster."
        because = (
            f"The cheap paths of the bill are these links: {count} for {clusters}. {gap} "
            "Click a cell for its link."
        )
        diagram = replace(self.tabled(start, centre, brought, "New edges of each link"), formula=formula)
        example = bought.argue_path(self.link_of(start, centre), payer, served)
        return [
            example,
            Moment(says, example.shows, because, diagram=diagram, claim="few-paths"),
            *self.why_few(),
        ]

    def argue_time(self, focus: Focus) -> list[Moment]:
        table = self.links.table
        if len(table) == 0:
            return []
        start, centre = self.chosen(focus, table.lengths)
        which = "each two clusters" if self.links.sources is None else "each source and cluster"
        says = (
            f"A cell for {which} holds the shortest cheap path so far. One more pass over the fixed paths "
            "offers each to its cell, in constant time."
        )
        because = (
            "Those that stay are the links, and a second pass traces them. The two passes are all of the bar "
            "“Cheap paths”, but for keeping the links."
        )
        n, arcs = num(table.graph.n), num(2 * table.graph.m)
        formula = ["looks at an edge ≤ 2 × n × 2m", f"{num(self.links.scanned)} ≤ 2 × {n} × {arcs}"]
        diagram = replace(self.tabled(start, centre, table.lengths, "Length of each link"), formula=formula)
        shows = [Walk(Role.EXACT, table.path(self.link_of(start, centre)), "One link")]
        return [Moment(says, shows, because, diagram=diagram, claim="links-time")]
