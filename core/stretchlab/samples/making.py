"""What every sample shares: its labels, and a drawing if its family has none."""

from dataclasses import replace
from typing import Any

from stretchlab.arrays import Floats
from stretchlab.graph import Graph
from stretchlab.labels import letters
from stretchlab.samples.layout import stress_layout
from stretchlab.simplify import simple_graph

MOST_LETTERED = 200


def drawn_graph(name: str, n: int, ends: Any, positions: Floats | None = None, weights: Any = None) -> Graph:
    labels = tuple(map(letters, range(n))) if n <= MOST_LETTERED else range(n)
    graph = simple_graph(labels, ends, weights, positions=positions, name=name)
    return laid_out(graph) if positions is None else graph


def laid_out(graph: Graph) -> Graph:
    return replace(graph, positions=stress_layout(graph))
