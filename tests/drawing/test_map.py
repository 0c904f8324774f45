"""What keeps a crowded map legible."""

from dataclasses import replace

import networkx as nx
import numpy as np

import stretchlab as sl
from stretchlab.runs.timeline import Timeline
from stretchlab.samples import families
from stretchlab.trace import Badges
from stretchlab_gui.drawing.edges import edge_lines
from stretchlab_gui.drawing.painter import text_width
from stretchlab_gui.drawing.shapes import Labels
from stretchlab_gui.drawing.vertices import vertex_shapes
from tests.drawing.test_diagrams import projection_of


def boxes_of(labels):
    for (x, y), text in zip(labels.points, labels.texts, strict=True):
        width = text_width(text, labels.size, labels.bold)
        left = x if labels.anchor == "start" else x - width / 2
        yield left, y - 0.4 * labels.size, left + width, y + 0.4 * labels.size


def test_badges_keep_off_long_names(qapp):
    roads = families.road_map()
    run = sl.build("greedy", replace(roads, labels=tuple(f"Town {label}" for label in roads.labels)))
    badges = Badges(np.arange(roads.n), roads.degrees, "Degree")
    texts = [each for each in vertex_shapes(projection_of(run), [badges], None) if isinstance(each, Labels)]
    names, numbers = (
        [box for each in texts if bool(each.plate) == plated for box in boxes_of(each)]
        for plated in (False, True)
    )
    assert len(names) > 20 and len(numbers) > 20
    assert not any(
        a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a in names for b in numbers
    )


def test_the_edges_behind_a_path_fade_only_in_a_tangle(qapp):
    def opacity(run, ends):
        timeline = Timeline(run, ends)
        frame = timeline.snapshot(len(timeline) - 1).frame
        return edge_lines(projection_of(run), frame, np.ones(run.graph.m, bool))[-1].opacity

    tangle = sl.build("greedy", nx.gnp_random_graph(40, 0.5, seed=1))
    assert opacity(sl.demo("greedy"), (0, 9)) == opacity(tangle, ()) == 1
    assert opacity(tangle, (0, 9)) < 0.6
