"""Ways into the features that single random actions would seldom reach.

Each yields after every action, and takes nothing for granted, since other actions come between.
"""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QInputDialog,
    QLabel,
    QMessageBox,
    QPlainTextEdit,
    QTextEdit,
    QWidget,
)

from stretchlab.runs.arguments import QUICK, SMALL
from stretchlab.runs.lower_bounds import BETTER
from stretchlab.samples import sample
from stretchlab.scene import Scene
from stretchlab_assets import FOLDER
from stretchlab_gui.features.lessons.contents import LessonRow
from stretchlab_gui.model.lesson.course import outlines, read_lesson
from stretchlab_gui.model.setup import Origin, Setup

UNCLEAR = [
    "0 4 999 999\n4 0 5 999\n999 5 0 6\n999 999 6 0\n",
    "A - B (4)\nB ? C\nC - D (1)\nA - D (2)",
    "hero,comic,rival\nA,B,C\nB,C,D\n",
]
SLIPS = ["", "\n", "\noops(", "\n1 / 0", "\n# <b>"]


def command(monkey, name):
    """A question on unsaved work is answered by letting it go."""
    if not QApplication.activeModalWidget():
        monkey.recent.append(name)
        monkey.space.commands[name].trigger()
        let_go(monkey)


def let_go(monkey):
    box = QApplication.activeModalWidget()
    if isinstance(box, QMessageBox) and (discard := box.button(QMessageBox.StandardButton.Discard)):
        discard.click()


def go_to_the_graph(monkey):
    if not monkey.space.canvas.isVisible():
        command(monkey, "escape")


def step_and_click(monkey, times):
    for _ in range(times):
        yield command(monkey, monkey.rng.choice(["forward"] * 5 + ["back", "end", "diagram"]))
        monkey.see("diagram", monkey.space.canvas.diagram)
        yield monkey.rng.choice([monkey.click_vertex, monkey.click_detail])()


def argue(monkey, name, title):
    go_to_the_graph(monkey)
    yield command(monkey, name)
    argument = monkey.space.playback.timeline.argument
    monkey.see(title, argument and argument.title == title)
    monkey.see("diagram", monkey.space.canvas.diagram)


def bill(monkey):
    yield from argue(monkey, "why_small", SMALL)
    yield monkey.see("balance", monkey.slide("balance"))
    yield monkey.see("many draws", monkey.button("drawMany"))
    if panel := monkey.any_of(QWidget, "bill"):
        yield QTest.mouseClick(panel, Qt.MouseButton.LeftButton, pos=monkey.somewhere(panel))
    yield from step_and_click(monkey, 4)


def work(monkey):
    yield from argue(monkey, "why_quick", QUICK)
    yield from step_and_click(monkey, 2)


def lower_bound(monkey):
    yield from argue(monkey, "why_better", BETTER)
    monkey.button("fittingSample")
    yield let_go(monkey)
    yield from step_and_click(monkey, 5)


def query(monkey):
    go_to_the_graph(monkey)
    yield command(monkey, "small")
    monkey.see("small example", monkey.space.shown.setup.origin.kind == "small")
    yield command(monkey, "why")
    yield from step_and_click(monkey, 2)


def proof(monkey):
    yield from argue(monkey, "why_small", SMALL)
    for _ in range(3):
        yield monkey.button(monkey.rng.choice(["closeTab", "smallTab", "quickTab", "wholeProof"]))
        if view := monkey.any_of(QTextEdit, "proof"):
            monkey.see("written proof", True)
            yield QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=monkey.somewhere(view))
    yield command(monkey, "proof")


def stretch(monkey):
    setup = Setup(Scene(sample("points", 30), "greedy"), Origin("own"))
    monkey.space.open("Making the graph", lambda _: (setup, None))
    yield let_go(monkey)
    yield monkey.see("stretch slider", monkey.slide("slider-stretch"))


def experiment(monkey):
    yield command(monkey, "experiments")
    for tab in range(1, 6) if monkey.patience > 1 else [monkey.rng.randint(1, 5)]:
        yield monkey.button(f"experiment{tab}")
    yield monkey.see("work experiment", monkey.button("experiment6"))
    yield command(monkey, "escape")


def own_code(monkey):
    file = monkey.folder / "mine.py"
    code = monkey.rng.choice(sorted((FOLDER / "examples").glob("*.py"))).read_text("utf-8")
    file.write_text(code, "utf-8")
    yield command(monkey, "load_code")
    monkey.name_file(file)
    yield let_go(monkey)
    monkey.see("own construction", monkey.run.construction.is_own)
    yield command(monkey, "counterexample")
    yield let_go(monkey)
    monkey.see("finding", monkey.space.banners.text("finding"))
    yield command(monkey, "edit_code")
    if text := monkey.any_of(QPlainTextEdit, "code"):
        yield text.appendPlainText(monkey.rng.choice(SLIPS))
        yield monkey.see("code editor", monkey.button("saveCode"))
    yield file.write_text(code + monkey.rng.choice(SLIPS), "utf-8")
    yield from step_and_click(monkey, 2)


def paste(monkey):
    QApplication.clipboard().setText(monkey.rng.choice(UNCLEAR))
    yield command(monkey, "paste")
    if text := monkey.any_of(QPlainTextEdit, "previewText"):
        monkey.see("preview", True)
        yield text.appendPlainText(monkey.rng.choice(["", "B C 2", "<b>", "1 2 3 4"]))
    for _ in range(3):
        yield monkey.rng.choice([monkey.control, monkey.type_something, monkey.button])()
    monkey.button("previewOpen")
    yield let_go(monkey)


def task(monkey):
    titles = list(outlines())
    for title in monkey.rng.sample(titles, len(titles)):
        if places := [place for place, scene in enumerate(read_lesson(title).scenes) if scene.task]:
            break
    go_to_the_graph(monkey)
    monkey.space.navigator.open(title, monkey.rng.choice(places))
    yield let_go(monkey)
    monkey.see("task", monkey.space.navigator.workbook.exercise)
    for _ in range(6):
        yield monkey.rng.choice([monkey.click_vertex, monkey.click_detail, monkey.slide])()
        if buttons := [each for each in monkey.usable(QAbstractButton) if is_of_a_task(each)]:
            yield monkey.press_button(monkey.rng.choice(buttons))
    yield command(monkey, "next_scene")


def is_of_a_task(button):
    return button.objectName().endswith(("Check", "TryAgain", "Hint", "Reveal"))


def glossary(monkey):
    for _ in range(3):
        yield command(monkey, "explain")
        monkey.see("glossary", monkey.usable(QLabel, "explanation"))


def contents(monkey):
    yield command(monkey, "contents")
    if row := monkey.any_of(LessonRow):
        monkey.see("contents", True)
        monkey.press_button(row)
    yield let_go(monkey)


def present(monkey):
    yield command(monkey, "present")
    for _ in range(3):
        yield command(monkey, "board")
        for name in ("presenterCode", "presenterBill"):
            monkey.see(name, monkey.usable(QWidget, name))
        if not QApplication.activeModalWidget():
            yield monkey.press("PgDown")
    yield command(monkey, "present")


def other_modes(monkey):
    for name in ("keys", "keys", "predict", "predict", "add_scene", "close_lesson"):
        yield command(monkey, name)


def worksheet(monkey):
    yield command(monkey, "worksheets")
    if isinstance(QApplication.activeModalWidget(), QInputDialog):
        yield monkey.accept()
    file = monkey.folder / f"sheet{monkey.done.total()}.pdf"
    yield monkey.name_file(file)
    monkey.see("worksheet", file.exists())


ERRANDS = {
    bill: 6,
    work: 3,
    lower_bound: 3,
    query: 4,
    proof: 3,
    stretch: 1,
    experiment: 1,
    own_code: 2,
    paste: 2,
    task: 3,
    glossary: 1,
    contents: 1,
    present: 2,
    worksheet: 1,
    other_modes: 1,
}
"""With how often each is chosen."""
