"""Every diagram of every construction lies within its picture, and no two of its vertices collide."""

import itertools
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.runs.arguments import ARGUMENTS, SMALL, Argument
from stretchlab.runs.timeline import Timeline
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened, UnfoldedTree
from stretchlab_gui.drawing.compose import shapes_of
from stretchlab_gui.drawing.diagrams.compose import lay_out
from stretchlab_gui.drawing.geometry import geometry_of
from stretchlab_gui.drawing.motion import Motion
from stretchlab_gui.drawing.painter import text_width
from stretchlab_gui.drawing.projection import Projection, whole_view
from stretchlab_gui.drawing.shapes import Labels
from tests.catalogue.checker import random_graph, some_pairs

SIZE = 800, 440


def projection_of(run):
    geometry = geometry_of(run.graph)
    return Projection(geometry, run.graph, whole_view(geometry, *SIZE))


def diagram_frames(timeline):
    snapshots = (timeline.snapshot(each) for each in range(timeline.last_built + 1, len(timeline)))
    return [snapshot.as_diagram().frame for snapshot in snapshots if snapshot.has_diagram]


def texts_of(shapes):
    return [text for shape in shapes if isinstance(shape, Labels) for text in shape.texts]


def check_fits(projection, frame):
    board = lay_out(projection, frame).board
    for spot in board.spots:
        assert spot.radius <= spot.x <= SIZE[0] - spot.radius and 0 < spot.y < SIZE[1], frame.diagram
    for a, b in itertools.combinations(board.spots, 2):
        assert np.hypot(a.x - b.x, a.y - b.y) >= 0.9 * (a.radius + b.radius), (a, b, frame.diagram)
    for shape in board.shapes:
        if isinstance(shape, Labels) and shape.anchor == "start":
            (x, y), text = shape.points[0], shape.texts[0]
            assert 0 <= x <= SIZE[0] - text_width(text, shape.size, shape.bold) and 0 < y < SIZE[1], text
    assert not any(ord(sign) in range(0xE000, 0xE004) for text in texts_of(board.shapes) for sign in text)


@pytest.mark.parametrize("name", catalogue.IDS)
def test_every_query_and_argument_fits(name, qapp):
    construction = catalogue.find(name)
    for run in (sl.demo(name), sl.build(name, random_graph(2, construction.takes_weights))):
        projection = projection_of(run)
        timelines = [Timeline(run, pair) for pair in some_pairs(run.graph.n, 6)]
        for timeline in [*timelines, *(Timeline(run, (), Argument(title)) for title in ARGUMENTS)]:
            frames, pair = diagram_frames(timeline), timeline.pair
            if pair and len(pair.path) > 1:
                assert any(isinstance(frame.diagram, Straightened) for frame in frames), pair
            for frame in frames:
                check_fits(projection, frame)


@pytest.fixture(scope="module")
def long_path():
    run = sl.build("greedy", nx.path_graph(90))
    return projection_of(run), run.frame(-1)


def test_a_long_path_folds_and_its_folds_add_up(long_path, qapp):
    projection, frame = long_path
    frame = replace(frame, diagram=Straightened(range(90), [Leg(range(40, 43), "here")]))
    board = lay_out(projection, frame).board
    shown = [spot.vertex for spot in sorted(board.spots, key=lambda spot: spot.x)]
    assert shown == sorted(shown) and {0, 40, 42, 89} <= set(shown) and len(shown) < 20
    assert len({spot.y for spot in board.spots}) == 1
    folds = [text for text in texts_of(board.shapes) if "…" in text]
    assert folds == [f"… {b - a} edges …" for a, b in itertools.pairwise(shown) if b - a > 1]
    assert "d = 89" in texts_of(board.shapes)


def test_a_long_line_up_keeps_the_vertex_that_stops_it(long_path, qapp):
    projection, frame = long_path
    frame = replace(frame, diagram=LineUp([Line(range(90), range(90), 70, "the ball")]))
    board = lay_out(projection, frame).board
    shown = [spot.vertex for spot in board.spots]
    assert {0, 69, 70} <= set(shown)
    assert f"… {70 - sum(vertex < 70 for vertex in shown)} more …" in texts_of(board.shapes)


def test_a_wide_tree_shows_a_part_and_says_so(qapp):
    run = sl.build("greedy", nx.star_graph(80))
    frame = replace(run.frame(-1), diagram=UnfoldedTree(range(81), [-1] + [0] * 80))
    board = lay_out(projection_of(run), frame).board
    assert f"A part of the tree: {81 - len(board.spots)} more are not drawn." in texts_of(board.shapes)


def test_a_vertex_glides_straight_from_the_map_to_its_spot(qapp):
    run = sl.demo("thorup-zwick")
    projection, timeline = projection_of(run), Timeline(run, (5, 14))
    on_map = timeline.snapshot(len(timeline) - 1)
    frame = on_map.as_diagram().frame
    end = next(spot for spot in lay_out(projection, frame).board.spots if spot.vertex == 5)

    def place(frame, motion):
        named = (s for s in shapes_of(projection, frame, motion) if isinstance(s, Labels))
        return [s for s in named if list(s.texts) == [run.graph.labels[5]] and s.anchor == "middle"][
            -1
        ].points[0]

    way = np.array([end.x, end.y]) - projection.points[5]
    assert place(frame, Motion(on_map.frame, 0.25)) == pytest.approx(projection.points[5] + 0.25 * way)
    assert place(on_map.frame, Motion(frame, 0.25)) == pytest.approx(projection.points[5] + 0.75 * way)


@pytest.mark.parametrize("name", ["thorup-zwick", "greedy", "plus6-bkmp"])
def test_an_empty_graph_gets_a_sentence_and_no_diagram(name):
    timeline = Timeline(sl.build(name, nx.empty_graph(0)), (), Argument(SMALL))
    assert not diagram_frames(timeline) and "nothing to pay" in timeline.step(len(timeline) - 1).text


def test_only_what_lies_between_two_vertices_of_the_path_is_braced_below_it(qapp):
    run = sl.demo("thorup-zwick")
    frame = [*diagram_frames(Timeline(run, run.construction.demo.pair))][-1]
    board, diagram = lay_out(projection_of(run), frame).board, frame.diagram
    (line,) = {spot.y for spot in board.spots if spot.vertex in diagram.path}
    heights = {each.texts[0]: each.points[0, 1] for each in board.shapes if isinstance(each, Labels)}
    assert len(diagram.legs) == 2 and all(heights[leg.label] < line for leg in diagram.legs)
    assert heights["d = 12"] > line


def test_a_letter_of_the_proof_stands_by_its_vertex(qapp):
    run = sl.demo("plus2-hitting-set")
    frame = [*diagram_frames(Timeline(run, run.construction.demo.pair))][-1]
    board, letters = lay_out(projection_of(run), frame).board, frame.diagram.letters
    assert {tag.texts[0] for tag in board.tags} == {"u", "v", "w", "r"}
    for tag in board.tags:
        nearest = min(board.spots, key=lambda spot, tag=tag: np.hypot(*(tag.points[0] - spot[1:3])))
        assert nearest.vertex == letters[tag.texts[0]]
