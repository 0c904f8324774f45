"""The written proof beside an argument, by real keys and clicks."""

import networkx as nx
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QTextDocument
from PySide6.QtTest import QTest

import stretchlab as sl
from stretchlab.proofs import written_proofs
from stretchlab_gui.drawing.theme import mix
from stretchlab_gui.drawing.typeset import typeset
from stretchlab_gui.model.setup import build, example_setup
from tests.features.test_arguments import NAME, go


def words(text):
    page = QTextDocument()
    page.setHtml(typeset(text))
    return page.toPlainText()


def click_claim(user, key):
    view = user.widget("proof")
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.box_of(key).center().toPoint())
    user.wait()


def test_the_proof_opens_only_when_asked_for_and_leaves_with_the_argument(launch):
    user = launch(NAME)
    go(user, "End")
    width = user.space.canvas.width()
    user.click("AG", "M")
    assert not user.widget("closeTab").isVisible() and user.space.canvas.width() == width
    go(user, "Q")
    assert user.widget("proof").isVisible() and user.widget("closeTab").isChecked()
    go(user, "V")
    where = user.window.point_of("A")
    user.click("U")
    assert user.window.point_of("A") == where
    user.press_button("settingsTab")
    assert not user.widget("proof").isVisible() and user.space.left.currentIndex() == 0
    user.press_button("smallTab")
    user.wait()
    assert words(written_proofs(NAME)["small"].theorem) in user.widget("proof").toPlainText()
    go(user, "Esc")
    assert not user.widget("smallTab").isVisible() and user.space.canvas.width() == width


def test_each_step_lights_and_opens_its_own_claim(launch):
    user = launch(NAME)
    go(user, "B")
    view, theme, lit = user.widget("proof"), user.space.preferences.theme, []
    while True:
        opened = [c for c in written_proofs(NAME)["small"].claims if words(c.why[0]) in view.toPlainText()]
        assert [claim.key for claim in opened] == [
            key for key in [user.space.playback.snapshot.moment.claim] if key
        ]
        for claim in opened:
            corner = view.viewport().mapTo(user.window, QPoint(3, round(view.box_of(claim.key).center().y())))
            assert user.sees(mix(theme.panel, theme.orange, 0.2), corner)
            lit.append(claim.key)
        if user.position == len(user.space.playback.timeline) - 1:
            break
        go(user, "Right")
    assert list(dict.fromkeys(lit)) == [claim.key for claim in written_proofs(NAME)["small"].claims]
    user.press_button("wholeProof")
    assert all(words(claim.why[0]) in view.toPlainText() for claim in written_proofs(NAME)["small"].claims)
    user.press_button("copyProof")
    assert QGuiApplication.clipboard().text() == written_proofs(NAME)["small"].as_text()


def test_a_click_on_another_case_finds_a_pair_for_it(launch):
    user = launch(NAME)
    go(user, "End")
    user.click("AG", "M")
    go(user, "Q")
    click_claim(user, "all-light")
    graph, pair = user.run.graph, user.space.playback.snapshot.pair
    assert all(min(graph.degrees[[x, y]]) <= 7 for x, y in zip(pair.path, pair.path[1:], strict=False))
    assert user.space.reading.lit == "all-light"


def test_a_case_that_the_graph_lacks_is_offered_on_an_example(launch):
    user = launch(sl.build(NAME, nx.path_graph(4), threshold=2))
    go(user, "Q")
    click_claim(user, "by-a-root")
    view = user.widget("proof")
    assert "No pair that was tried draws it" in view.toPlainText() and user.run.graph.n == 4
    link = view.cursorRect(view.document().find("an example")).center() - QPoint(8, 0)
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=link)
    user.wait()
    assert user.run.graph.n > 4 and user.space.reading.lit == "by-a-root" and user.space.canvas.diagram
    user.press_button("proofBack")
    user.wait()
    assert user.run.graph.edges.tolist() == [[0, 1], [1, 2], [2, 3]] and user.run.params.threshold == 2


def test_the_presenter_shows_it_and_a_lesson_keeps_its_column(launch):
    user = launch(NAME)
    go(user, "B", "F5")
    assert user.widget("presenterProof").isVisible()
    assert words(written_proofs(NAME)["small"].theorem) in user.widget("presenterProof").toPlainText()
    go(user, "F5", "L")
    page = user.space.left.currentWidget()
    user.space.inquiries.step_through_query()
    user.wait()
    assert user.space.left.currentWidget() is page and not user.widget("proof").isVisible()


def test_powers_and_indices_are_set_and_signs_stay_text():
    assert typeset("d_H<n^(1+k)") == "d<sub>H</sub>&lt;n<sup>1+k</sup>"
    assert typeset("A_(i+1)^2") == "A<sub>i+1</sub><sup>2</sup>"


def test_a_picked_sample_can_be_left_to_chance(launch):
    user = launch("baswana-sen")
    go(user, "B")
    assert "picked, not sampled" in user.space.playback.snapshot.moment.because
    assert all(line.certain for line in user.run.bill())
    user.press_button("drawAtRandom")
    user.wait()
    assert user.run.params.chance.drawn and not all(line.certain for line in user.run.bill())
    assert user.space.playback.arguing and not user.widget("drawAtRandom").isVisible()


def test_a_long_proof_can_follow_a_short_one_at_a_late_claim(launch):
    """The scroll bar then appears while the text is being changed."""
    user = launch("plus2-clusters")
    go(user, "Q", "End")
    view = user.widget("proof")
    assert not view.verticalScrollBar().isVisible()
    user.space.session.present(build(example_setup("plus6-woodruff", "tight")))
    user.wait()
    assert user.space.reading.lit == "conclusion" and view.verticalScrollBar().isVisible()
    assert view.viewport().rect().contains(view.box_of("conclusion").topLeft().toPoint() + QPoint(2, 2))


def test_a_claim_opens_the_proof_that_it_rests_on(launch):
    user = launch("thorup-zwick-on-spanner")
    go(user, "Q")
    view, sentence, ends = user.widget("proof"), user.sentence(), user.space.playback.ends
    link = view.cursorRect(view.document().find("spanner: stretch")).center() - QPoint(8, 0)
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=link)
    user.wait()
    assert user.run.construction.id == "baswana-sen" and user.space.reading.lit
    assert words(written_proofs("baswana-sen")["close"].theorem) in view.toPlainText()
    user.press_button("proofBack")
    user.wait()
    assert (user.run.construction.id, user.space.playback.ends) == ("thorup-zwick-on-spanner", ends)
    assert user.sentence() == sentence and not user.widget("proofBack").isVisible()
