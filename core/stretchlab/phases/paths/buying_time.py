"""Where the time goes in path buying: in keeping distances, in valuing paths, and in rerouting them."""

import numpy as np

from stretchlab.base.arrays import NEVER, NONE, Ints, Mask, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.market import Verdicts, open_market
from stretchlab.phases.paths.offers import Offer, appraise
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.rerouting import History
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Focus, Marks, Moment, Role, Walk, chip
from stretchlab.trace.diagrams import Leg, Straightened, Table, part_of

MOST_ROWS = 5
MOST_COLUMNS = 16


def argue_buying_time(
    builder: SpannerBuilder, clusters: Clustering, verdicts: Verdicts, purchases: Ints, rate: Rate, _: Focus
) -> list[Moment]:
    """`purchases` are the steps that bought a path."""
    if not len(verdicts.paths):
        return []
    walk = verdicts.walks[-1].tolist() if verdicts.walks else []
    before = builder.kept_since < (purchases[-1] if walk else NEVER)
    last = verdicts.paths[-1:]
    judged = walk or fixed_path(clusters.graph, last.us[0], last.vs[0])
    offer = appraise(clusters, open_market(clusters, before), judged, rate.by_vertex)
    bar = _bar(verdicts, rate)
    return [_rows(clusters, before, builder.kept, walk, bar), _valuing(offer, before, verdicts, bar)]


def _bar(verdicts: Verdicts, rate: Rate) -> list[str]:
    """The bar of the phase, in the two parts that are counted apart."""
    rest = "rows and judging" if rate.reroutes is None else "rows, judging and reroutes"
    searching, total = verdicts.searching, verdicts.scanned
    return [
        f"the bar “Buying” = searches for paths + {rest}",
        f"{num(total)} = {num(searching)} + {num(total - searching)}",
    ]


def _rows(clusters: Clustering, before: Mask, after: Mask, walk: list[int], bar: list[str]) -> Moment:
    """The stored distances, and those that the last purchase lowered."""
    graph, rows = clusters.graph, part_of(clusters.centres, clusters.met_by(walk), MOST_ROWS)
    old, new = (
        np.array([breadth_first(spanner, clusters.members(centre)).distance for centre in rows])
        for spanner in map(graph.adjacency.only, (before, after))
    )
    fell = new < old
    columns = part_of(np.arange(graph.n), np.nonzero(fell)[1], MOST_COLUMNS)
    says = "Each cluster keeps a row of its distances in the spanner. A search fills it once. " + (
        f"The last purchase, from {chip(walk[0])} to {chip(walk[-1])}, lowered the framed ones."
        if walk
        else "Nothing was bought, so none of them changed."
    )
    because = (
        "A vertex looks at its edges only when its distance falls, to pass that on. A distance is a whole "
        "number below n, so it falls at most n times."
    )
    whole = len(rows) == len(clusters.centres) and len(columns) == graph.n
    table = Table(
        rows,
        columns,
        new[:, columns],
        f"Distances in the spanner{'' if whole else ' (a part of the table)'}",
        "numbers",
        marked=[(int(rows[r]), int(columns[c]), Role.LIT) for r, c in np.argwhere(fell[:, columns])],
        row_title="cluster",
        column_title="vertex",
        formula=[f"looks at an edge, for one row ≤ n × 2m: {product(graph.n, 2 * graph.m)}", *bar],
    )
    return Moment(says, [Walk(Role.ADDED, walk, "Last purchase")], because, diagram=table, claim="row-time")


def _valuing(offer: Offer, kept: Mask, verdicts: Verdicts, bar: list[str]) -> Moment:
    """One clustered vertex of a path with all the others, against a spanner of these edges."""
    clusters, walk = offer.clusters, offer.walk
    owners = clusters.owner[walk]
    clustered = ids_of(owners != NONE)
    centre = int(np.bincount(offer.gains[:, 0]).argmax() if offer.value else owners[clustered[0]])
    row = breadth_first(clusters.graph.adjacency.only(kept), clusters.members(centre)).distance
    if offer.by_vertex:
        others, entries = np.arange(len(walk)), row[walk]
    else:
        others, entries = clustered, np.array([row[clusters.members(c)].min() for c in owners[clustered]])
    place = max(ids_of(owners == centre), key=lambda own: int((np.abs(others - own) < entries).sum()))
    along, x = np.abs(others - place), int(walk[place])
    notes = {
        int(walk[other]): f"{near} {'<' if near < entry else '≥'} {num(entry)}"
        for other, near, entry in zip(others, along, entries, strict=True)
        if other != place
    }
    says = (
        f"To value a path, take each clustered vertex, such as x = {chip(x)}. At each other "
        f"{'vertex' if offer.by_vertex else 'one'}, compare the distance from x along the path with "
        f"one entry in the row of x’s cluster."
    )
    entry = "to that vertex" if offer.by_vertex else "to that vertex’s cluster"
    because = (
        f"The entry is the distance in the spanner {entry}, in the path’s turn. A “<” is a gain, counted "
        f"once for each pair. That needs no search. This run had {plural(verdicts.offered, 'path')} on offer."
    )
    diagram = Straightened(
        walk.tolist(),
        areas=clusters.areas([], [centre]),
        whole=f"ℓ = {len(walk)} vertices",
        notes=notes,
        caption="On offer",
        formula=[f"look-ups ≤ clustered vertices × ℓ: {product(len(clustered), len(walk))}", *bar],
        letters={"x": x},
    )
    gainers = walk[others[along < entries]]
    shows = [Walk(Role.TESTED, walk, "On offer"), Marks(Role.FOCUS, gainers, "A gain")]
    return Moment(says, shows, because, diagram=diagram, claim="value-time")


def argue_reroute_time(history: History | None, verdicts: Verdicts, rate: Rate) -> list[Moment]:
    """On the first reroute of a path, if any path had one."""
    if history is None:
        return []
    reroute = history.reroutes[0]
    path, middle, w = reroute.old.walk.tolist(), reroute.middle, reroute.w
    targets = list(dict.fromkeys([middle[-1]] if w == NONE else [w, middle[-1]]))
    says = (
        f"A reroute tries the route’s vertices in {'threes' if rate.by_vertex else 'pairs'} for "
        f"{'w, ' * rate.by_vertex}C₁ and C₂. Then it follows the distances to "
        f"{', and then to '.join(map(chip, targets))} downhill, and tidies the result."
    )
    count = int(verdicts.setbacks.sum())
    because = (
        f"Those distances need {'a row' if len(targets) == 1 else 'two rows'}, kept like a cluster’s. This "
        f"run made {'at least ' * bool(verdicts.unlisted)}{plural(count, 'reroute')}, which are in the bar "
        "“Buying”."
    )
    formula = [
        f"reroutes ≤ paths × {'k' if rate.by_vertex else '⌊log₂ n⌋'}",
        f"{num(count)} ≤ {num(verdicts.offered)} × {rate.reroutes}",
    ]
    areas, legs = reroute.old.clusters.areas([], reroute.centres), [Leg(middle, "downhill", Role.DETOUR)]
    shows = [
        Walk(Role.EXACT, path, "Shortest path"),
        Walk(Role.DETOUR, middle, "New part"),
        Marks(Role.FOCUS, targets, "It needs a row"),
    ]
    letters = {"C₁": reroute.centres[0], "C₂": reroute.centres[1], **({} if w == NONE else {"w": w})}
    diagram = Straightened(path, legs, areas, reroute.old.missing, formula=formula, letters=letters)
    return [Moment(says, shows, because, diagram=diagram, claim="reroute-time")]
