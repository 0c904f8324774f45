"""Reading a list of a million edges, whose vertices are numbers or names."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

from benchmarks.figures import Figure, seconds
from stretchlab.formats import read_graph

VERTICES, EDGES = 200_000, 1_000_000
MOST_SECONDS, MOST_MEGABYTES = 3, 500

# On Linux a child inherits its parent's ru_maxrss, so the peak comes from /proc where there is one.
_PEAK_MEGABYTES = """
import pathlib, re, resource, sys
from stretchlab.formats import read_graph
read_graph(sys.argv[1])
status = pathlib.Path("/proc/self/status")
if status.exists():
    print(int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]) * 1024 / 1e6)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6)
"""


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for kind, prefix, separator in (("numbered", "", " "), ("named", "station-", ",")):
            path = Path(folder, f"{kind}.txt")
            _write_edges(path, prefix, separator)
            work = f"Read 1,000,000 weighted edges, {kind} vertices"
            ours = seconds(partial(read_graph, path), repeats=2, warm=False)
            peer = partial(nx.read_edgelist, path, delimiter=separator, data=[("weight", float)])
            theirs = seconds(peer, repeats=1, warm=False)
            yield Figure(work, ours, "s", "networkx.read_edgelist", theirs, at_most=MOST_SECONDS)
            if sys.platform != "win32":
                yield Figure(f"{work}: peak memory", _peak_megabytes(path), "MB", at_most=MOST_MEGABYTES)


def _write_edges(path: Path, prefix: str, separator: str) -> None:
    random = np.random.default_rng(1)
    ends, weights = (
        random.integers(VERTICES, size=(2, EDGES)).tolist(),
        random.uniform(1, 100, EDGES).tolist(),
    )
    with path.open("w") as file:
        for u, v, weight in zip(*ends, weights, strict=True):
            file.write(f"{prefix}{u}{separator}{prefix}{v}{separator}{weight:.3f}\n")


def _peak_megabytes(path: Path) -> float:
    """Of a fresh interpreter that does nothing else."""
    return float(subprocess.check_output([sys.executable, "-c", _PEAK_MEGABYTES, path]))
