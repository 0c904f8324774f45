"""Buying with reroutes: a path not worth its missing edges is bent through the spanner until it is."""

from functools import partial
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask
from stretchlab.kernels import reroute as kernels
from stretchlab.kernels.market import Market
from stretchlab.kernels.reroute import Terms
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.market import Offers, Verdicts, open_market, trade
from stretchlab.phases.paths.offers import Offer, appraise


class Reroute(NamedTuple):
    old: Offer
    new: Offer
    centres: tuple[int, int]
    """Of the clusters near the two ends, between which the new walk follows the spanner."""
    w: int
    """The vertex that is well joined to both; NONE where the value counts pairs of clusters."""
    middle: list[int]
    """The way in the spanner that replaces the old walk between its two ends, before any tidying."""


def buy_or_reroute(clusters: Clustering, kept: Mask, offers: Offers, terms: Terms) -> Verdicts:
    """Puts a walk into a copy of the spanner for each cheap path on offer."""
    market = open_market(clusters, kept, roomy=True)
    free = open_market(clusters, clusters.free).joined
    judge = partial(kernels.reroute_until_worth, market, free, clusters.owner, terms)
    return trade(market, offers, lambda queue, first, reroutes, _: judge(queue, first, reroutes))


class History(NamedTuple):
    """The reroutes of one path, and the walk that the spanner ended up with."""

    reroutes: list[Reroute]
    last: Offer
    kept: Mask
    """The edges of the spanner in the path's turn."""


def replay(clusters: Clustering, kept: Mask, path: list[int], terms: Terms) -> History:
    """What becomes of one path against a spanner of these edges."""
    market, done = open_market(clusters, kept), []
    offer = appraise(clusters, market, path, terms.by_vertex)
    while len(offer.missing) ** terms.power > terms.rate * offer.value:
        walk, room = offer.walk, np.empty(4 * clusters.graph.n, np.int32)
        left, w, right = kernels.find_witness(market, walk, len(offer.missing), terms)
        size = kernels.reroute(market, clusters.owner, walk, left, w, right, room)
        old, offer = offer, appraise(clusters, market, room[:size], terms.by_vertex)
        centres = int(clusters.owner[walk[left]]), int(clusters.owner[walk[right]])
        vertex = NONE if w == NONE else int(walk[w])
        done.append(Reroute(old, offer, centres, vertex, _middle(clusters, market, walk, centres, vertex)))
    return History(done, offer, kept)


def _middle(clusters: Clustering, market: Market, walk: Ints, centres: tuple[int, int], w: int) -> list[int]:
    """As `kernels.reroute` takes it, which hands back only the tidied walk."""
    first, last = (walk[(clusters.owner[walk] == centre) | (walk == w)] for centre in centres)
    room, size = np.full(2 * clusters.graph.n, first[0], np.int32), 1
    for target in (last[-1] if w == NONE else w, last[-1]):
        size = kernels.descend(market, np.int64(target), room, size)
    return list(room[:size].tolist())
