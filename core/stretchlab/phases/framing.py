"""The first step of every run, which poses the problem, and an oracle's last."""

from stretchlab.graph import Graph
from stretchlab.structure import Promise, Structure
from stretchlab.trace import Moment, Recorder
from stretchlab.wording import num, plural


def all_pairs(graph: Graph) -> int:
    return graph.n * (graph.n - 1) // 2


def begin_oracle(graph: Graph, promise: Promise, trace: Recorder) -> None:
    """Uses the line `start`."""
    trace.phase("Start")
    says = (
        f"A table of all distances between {plural(graph.n, 'vertex')} would hold "
        f"{plural(all_pairs(graph), 'entry', 'entries')}. Can an oracle do with fewer?"
    )
    trace.step("start", Moment(says, because=f"In return it may report a distance d as up to {promise}."))


def end_oracle(graph: Graph, oracle: Structure, trace: Recorder) -> None:
    """Uses the line `done`."""
    trace.phase("Done")
    says = (
        f"The oracle stores {plural(oracle.size, 'distance')}, against {num(all_pairs(graph))} for all pairs."
    )
    saving = "" if oracle.size < all_pairs(graph) else "It saves nothing here; the saving grows with n. "
    trace.step("done", Moment(says, because=f"{saving}A distance d is reported as at most {oracle.promise}."))
