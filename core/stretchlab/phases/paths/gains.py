"""Why path buying keeps few edges: gains pay for every purchase, and a pair can gain only a few times."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.kernels.market import FAR, buy
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.market import Verdicts, open_market
from stretchlab.phases.paths.offers import Offer, appraise, pair_name
from stretchlab.phases.paths.purchase_step import argue_purchase
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.reroute_bill import argue_sum_of_roots
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Focus, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Diagram, Leg, Straightened, Table, part_of
from stretchlab.trace.moment import CONCLUSION

MOST_PIPS = 7
PATHS_SHOWN = 5


def charge_gains(
    clusters: Clustering,
    verdicts: Verdicts,
    steps: Ints,
    rate: Rate,
    trace: Recorder,
    on_routes: Callable[[], list[Moment]] = list,
) -> None:
    """The line of the bill for the purchases, which these steps made. `on_routes` argues about reroutes."""
    gains, count = int(verdicts.values.sum()), len(steps)
    if rate.by_root:
        bound = rate.edges * math.sqrt(count * gains)
        reason = f"{rate.written} × √({plural(count, 'path')} × {plural(gains, 'gain')} here)"
    else:
        bound = rate.edges * gains
        reason = f"{rate.written} for {'each of ' * (gains > 1)}this run’s {plural(gains, 'gain')}"
    argue = _Gains(clusters, verdicts.walks, steps, trace.kept_since, rate, on_routes).argue
    trace.charge(lambda: trace.edge_line("Bought", steps, bound, reason, argue))


@dataclass(frozen=True, eq=False)
class _Gains:
    """A pair is a centre with a vertex, or with a later centre."""

    clusters: Clustering
    walks: list[Ints]
    steps: Ints
    kept_since: Ints
    rate: Rate
    on_routes: Callable[[], list[Moment]]

    @cached_property
    def purchases(self) -> list[Offer]:
        """Made again, as the build kept only their values."""
        market, offers = open_market(self.clusters, self.kept_since < self.steps[0]), []
        for number, walk in enumerate(self.walks):
            progress.checkpoint("Counting gains", number / len(self.walks))
            offers.append(appraise(self.clusters, market, walk, self.rate.by_vertex))
            buy(market, walk)
        return offers

    @cached_property
    def ledger(self) -> Ints:
        """A row for each gain: its pair, their distance before it, and the purchase."""
        buyers = np.repeat(np.arange(len(self.walks)), [offer.value for offer in self.purchases])
        return np.column_stack((np.concatenate([offer.gains for offer in self.purchases]), buyers))

    def argue(self, focus: Focus) -> list[Moment]:
        pair = self.pair_of(focus)
        rows = self.ledger[(self.ledger[:, :2] == pair).all(axis=1)]
        own = [self.purchases[number] for number in rows[:, 3]]
        if own:
            example, gainer = own[0], pair
        else:
            example = max(self.purchases, key=lambda offer: len(offer.missing))
            gainer = int(example.gains[0, 0]), int(example.gains[0, 1])
        paid = argue_purchase(example, self.rate)
        moments = [paid, *self.on_routes(), self.first_gain(gainer), self.history(pair, own)]
        roots = [argue_sum_of_roots(self.purchases)] if self.rate.by_root else []
        return [*moments, *roots, self.at_worst(pair)]

    def pair_of(self, focus: Focus) -> tuple[int, int]:
        """The cell that was clicked; or else, of the clicked vertex if it gained, the most telling pair."""
        centres, pairs = self.clusters.centres.tolist(), self.ledger[:, :2]
        if len(focus) == 2 and focus[0] in centres:
            if self.rate.by_vertex:
                return focus[0], focus[1]
            if focus[1] in centres and focus[0] != focus[1]:
                first, second = sorted(focus, key=centres.index)
                return first, second
        own = np.isin(pairs, focus).any(axis=1)
        rows = self.ledger[own] if own.any() else self.ledger
        keys = rows[:, 0] * self.clusters.graph.n + rows[:, 1]
        _, same, counts = np.unique(keys, return_inverse=True, return_counts=True)
        best = np.lexsort((np.array([len(walk) for walk in self.walks])[rows[:, 3]], counts[same]))[-1]
        return int(rows[best, 0]), int(rows[best, 1])

    def marks(self, pair: tuple[int, int]) -> list[Overlay]:
        if self.rate.by_vertex:
            return [Marks(Role.LIT, pair[0], "Its cluster pays"), Marks(Role.FOCUS, pair[1], "It pays")]
        return [Marks(Role.LIT, pair, "Its cluster pays")]

    def closest(self, pair: tuple[int, int]) -> list[int]:
        """A shortest path in the graph from the cluster to the other of the pair; empty if there is none."""
        clusters = self.clusters
        ends = np.array(pair[1:]) if self.rate.by_vertex else clusters.members(pair[1])
        search = breadth_first(clusters.graph.adjacency, clusters.members(pair[0]))
        return search.path_to(int(ends[search.distance[ends].argmin()]))

    def first_gain(self, pair: tuple[int, int]) -> Moment:
        """Shown on two far members, as a purchase mostly joins the nearest."""
        clusters, rate, link = self.clusters, self.rate, self.closest(pair)
        y = link[-1] if rate.by_vertex else self.farthest(link[0], pair[1])[-1]
        path, least = self.farthest(y, pair[0])[::-1], len(link) - 1
        legs = [
            Leg(clusters.crossing(path[0], link[0]), "cross: 2", Role.DETOUR),
            Leg(link, f"δ = {least}"),
            Leg([y] if rate.by_vertex else clusters.crossing(link[-1], y), "cross: 2", Role.DETOUR),
        ]
        who = "any member is" if rate.by_vertex else "any two members are"
        says = (
            f"How often can a pair gain? In the graph, {pair_name(*pair, rate.by_vertex)} are δ = {least} "
            f"apart. So {who} within δ + {2 if rate.by_vertex else 4}: even x = {chip(path[0])} and "
            f"y = {chip(y)}."
        )
        piece = "is a shortest path too"
        if rate.reroutes is not None:
            piece = f"is at most {4 * rate.reroutes} longer than d(x, y), as each reroute adds 4 at most"
        because = (
            f"Suppose that a purchase ran through x and y. Its piece between them {piece}. So whichever "
            f"members a purchase meets, it joins the pair within δ + {rate.slack}."
        )
        terms = [term(2, Role.DETOUR), term("δ", Role.ROUTE), *[term(2, Role.DETOUR)] * (not rate.by_vertex)]
        letters = " + ".join(terms)
        formula = [
            f"{term('d(x, y)', Role.EXACT)} ≤ {letters}",
            f"{term(len(path) - 1, Role.EXACT)} ≤ {letters.replace('δ', str(least))}",
        ]
        areas = clusters.areas([], pair[:1] if rate.by_vertex else pair)
        diagram = Straightened(
            path,
            [leg for leg in legs if len(leg.walk) > 1],
            areas,
            whole=f"d(x, y) = {len(path) - 1}",
            formula=formula,
            letters={"x": path[0], "y": y},
        )
        shows = [Walk(Role.EXACT, path, "Shortest path"), Walk(Role.ROUTE, link, "The pair’s nearest way, δ")]
        return Moment(says, [*shows, *self.marks(pair)], because, diagram=diagram, claim="first-gain")

    def farthest(self, start: int, centre: int) -> list[int]:
        """A shortest path to the member of the cluster that is farthest away."""
        search, members = breadth_first(self.clusters.graph.adjacency, start), self.clusters.members(centre)
        return search.path_to(int(members[search.distance[members].argmax()]))

    def history(self, pair: tuple[int, int], own: list[Offer]) -> Moment:
        name, slack = pair_name(*pair, self.rate.by_vertex), self.rate.slack
        says = (
            f"After its first gain a pair is at most δ + σ apart, where σ = {self.rate.slack_written}. Each "
            "later gain takes off 1 or more, down to δ at best. "
            f"So no pair gains more than σ + 1 = {slack + 1} times."
        )
        because, formula = f"In this run {name} never gain.", []
        if own:
            before = int(self.ledger[(self.ledger[:, :2] == pair).all(axis=1), 2][0])
            first = "∞" if before == FAR else num(before)
            falls = " → ".join(num(offer.along(*pair)) for offer in own)
            ends = ", ".join(f"{chip(offer.walk[0])}–{chip(offer.walk[-1])}" for offer in own[:PATHS_SHOWN])
            by = (
                f"the path {ends}"
                if len(own) == 1
                else f"the paths {ends}{' and more' * (len(own) > PATHS_SHOWN)}"
            )
            because = f"In this run {name} gain {plural(len(own), 'time')}, by {by}."
            formula = [
                f"distance: {first} at first, then {falls} along what was bought; δ = "
                f"{len(self.closest(pair)) - 1}"
            ]
        because += " Click a cell for its paths."
        diagram = self.table(pair, formula)
        return Moment(says, self.paths_of(pair, own), because, diagram=diagram, claim="few-gains")

    def paths_of(self, pair: tuple[int, int], own: list[Offer]) -> list[Overlay]:
        walks = [Walk(Role.ADDED, offer.walk, "Path by which they gained") for offer in own[:PATHS_SHOWN]]
        return [*walks, *self.marks(pair)]

    def at_worst(self, pair: tuple[int, int]) -> Moment:
        rate, count, most = self.rate, len(self.clusters.centres), self.rate.slack + 1
        if rate.by_vertex:
            cells, order = self.clusters.graph.n * count, "n²/h"
        else:
            cells, order = count * (count - 1) // 2, "(n/h)²/2"
        says = (
            "Even a full table would be small. It has a cell for each pair of "
            f"{rate.pairs.removeprefix('two ')}: {num(cells)}, with at most {most} gains in each."
        )
        total = (
            f"{rate.written} × √(|P| × {most} × {order})"
            if rate.by_root
            else f"{rate.written} × {most} × {order}"
        )
        because = (
            f"There are at most n/h clusters, so at most {total} edges are bought. The bill’s cap counts "
            "only the gains that this run had."
        )
        gains, paid = num(len(self.ledger)), sum(len(offer.missing) for offer in self.purchases)
        letters, numbers = (
            ("(purchases × gains)", f"({len(self.walks)} × {gains})") if rate.by_root else ("gains", gains)
        )
        formula = [
            f"gains ≤ the most in a cell × cells: {gains} ≤ {product(most, cells)}",
            f"edges bought ≤ {rate.limit(letters)}: {num(paid)} ≤ {rate.limit(numbers)}",
        ]
        return Moment(says, self.marks(pair), because, diagram=self.table(pair, formula), claim=CONCLUSION)

    def table(self, pair: tuple[int, int], formula: list[str]) -> Diagram:
        centres, n, most = self.clusters.centres, self.clusters.graph.n, self.rate.slack + 1
        if self.rate.by_vertex:
            gainers = np.union1d(self.ledger[:, 1], pair[1:])
            rows, columns = part_of(centres, pair[0], 8), part_of(gainers, pair[1], 12)
            whole = len(rows) == len(centres) and len(columns) == n
        else:
            shown = part_of(centres, pair, 13)
            rows, columns, whole = shown[:-1], shown[1:], len(shown) == len(centres)
        inside = ids_of(np.isin(self.ledger[:, 0], rows) & np.isin(self.ledger[:, 1], columns))
        first, second = self.ledger[inside, :2].T
        cells = (first == rows[:, None]).astype(float) @ (second[:, None] == columns)
        if not self.rate.by_vertex:
            cells[np.tril_indices(len(rows), -1)] = np.nan
        return Table(
            rows,
            columns,
            cells,
            f"Gains, of at most {most} for each pair{'' if whole else ' (a part of the table)'}",
            "pips" if most <= MOST_PIPS else "numbers",
            most,
            [(*pair, Role.LIT)],
            *(("cluster", "vertex") if self.rate.by_vertex else ("", "")),
            formula=formula,
        )
