"""The step of the bill that sets the new edges of one purchase against its gains."""

import numpy as np

from stretchlab.base.wording import num, plural
from stretchlab.phases.path_telling import bought_walk, cost_braces, new_edges
from stretchlab.phases.paths.offers import Offer
from stretchlab.phases.paths.rate import Rate
from stretchlab.trace import Moment
from stretchlab.trace.diagrams import Straightened


def argue_purchase(offer: Offer, rate: Rate) -> Moment:
    clusters, walk, new = offer.clusters, offer.walk.tolist(), len(offer.missing)
    edges, by_cost = clusters.graph.edges_along(walk), rate.reroutes is None
    says = (
        f"A purchase is paid for by its gains: the times that it brings {rate.pairs} closer. This path was "
        f"bought, and brought {new_edges(new)} and {plural(offer.value, 'gain')}."
    )
    costly = edges[~clusters.free[edges]] if by_cost else ()
    paid = "its cost was" if by_cost else "its missing edges were"
    because = f"It was bought because {paid} at most {rate.limit('(its gains)')}."
    if not rate.by_root:
        because += f" So no gain pays for more than {rate.per_gain}{rate.explained}"
    formula = [
        f"new edges ≤ {'cost ≤ ' * by_cost}{rate.limit('gains')}",
        f"{new} ≤ {f'{len(costly)} ≤ ' * by_cost}{rate.limit(num(offer.value))}",
    ]
    gainers, counts = np.unique(offer.gains[:, 1], return_counts=True)
    notes = {int(x): plural(count, "gain") for x, count in zip(gainers, counts, strict=True)}
    diagram = Straightened(
        walk,
        cost_braces(walk, np.isin(edges, offer.missing), "{} new"),
        clusters.areas(walk),
        costly=costly,
        whole=plural(len(edges), "edge"),
        notes=notes if rate.by_vertex else {},
        caption="Path bought",
        formula=formula,
    )
    shows = [*bought_walk(walk, offer.missing), offer.gainers]
    return Moment(says, shows, because, diagram=diagram, claim="gains-pay")
