"""Dragging the stretch over points in the plane, and deleting edges for the girth argument."""

from PySide6.QtCore import QPoint, Qt

import stretchlab as sl
from stretchlab.runs.lower_bounds import deleted_edges
from stretchlab.samples import sample


def test_dragging_the_stretch_thins_the_picture_on_the_way_and_is_undone_at_once(launch, qtbot):
    user = launch(sl.build("greedy", sample("points")))
    slider, before = user.widget("slider-stretch"), user.run.size
    middle, sizes = slider.height() // 2, []
    qtbot.mousePress(slider, Qt.MouseButton.LeftButton, pos=QPoint(slider.width() - 6, middle))
    for share in (0.1, 0.3, 0.6):
        qtbot.mouseMove(slider, QPoint(round(share * slider.width()), middle))
        user.wait()
        sizes.append(int(user.space.playback.snapshot.frame.kept.sum()))
    qtbot.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=QPoint(round(0.6 * slider.width()), middle))
    assert sizes[0] > sizes[1] > sizes[2] == user.run.size > before
    assert "lightness" in user.text("size")
    user.press("Ctrl+Z")
    user.wait()
    assert user.run.size == before and "stretch" not in user.run.params.given


def test_setting_k_clears_a_stretch_that_was_set(launch):
    user = launch("greedy")
    user.type_into("parameter-stretch", "1.5")
    user.wait()
    assert (user.run.params.k, user.run.structure.promise.factor) == (1, 1.5)
    user.type_into("parameter-k", "3")
    user.wait()
    assert user.run.structure.promise.factor == 5


def test_why_no_better_loads_a_fitting_graph_and_a_click_deletes_an_edge(launch):
    user = launch(sl.demo("baswana-sen"))
    user.press("Shift+B")
    user.wait()
    assert "The girth is 3" in user.sentence()
    user.press_button("fittingSample")
    user.wait()
    assert "The girth is 8" in user.sentence() and user.run.params.k == 3
    for _ in range(3):
        user.press("Right")
    user.wait()
    graph = user.run.graph
    user.click_at(user.middle_of(*(graph.labels[end] for end in graph.edges[0])))
    user.wait()
    assert "3 edges are deleted" in user.sentence()
    assert 0 in deleted_edges(graph, user.space.playback.timeline.argument.focus)
    user.press("Right")
    assert "all 45 bits" in user.sentence()


def test_an_example_gives_way_to_a_graph_of_high_girth_at_once(launch):
    user = launch("greedy")
    user.press("Shift+B")
    user.wait()
    assert "The girth is 6" in user.sentence()
    reading = user.space.reading
    assert reading.topic == "better" and user.space.left.currentIndex() != 0
    reading.show_claim("girth-four")
    user.wait()
    reading.load_example()
    user.wait()
    assert reading.lit == "girth-four" and "gives n²/4" in user.space.playback.snapshot.moment.because
