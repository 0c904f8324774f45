from dataclasses import replace
from pathlib import Path

import pytest

from stretchlab.formats.document import write_document
from stretchlab.scene import Bookmark, Document, Scene
from tests.export.support import demo


@pytest.fixture
def saved(qapp):
    """A document left at the end of a phase, with a pair: the step's number, and the pair's labels."""
    run = demo("thorup-zwick")
    phase = run.steps.phases[2]
    scene = replace(Scene.of(run), step=Bookmark(phase.name, -1), pair=(3, 40))
    write_document(Document((scene,)), Path("work.stretch"))
    return phase.last, f"{run.graph.labels[3]} {run.graph.labels[40]}"


def test_a_document_renders_at_its_own_step_and_pair_unless_told_otherwise(cli, saved):
    def drawn(arguments):
        assert cli(f"render thorup-zwick {arguments} -o a.svg").status == 0
        return Path("a.svg").read_text("utf-8")

    step, pair = saved
    assert drawn("work.stretch") == drawn(f"--step {step} --pair {pair}") != drawn(f"--step {step}")
    assert drawn("work.stretch --step 0") == drawn(f"--step 0 --pair {pair}")
    assert drawn("work.stretch --pair A B") == drawn("--step -1 --pair A B")


def test_a_document_still_makes_a_gif_of_the_whole_run(cli, saved, monkeypatch):
    asked = []
    monkeypatch.setattr("stretchlab_gui.export.export", lambda run, path, options: asked.append(options))
    cli("render thorup-zwick work.stretch -o a.gif")
    assert [(each.step, each.steps, each.pair) for each in asked] == [(None, None, (3, 40))]


def test_too_large_a_page_is_refused_before_the_build(cli, monkeypatch):
    monkeypatch.setattr(Scene, "build", lambda _: pytest.fail("It was built."))
    status, _, message = cli("render greedy road --size 400 -o a.html")
    assert status == 1 and "at most 300 vertices" in message
    assert not Path("a.html").exists()
