"""Every construction, warm and with its trace: on its demo, and with default parameters elsewhere."""

from collections.abc import Callable, Iterator
from functools import partial

import stretchlab
from benchmarks.figures import Figure, seconds
from benchmarks.graphs import random_graph
from stretchlab import catalogue
from stretchlab.samples.families import band


def measure() -> Iterator[Figure]:
    for construction in catalogue.IDS:
        stretchlab.demo(construction)
    yield from _slowest("its demo, with making the graph", stretchlab.demo, 0.1)
    for name, graph, limit in (
        ("a random graph", random_graph(200, 2_000), 1),
        ("a random graph", random_graph(200, 10_000), 1),
        ("a band", band(200, 4), 1),
        ("a random graph", random_graph(1_000, 20_000), 10),
        ("a band", band(1_000, 21), 10),
    ):
        where = f"{name}, {graph.n:,} vertices and {graph.m:,} edges"
        yield from _slowest(where, partial(stretchlab.build, graph=graph), limit)


def _slowest(where: str, build: Callable[[str], object], limit: float) -> Iterator[Figure]:
    """A figure for the slowest construction, and one for each other that misses the limit."""
    times = {each: seconds(partial(build, each), 2, warm=False) for each in catalogue.IDS}
    slowest, *others = sorted(times, key=times.__getitem__, reverse=True)
    yield Figure(f"Slowest of the {len(times)} on {where}: `{slowest}`", times[slowest], "s", at_most=limit)
    for each in others:
        if times[each] > limit:
            yield Figure(f"`{each}` on {where}", times[each], "s", at_most=limit)
