"""Why the promise holds: both ends of an edge follow the better of their offers."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from stretchlab.base.arrays import as_ids, ids_of
from stretchlab.base.wording import num
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.edgewise import Witness, prove_edgewise
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.spanners.elkin_neiman.offers import Decomposition
from stretchlab.spanners.elkin_neiman.story import offer_text
from stretchlab.trace import Badges, Listing, Marks, Moment, Recorder, Role, Walk, chip
from stretchlab.trace.diagrams import Line, LineUp

PROOF_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G             @path
    neighbours’ best offers are within 1      @smooth
    for each edge xy of the path not in H:
      s ← who makes the best offer to x or y  @near
      it is near at both, so H leads to s     @follow
      go by s: ≤ k − 1 edges, then ≤ k        @meet
    so dʜ(u, v) ≤ (2k−1)·d(u, v)              @answer
    """,
)
OFFERS_PAST_THE_NEAR = 2


def prove(clusters: Decomposition, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
    prove_edgewise(spanner, pair, trace, partial(witness_of, clusters, spanner))


def witness_of(clusters: Decomposition, spanner: Spanner, edge: int) -> Witness:
    x, y = sorted(clusters.graph.edges[edge].tolist(), key=lambda end: -clusters.best[end])
    source = int(clusters.owner[x])
    search = breadth_first(spanner.adjacency, source, [x, y])
    from_x, from_y = search.path_to(x)[::-1], search.path_to(y)[::-1]
    walk, turn, shift = from_x + from_y[-2::-1], len(from_x) - 1, clusters.shift[source]
    reason = f"The best offer to {chip(x)}, from {chip(source)}, is near at both ends"
    because = (
        f"It starts below k = {num(clusters.k)} and falls by 1 an edge. At {chip(x)} it is still at least "
        f"0, as {chip(x)}’s own offer is. So {chip(x)} is at most k − 1 edges away, and its neighbour "
        f"{chip(y)} at most k."
    )
    facts = [
        f"at {chip(x)}: shift − edges ≥ 0 and shift < k, so edges ≤ k − 1",
        f"{offer_text(shift)} − {turn} ≥ 0, and {turn} ≤ {num(clusters.k)} − 1",
    ]
    offers = Badges(walk, (shift - np.abs(np.arange(len(walk)) - turn)).round(2), f"Offer of {chip(source)}")
    caps, cluster = (clusters.k - 1, clusters.k), ids_of(clusters.owner == source)
    lemmas = _Meeting(clusters, x, from_y).lemmas
    return Witness(
        "meet",
        "few-edges",
        walk,
        reason,
        because,
        source,
        caps,
        cluster,
        facts,
        {"s": source},
        offers,
        lemmas,
    )


@dataclass(frozen=True)
class _Meeting:
    """`way` leads from a neighbour of x to the maker of x's best offer, the better of their two."""

    clusters: Decomposition
    x: int
    way: list[int]

    def lemmas(self) -> list[tuple[str, Moment]]:
        return [("smooth", self.smooth()), ("near", self.near_at_both()), ("follow", self.stays_near())]

    def smooth(self) -> Moment:
        best, y = self.clusters.best, self.way[0]
        beside = self.clusters.graph.adjacency.neighbours(y)
        beside = beside[np.argsort(-best[beside], kind="stable")]
        row = as_ids([y, *beside])
        formula = [
            f"best({chip(y)}) − 1 ≤ best(neighbour) ≤ best({chip(y)}) + 1",
            f"{offer_text(best[y] - 1)} ≤ {offer_text(best[beside[-1]])}, and "
            f"{offer_text(best[beside[0]])} ≤ {offer_text(best[y] + 1)}",
        ]
        return Moment(
            f"Take {chip(y)}, an end of a dropped edge. Its best offer is {offer_text(best[y])}, and the "
            "best offer to each of its neighbours is within 1 of that.",
            [Marks(Role.FOCUS, y, "Vertex in hand"), Badges(row, best[row].round(2), "Best offer")],
            "An offer loses at most 1 along an edge. So whoever makes one end’s best offer makes the other "
            "end one that is at most 1 lower.",
            diagram=LineUp(
                [
                    Line([y], [best[y].round(2)], 0, "", "best"),
                    Line(beside, best[beside].round(2), len(beside), f"the neighbours of {chip(y)}", "best"),
                ],
                formula=formula,
                letters={"y": y},
            ),
            claim="best-is-smooth",
        )

    def stays_near(self) -> Moment:
        way, name = self.way, chip(self.way[-1])
        offers = (self.clusters.shift[way[-1]] - np.arange(len(way))[::-1]).round(2)
        best = self.clusters.best[way].round(2)
        rows = [
            Line(way, offers, 0, "", f"offer of {name}"),
            Line(way, best, len(way), f"near at each, so each keeps an edge towards {name}", "best"),
        ]
        behind = " ≥ ".join(map(offer_text, (best - offers)[:6])) + " ≥ …" * (len(way) > 6)
        return Moment(
            f"The offer of {name} is near at {chip(way[0])}: within 1 of the best. Follow the kept edges "
            f"towards {name}. With each, that offer gains 1, and the best gains at most 1.",
            [
                Walk(Role.DETOUR, way, f"Towards {name}"),
                Marks(Role.LIT, way[-1], "Makes the offer"),
                Badges(way, offers, f"Offer of {name}"),
            ],
            "So it never falls farther behind, and stays near. The spanner has the whole of a shortest path.",
            diagram=LineUp(
                rows,
                formula=["best − offer never grows on the way", f"1 ≥ {behind}"],
                letters={"y": way[0], "s": way[-1]},
            ),
            claim="stays-near",
        )

    def near_at_both(self) -> Moment:
        clusters, x, y, source = self.clusters, self.x, self.way[0], self.way[-1]
        best, offer = clusters.best, clusters.shift[source] - len(self.way) + 1

        def row(vertex: int) -> Line:
            sources, values, near = clusters.offers(vertex)
            shown = near + OFFERS_PAST_THE_NEAR
            return Line(
                sources[:shown],
                values[:shown].round(2),
                near,
                "near",
                f"to {'x' if vertex == x else 'y'} = {chip(vertex)}",
            )

        formula = [
            f"offer to {chip(y)} ≥ best({chip(x)}) − 1 ≥ best({chip(y)}) − 1",
            f"{offer_text(offer)} ≥ {offer_text(best[x])} − 1 ≥ {offer_text(best[y])} − 1",
        ]
        return Moment(
            f"Of the ends of the dropped edge {chip(x)}–{chip(y)}, {chip(x)} "
            f"has a best offer that is no lower: {offer_text(best[x])}, from {chip(source)}.",
            [Marks(Role.LIT, source, "Makes the offer"), Marks(Role.FOCUS, [x, y], "End of the edge")],
            f"One edge on, at {chip(y)}, that offer has lost at most 1. So it is near at both ends.",
            diagram=LineUp([row(x), row(y)], formula=formula, letters={"x": x, "y": y, "s": source}),
            claim="near-at-both",
        )
