"""How long the UI thread is kept from its events while work goes on, and how soon Cancel takes hold."""

import itertools
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer

from benchmarks.figures import Figure
from benchmarks.windows import opened
from stretchlab.formats import write_graph
from stretchlab.samples import families
from stretchlab_gui import app
from stretchlab_gui.model.opening import Request
from stretchlab_gui.window import Window


def ticks_until(done: Callable[[], bool]) -> list[float]:
    """The moments at which a 2 ms timer got to run, until a little after the work is done."""
    loop, timer, ticks = QEventLoop(), QTimer(interval=2), [time.perf_counter()]
    afterwards = itertools.count()

    def tick() -> None:
        ticks.append(time.perf_counter())
        if done() and next(afterwards) > 20:
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    loop.exec()
    timer.stop()
    return ticks


def longest_stall(window: Window) -> float:
    ticks = ticks_until(lambda: not window.space.jobs.running)
    assert not window.space.banners.text("problem"), window.space.banners.text("problem")
    return max(later - earlier for earlier, later in itertools.pairwise(ticks))


def first_compilation_stall() -> float:
    window = app.start(Request())
    ticks_until(lambda: True)  # The window's own first painting is no part of it.
    return longest_stall(window)


def time_to_cancel(window: Window, request: Request, after: float) -> float:
    """Until the worker's thread has ended. The window itself is free at once."""
    window.space.session.load("Reading", request)
    began = time.perf_counter()
    ticks_until(lambda: time.perf_counter() > began + after)
    began = time.perf_counter()
    window.space.jobs.cancel()
    for thread in threading.enumerate():
        if thread.name == "stretchlab-build":
            thread.join()
    return time.perf_counter() - began


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        script = "from benchmarks import responsiveness; print(responsiveness.first_compilation_stall())"
        cold = {**os.environ, "NUMBA_CACHE_DIR": folder, "XDG_CONFIG_HOME": folder}
        stall = float(subprocess.check_output([sys.executable, "-c", script], env=cold))
        yield Figure("longest stall during the first compilation", stall, "s", at_most=0.1)

        path = Path(folder, "roads.csv")
        write_graph(replace(families.road_map(100_000), positions=None), path)
        window, request = opened(Request()), Request(str(path), settings={"k": "3"})
        began = time.perf_counter()
        window.space.session.load("Reading", request)
        stall, whole = longest_stall(window), time.perf_counter() - began
        yield Figure("read, lay out, build (k = 3) and draw 100,000 vertices", whole, "s")
        yield Figure("longest stall meanwhile", stall, "s", at_most=0.1)
        slowest = max(time_to_cancel(window, request, whole * share / 10) for share in range(1, 9))
        yield Figure("Cancel to the worker's end, slowest of 8 moments", slowest, "s", at_most=0.5)
