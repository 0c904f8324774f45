"""Where the time goes in path buying: in keeping distances, in valuing paths, and in rerouting them."""

import numpy as np

from stretchlab.base.arrays import NEVER, NONE, Ints, Mask, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.market import Verdicts
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.rerouting import History
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Focus, Marks, Moment, Role, Walk, chip
from stretchlab.trace.diagrams import Leg, Straightened, Table, part_of

MOST_ROWS = 5
MOST_COLUMNS = 16


def argue_buying_time(
    builder: SpannerBuilder, clusters: Clustering, verdicts: Verdicts, purchases: Ints, _: Focus
) -> list[Moment]:
    """`purchases` are the steps that bought a path."""
    if not len(verdicts.paths):
        return []
    walk = verdicts.walks[-1].tolist() if verdicts.walks else []
    before = builder.kept_since < (purchases[-1] if walk else NEVER)
    return [_rows(clusters, before, builder.kept, walk), _valuing(clusters, verdicts)]


def _rows(clusters: Clustering, before: Mask, after: Mask, walk: list[int]) -> Moment:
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
        formula=["looks at an edge, for one row ≤ n × 2m", product(graph.n, 2 * graph.m)],
    )
    return Moment(says, [Walk(Role.ADDED, walk, "Last purchase")], because, diagram=table, claim="row-time")


def _valuing(clusters: Clustering, verdicts: Verdicts) -> Moment:
    place = verdicts.paths.lengths.argmax()
    path = np.array(fixed_path(clusters.graph, verdicts.paths.us[place], verdicts.paths.vs[place]))
    clustered = ids_of(clusters.owner[path] != NONE)
    rows, columns = clustered[: 2 * MOST_ROWS], np.arange(len(path))[:MOST_COLUMNS]
    says = (
        f"To value the path from {chip(path[0])} to {chip(path[-1])}, take each clustered vertex with each "
        "vertex. Compare their distance along it with one number in the row of the cluster."
    )
    because = (
        f"That needs no search: at most ℓ² look-ups for a path of ℓ vertices. This run had "
        f"{plural(verdicts.offered, 'path')} on offer."
    )
    whole = len(rows) == len(clustered) and len(columns) == len(path)
    table = Table(
        path[rows],
        path[columns],
        np.abs(rows[:, None] - columns),
        f"Distances along the path{'' if whole else ' (a part of the table)'}",
        "numbers",
        row_title="clustered",
        column_title="the path",
        formula=[
            "look-ups ≤ clustered vertices × ℓ ≤ ℓ × ℓ",
            f"{len(clustered)} × {len(path)} ≤ {len(path)} × {len(path)}",
        ],
    )
    return Moment(says, [Walk(Role.TESTED, path, "On offer")], because, diagram=table, claim="value-time")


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
        f"run made {'at least ' * bool(verdicts.unlisted)}{plural(count, 'reroute')}."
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
    diagram = Straightened(path, legs, areas, reroute.old.missing, formula=formula)
    return [Moment(says, shows, because, diagram=diagram, claim="reroute-time")]
