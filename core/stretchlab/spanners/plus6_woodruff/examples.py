"""A graph that shows what the demo does not: two levels of degree, and a sample that the check must mend."""

from stretchlab.graph import Graph
from stretchlab.samples.families import king
from stretchlab.samples.textbook import small_graph, without_e


def grid_and_strip() -> Graph:
    """A 3×4 king's grid, with degrees up to 8, that runs on into a strip of triangles."""
    strip = [(u, v) for u in range(12, 18) for v in (u + 1, u + 2) if v < 18]
    edges = [*king(3, 4).edges.tolist(), (3, 12), (7, 12), (7, 13), (11, 13), *strip]
    places = [(float(column), float(-row)) for row in range(3) for column in range(4)]
    places += [(4 + number / 2, -0.5 - number % 2) for number in range(6)]
    return without_e(small_graph(" ".join(f"{u}-{v}" for u, v in edges), "Two levels, and a repair", places))
