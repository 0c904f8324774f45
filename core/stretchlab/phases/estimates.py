"""The first and last steps of oracles whose aim is to save searching rather than space."""

from collections.abc import Sequence

from stretchlab.distance_table import DistanceTable
from stretchlab.graph import Graph
from stretchlab.structure import Promise
from stretchlab.trace import Moment, Recorder
from stretchlab.wording import num, plural


def begin_estimates(graph: Graph, promise: Promise, trace: Recorder) -> None:
    """Uses the line `start`."""
    trace.phase("Start")
    says = (
        f"Exact distances take a search from every vertex: up to {num(graph.n)} × {num(graph.m)} = "
        f"{plural(graph.n * graph.m, 'edge')} to scan. Can estimates be had with less searching?"
    )
    trace.step("start", Moment(says, because=f"In return a distance d may be reported as up to {promise}."))


def end_estimates(graph: Graph, tables: Sequence[DistanceTable], promise: Promise, trace: Recorder) -> int:
    """Uses the line `done`, and returns its step."""
    trace.phase("Done")
    scanned, stored = sum(table.edges_scanned for table in tables), sum(table.size for table in tables)
    says = (
        f"The searches scanned {plural(scanned, 'edge')}, against up to {num(graph.n * graph.m)} for exact "
        f"distances, and stored {plural(stored, 'distance')}."
    )
    saving = (
        "The saving is in time, not space"
        if scanned < graph.n * graph.m
        else "It takes a denser graph to save time"
    )
    return trace.step(
        "done", Moment(says, because=f"{saving}. A distance d is reported as at most {promise}.")
    )
