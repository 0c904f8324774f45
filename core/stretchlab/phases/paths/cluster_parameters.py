"""The parameters that the additive spanners share."""

import math
from collections.abc import Callable
from dataclasses import replace

from stretchlab.engine.parameters import Number
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import log_n


def cluster_size(formula: str, value: Callable[[Graph, Params], float]) -> Number:
    """h, whose default is `value` rounded up."""
    return Number(
        "h",
        "Cluster size, h",
        f"A cluster needs at least h members. A lower h allows more clusters. The paper takes {formula}.",
        lambda graph, params: max(1, math.ceil(value(graph, params) - 1e-9)),
        least=1,
        why="A cluster needs a member.",
    )


def heavy_degree(formula: str, value: Callable[[Graph, Params], float]) -> Number:
    """Its default is `value` rounded up."""
    return replace(
        cluster_size(formula, value),
        label="Heavy degree, h",
        meaning=f"A vertex of degree h or more is heavy. The paper takes {formula}.",
        why="The chance of being sampled is divided by h.",
    )


TAU = Number(
    "tau",
    "Expensive from, τ",
    "A tree serves each path of which clustering left out τ edges or more. The paper takes n·log n / h².",
    lambda graph, params: max(graph.n, 1) * log_n(graph) / params.h**2,
    whole=False,
    above_least=True,
    why="A path that lacks nothing may meet no cluster, so no tree could serve it.",
)
