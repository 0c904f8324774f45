"""The parameter h of the spanners that call a vertex of degree h or more heavy."""

from collections.abc import Callable
from dataclasses import replace

from stretchlab.graph import Graph
from stretchlab.parameters import Number
from stretchlab.params import Params
from stretchlab.phases.cluster_parameters import cluster_size


def heavy_degree(formula: str, value: Callable[[Graph, Params], float]) -> Number:
    """Its default is `value` rounded up."""
    return replace(
        cluster_size(formula, value),
        label="Heavy degree h",
        meaning=f"A vertex of degree h or more is heavy. The paper takes {formula}.",
        why="The chance of being sampled is divided by h.",
    )
