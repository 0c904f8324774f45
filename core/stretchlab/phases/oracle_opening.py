"""An oracle's first step, which poses the problem, and its last. It saves either space or searching."""

from collections.abc import Sequence

from stretchlab.base.wording import num, plural, product
from stretchlab.engine.structure import Promise, Structure
from stretchlab.graph import Graph
from stretchlab.kernels.trees import arcs_within_reach
from stretchlab.stores.distance_table import DistanceTable
from stretchlab.trace import Moment, Recorder


def all_pairs(graph: Graph) -> int:
    return graph.n * (graph.n - 1) // 2


def full_table(graph: Graph) -> int:
    """The cells of the n × n table. An oracle is counted alike: d(u, v) at both ends, and d(v, v) too."""
    return graph.n**2


def table_to_beat(graph: Graph, promise: Promise) -> tuple[int, str]:
    """`full_table` and its name; or, for an oracle that answers only between sources, their table."""
    if promise.ends is None:
        return full_table(graph), "the full table"
    return len(promise.ends) ** 2, "the sources’ table"


def begin_oracle(graph: Graph, promise: Promise, trace: Recorder) -> None:
    """Uses the line `start`."""
    problem = (
        f"A table of all distances between {plural(graph.n, 'vertex')} would hold {num(graph.n)} × "
        f"{num(graph.n)} = {plural(full_table(graph), 'entry', 'entries')}. Can an oracle do with fewer?"
    )
    _begin(problem, promise, trace)


def end_oracle(graph: Graph, oracle: Structure, trace: Recorder, counting: str = "") -> None:
    """Uses the line `done`. `counting` says how the oracle is counted, if not as the table is."""
    cells = full_table(graph)
    result = f"The oracle stores {plural(oracle.size, 'distance')}, against {num(cells)} in the full table."
    remark = counting if oracle.size < cells else "It saves nothing on this graph with these parameters."
    _end(result, remark, oracle.promise, trace)


def begin_estimates(graph: Graph, promise: Promise, trace: Recorder) -> None:
    """`begin_oracle`, where the aim is to save searching."""
    problem = (
        "Exact distances take a search from every vertex, which looks at each edge from both ends: up to "
        f"{product(graph.n, 2 * graph.m)} looks. Can estimates be had with fewer?"
    )
    _begin(problem, promise, trace)


def end_estimates(graph: Graph, tables: Sequence[DistanceTable], promise: Promise, trace: Recorder) -> int:
    """`end_oracle`, where the aim is to save searching. Returns its step."""
    # Both sides count every edge within a search's reach, so neither gains by stopping early.
    own, exact = sum(table.within_reach for table in tables), arcs_within_reach(graph.adjacency)
    searches, stored = sum(len(table.sources) for table in tables), sum(table.size for table in tables)
    result = (
        f"{plural(searches, 'search', 'searches')} had at most {plural(own, 'look')} "
        "at an edge to make, against "
        f"{num(exact)} for exact distances. The oracle stores {plural(stored, 'distance')}."
    )
    remark = (
        "So it saves searching, at the price of choosing where to search."
        if own < exact
        else "So it saves no searching on this graph."
    )
    return _end(result, remark, promise, trace)


def _begin(problem: str, promise: Promise, trace: Recorder) -> None:
    trace.phase("Start")
    because = f"In return a distance d may be reported as up to {promise}."
    trace.step("start", Moment(problem, because="This one allows no error." if promise.is_exact else because))


def _end(result: str, remark: str, promise: Promise, trace: Recorder) -> int:
    trace.phase("Done")
    reported = "exactly" if promise.is_exact else f"as at most {promise}"
    because = f"{remark} A distance d is reported {reported}.".lstrip()
    return trace.step("done", Moment(result, because=because))
