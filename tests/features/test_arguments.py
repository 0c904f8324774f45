"""The bill, the work and the diagrams, by real keys and clicks."""

import networkx as nx
import numpy as np
from PySide6.QtCore import QPoint

import stretchlab as sl
from stretchlab.formats.document import read_document, write_document
from stretchlab.samples import sample
from stretchlab.scene import Document

NAME = "plus2-hitting-set"


def go(user, *keys):
    for key in keys:
        user.press(key)
        user.wait()


def test_a_query_straightens_and_goes_back_to_the_map(launch):
    user = launch("thorup-zwick")
    go(user, "End")
    user.click("F", "O")
    on_map, labels = user.pixels(user.space.canvas), user.run.query("F", "O").path
    user.press_button("diagramSwitch")
    points = [user.window.point_of(label) for label in labels]
    assert len({point.y() for point in points}) == 1
    assert [point.x() for point in points] == sorted(point.x() for point in points)
    assert user.sees(user.space.preferences.theme.green, user.middle_of(*labels[:2]))
    go(user, "V")
    assert np.array_equal(user.pixels(user.space.canvas), on_map)


def test_pointing_in_the_inset_lights_the_vertex_in_the_diagram(launch, qtbot):
    user = launch("thorup-zwick")
    go(user, "End")
    user.click("F", "O")
    go(user, "V")
    canvas, vertex = user.space.canvas, user.run.graph.index.of("F")
    canvas.hover(None)
    sky, spot = user.space.preferences.theme.sky, user.window.point_of("F")
    assert not user.sees(sky, spot, reach=24)
    qtbot.mouseMove(canvas, QPoint(*map(round, canvas.diagram.inset_point(vertex).tolist())))
    assert canvas.hovered == vertex and user.sees(sky, spot, reach=24)


def test_the_bill_fills_in_and_takes_a_clicked_payer(launch):
    user = launch(NAME)
    bill, (light, trees) = user.widget("bill"), user.run.bill()
    assert bill.accessibleDescription() == f"{light.name}: 0, {trees.name}: 0"
    user.click_at(bill.mapTo(user.window, QPoint(20, 8)))
    user.wait()
    assert bill.accessibleDescription() == f"{light.name}: {light.count}, {trees.name}: {trees.count}"
    assert f"“{light.name}” comes to {light.count} edges" in user.sentence()
    payer, degree = min(user.run.graph.to_networkx().degree, key=lambda each: each[1])
    user.click(payer)
    user.wait()
    assert f"{payer} is light, with {degree} edges" in user.sentence()
    go(user, "Esc")
    assert user.space.playback.timeline.argument is None and user.position == len(user.run.steps) - 1


def test_the_slider_moves_the_piles_and_keeps_the_place(launch):
    user = launch(NAME)
    go(user, "B", "End")
    before, slider = user.run, user.widget("balance")
    slider.setValue(slider.value() + 3)
    user.wait()
    assert user.run.params.threshold == before.params.threshold + 3
    assert user.run.bill()[0].count > before.bill()[0].count
    assert user.space.canvas.diagram and user.position == len(user.space.playback.timeline) - 1


def test_a_step_of_an_argument_is_saved_and_opens_again(launch, tmp_path):
    user = launch(NAME)
    go(user, "K", "Right")
    write_document(Document((user.space.playback.scene(),)), path := tmp_path / "quick.stretch")
    assert read_document(path).scenes[0].diagram
    assert launch(path).sentence() == user.sentence()


def test_predict_mode_starts_on_the_small_example(launch):
    user = launch(NAME)
    go(user, "P")
    user.wait()
    assert user.run.graph.n <= 16 and user.space.canvas.tool.predictor.open


def test_the_worst_pair_of_a_large_graph_comes_into_view(launch):
    user = launch(sl.build("greedy", sample("road", 3000)))
    go(user, "W")
    canvas, pair = user.space.canvas, user.space.playback.timeline.pair
    points = canvas.projection.points[pair.path + pair.route]
    assert (points > 0).all() and (points < (canvas.width(), canvas.height())).all()
    assert np.ptp(points, axis=0).max() > 100


def test_the_card_shows_long_names_whole(launch):
    user = launch(sl.build("greedy", nx.Graph([("Kaiserslautern", "Saarbruecken")])))
    user.click("Kaiserslautern", "Saarbruecken")
    user.wait()
    for field in map(user.widget, ("fromVertex", "toVertex")):
        field.setCursorPosition(0)
        assert field.cursorPositionAt(QPoint(field.width() - 2, field.height() // 2)) == len(field.text())


def test_the_work_experiment_fits_exponents(launch):
    user = launch(NAME)
    go(user, "X", "Alt+6")
    assert "A search from every vertex: n^(3.00)" in user.widget("work").view.accessibleDescription()


def test_another_case_goes_round_the_cases_of_the_proof(launch):
    user = launch("plus6-bkmp")
    go(user, "Q")
    pair = user.space.playback.timeline.pair
    assert 3 <= pair.exact < pair.reported and user.space.canvas.diagram
    cases = set()
    for _ in range(6):
        cases.add(frozenset(step.line for step in user.space.playback.timeline.query))
        user.press_button("anotherCase")
        user.wait()
    assert len(cases) >= 3
    playback, listing = user.space.playback, user.run.construction.query_code
    unused = max(set().union(*cases) - {step.line for step in playback.timeline.query})
    playback.run_to_line(listing, unused)
    user.wait()
    assert unused in {step.line for step in playback.timeline.query}


def test_the_row_that_a_query_looks_up_is_in_sight(launch):
    user = launch(sl.build("thorup-zwick", sample("road", 400), p=0.2))
    go(user, "End", "W", "Q")
    table, playback, looked_up = user.widget("stored"), user.space.playback, []
    for _ in range(len(playback.timeline.query)):
        moment = playback.snapshot.moment
        stored = [entry.vertex for entry in user.run.structure.entries(moment.table or 0)]
        if moment.table is not None and moment.row in stored:
            looked_up.append(row := stored.index(moment.row))
            assert table.viewport().rect().contains(table.visualRect(table.model().index(row, 0)))
        go(user, "Right")
    assert max(looked_up) > table.viewport().height() / table.rowHeight(0)
