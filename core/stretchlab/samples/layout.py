"""Where to draw the vertices of a graph."""

import numpy as np

from stretchlab.arrays import Floats
from stretchlab.graph import Graph
from stretchlab.samples.shapes import ring


def drawing_positions(graph: Graph) -> Floats:
    return stress_layout(graph) if graph.positions is None else np.array(graph.positions)


def stress_layout(graph: Graph) -> Floats:
    return ring(graph.n)
