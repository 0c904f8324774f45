"""From the command to a window that shows the first demo, with the kernels already compiled."""

import subprocess
import sys
import time
from collections.abc import Iterator

from benchmarks.figures import Figure

OURS = """
import sys
from PySide6.QtCore import QTimer
from stretchlab_gui import app, cli
start = app.start
def timed(request):
    window = start(request)
    def drawn(_):
        window.repaint()
        print("ready", flush=True)
        QTimer.singleShot(0, window.close)
    window.space.session.opened.connect(drawn)
    return window
app.start = timed
cli.main()
"""
BARE = """
import pyqtgraph
app = pyqtgraph.mkQApp()
plot = pyqtgraph.plot()
plot.repaint()
print("ready", flush=True)
"""


def until_ready(script: str) -> float:
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout and process.stdout.readline().strip() == "ready"
        return time.perf_counter() - began


def measure() -> Iterator[Figure]:
    ours, bare = (sorted(until_ready(script) for _ in range(5))[2] for script in (OURS, BARE))
    yield Figure("warm start to the first demo drawn", ours, "s", "an empty pyqtgraph plot", bare, at_most=2)
