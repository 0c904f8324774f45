"""Glides between the map and the diagrams, and the arguments of a large run."""

import statistics
import time
from collections.abc import Iterator
from functools import partial

import numpy as np

import stretchlab as sl
from benchmarks.drawing import FRAME, shown, timed
from benchmarks.figures import Figure
from benchmarks.windows import opened, settle
from stretchlab import catalogue
from stretchlab.analysis.work_growth import work_against_n
from stretchlab.runs.arguments import QUICK, SMALL, Argument
from stretchlab.runs.timeline import Timeline
from stretchlab.samples import families
from stretchlab_gui.model.opening import Request
from stretchlab_gui.window import Window

GROWTH = {"thorup-zwick": 2.5, "baswana-sen-oracle": 2, "plus2-buckets": 2}


def glide_frames(window: Window, timeline: Timeline) -> list[float]:
    """Every frame of the glide from the map to the diagram, for each step after the build that has one."""
    playback, canvas, times = window.space.playback, window.space.canvas, list[float]()
    for position in range(timeline.last_built + 1, len(timeline)):
        playback.take_up(timeline, position)
        if playback.snapshot and playback.snapshot.has_diagram:
            playback.show_diagrams(True)
            times += timed(partial(canvas.show_progress, share) for share in np.linspace(0, 1, 9)[1:])
    return times


def glides() -> Iterator[Figure]:
    window, medians = opened(Request()), dict[str, float]()
    for construction in catalogue.IDS:
        window.space.session.load_example(construction)
        settle(window)
        run = window.space.shown.run
        window.space.inquiries.step_through_query()  # So that the written proof is open, as it would be.
        settle(window)
        timelines = Timeline(run, run.construction.demo.pair or ()), Timeline(run, (), Argument(SMALL))
        medians[construction] = statistics.median(t for each in timelines for t in glide_frames(window, each))
    slowest = max(medians, key=medians.__getitem__)
    name = f"frame of a glide, slowest demo ({slowest})"
    yield Figure(name, medians[slowest], "s", "a frame at 60 Hz", FRAME, times_better=1)
    window.close()


def large_arguments() -> Iterator[Figure]:
    roads = families.road_map(100_000)
    for construction, settings in (("thorup-zwick", {"k": 3}), ("greedy", {}), ("baswana-sen", {})):
        window = shown(sl.build(construction, roads, weight="weight", **settings))
        space, name = window.space, f"{construction}, {roads.n:,} vertices"
        space.preferences["motion"] = False
        for title in (SMALL, QUICK):
            began = time.perf_counter()
            space.inquiries.argue(Argument(title))
            settle(window)
            yield Figure(f"“{title}” appears, {name}", time.perf_counter() - began, "s", at_most=1)
            assert space.playback.timeline
            later = range(space.playback.position, len(space.playback.timeline))
            yield Figure(
                "its slowest step", max(timed(partial(window.seek, s) for s in later)), "s", at_most=1
            )
        space.playback.set_ends((0, roads.n // 2))
        straighten = partial(space.playback.show_diagrams, True)
        yield Figure(f"a query is straightened, {name}", timed([straighten])[0], "s", at_most=1)
        window.close()


def measure() -> Iterator[Figure]:
    yield from glides()
    yield from large_arguments()
    for construction, theory in GROWTH.items():
        exponent = work_against_n(construction, {})[0].exponent or 0
        yield Figure(
            f"exponent of counted work on G(n, 1/2), {construction}", exponent, "", f"theory: {theory}"
        )
