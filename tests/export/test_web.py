"""The HTML page in real Chromium, with real clicks and keys."""

import io
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.analysis.audit import audit
from stretchlab.base.wording import num
from stretchlab.proofs import written_proofs
from stretchlab.runs.arguments import SMALL, Argument
from stretchlab.runs.timeline import Timeline
from stretchlab.samples.families import road_map
from stretchlab.scene import Scene
from stretchlab_gui.drawing.theme import LIGHT, channels
from stretchlab_gui.model.verdict import figure, verdict
from tests.export.support import LEGIBLE, awkward_run, demo, exported, pixels


@pytest.fixture
def opened(visit, tmp_path):
    return lambda run, **options: visit(exported(run, tmp_path / "run.html", **options))


def texts(page, *ids):
    return page.evaluate("ids => ids.map(id => document.getElementById(id).textContent)", ids)


def centre(page, label):
    box = page.locator("#vertices").get_by_text(str(label), exact=True).last.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def click(page, *labels):
    for label in labels:
        page.mouse.click(*centre(page, label))


def check_card(page, run, pair, position=None):
    """Against the window's own figures and words."""
    page.select_option("#from", value=str(pair[0]))
    page.select_option("#to", value=str(pair[1]))
    timeline = Timeline(run, pair)
    snapshot = timeline.snapshot(timeline.last_built if position is None else position)
    figures = map(figure, (snapshot.pair.exact, snapshot.pair.reported, snapshot.pair.bound))
    assert texts(page, "exact", "reported", "bound", "verdict") == [*figures, verdict(run, snapshot)]
    return snapshot.pair


def chips(page, name):
    return page.locator(f"#{name} .chip").all_text_contents()


def test_keys_buttons_and_timeline_go_through_the_run(opened):
    run = demo("thorup-zwick")
    page, steps = opened(run), [run.steps[stop] for stop in run.steps.stops()]
    place = page.locator("#graph").bounding_box()
    for step in steps:
        assert " ".join(texts(page, "says", "because")).strip() == step.text
        assert page.text_content("#pseudocode [aria-current]") == step.listing.lines[step.line - 1]
        assert page.text_content("#timeline .current") == step.phase
        assert page.locator("#graph").bounding_box() == place
        page.keyboard.press("ArrowRight")
    assert "Landmark" in page.text_content("#legend")
    for button, number in [("back", len(steps) - 1), ("first", 1), ("next", 2), ("last", len(steps))]:
        page.click(f"#{button}")
        assert texts(page, "counter") == [f"Step {number} of {len(steps)}"]
    page.click("#timeline div:nth-child(3)")
    assert page.text_content("#timeline .current") == run.steps.phases[2].name
    page.keyboard.press("PageUp")
    assert page.text_content("#timeline .current") == run.steps.phases[1].name
    page.click(f"#pseudocode li:nth-child({steps[-1].line})")
    assert page.text_content("#timeline .current") == steps[-1].phase


def test_space_plays_and_pauses(opened):
    page = opened(demo("aingworth"))
    page.clock.install()
    for seen in (["Play", "Step 1 of 10"], ["Pause", "Step 2 of 10"]):
        assert texts(page, "play", "counter") == seen
        page.keyboard.press("Space")
    page.keyboard.press("Space")
    page.clock.run_for(300_000)
    assert texts(page, "play", "counter") == ["Play", "Step 10 of 10"]


def test_two_clicks_give_both_distances_and_draw_both_paths(opened):
    run = demo("thorup-zwick")
    page, (u, v) = opened(run), (run.graph.labels[end] for end in run.construction.demo.pair)
    page.keyboard.press("End")
    page.mouse.move(640, 400)
    page.mouse.wheel(0, -40)
    page.wait_for_function("() => document.getElementById('graph').viewBox.baseVal.x > 0")
    click(page, u, v)
    answer, exact = run.query(u, v), nx.dijkstra_path_length(run.graph.to_networkx(), u, v)
    assert texts(page, "exact", "reported") == [num(exact), num(answer.reported)]
    assert (chips(page, "path"), chips(page, "route")) == (answer.path, answer.route)
    seen = pixels(io.BytesIO(page.screenshot()))
    for walk, colour in ((answer.path, LIGHT.green), (answer.route, LIGHT.vermilion)):
        points = np.array([centre(page, label) for label in walk])
        for x, y in ((points[1:] + points[:-1]) / 2).astype(int):
            assert (seen[y - 7 : y + 8, x - 7 : x + 8] == channels(colour)).all(axis=2).any()
    page.keyboard.press("w")
    worst = run.measure(*audit(run).worst())
    assert texts(page, "exact", "reported") == [num(worst.exact), num(worst.reported)]
    page.keyboard.press("Escape")
    assert texts(page, "exact", "walks", "paths") == ["–", "", ""]


def test_an_asymmetric_oracle_stays_so(opened):
    run = demo("thorup-zwick")
    us, vs = np.array(list(permutations(range(run.graph.n), 2)), np.int32).T.copy()
    place = np.flatnonzero(run.structure.distances(us, vs) != run.structure.distances(vs, us))[0]
    page, u, v = opened(run), int(us[place]), int(vs[place])
    there = check_card(page, run, (u, v), position=0)
    page.click("#swap")
    assert texts(page, "reported") == [num(run.measure(v, u).reported)] != [num(there.reported)]


@pytest.mark.parametrize("name", ["sourcewise-plus2", "thorup-zwick-restricted", "baswana-sen", "aingworth"])
def test_the_answers_are_the_runs_own(opened, name):
    run = demo(name)
    page, labels = opened(run), run.graph.labels
    pairs = np.random.default_rng(1).integers(run.graph.n, size=(3, 2)).tolist()
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    for pair in pairs:
        check_card(page, run, tuple(pair), int(run.steps.stops()[5]))
    page.click("#last")
    for pair in pairs:
        route = check_card(page, run, tuple(pair)).route
        assert chips(page, "route") == [str(labels[vertex]) for vertex in route if len(route) > 1]


def test_unreachable_no_promise_and_so_far_are_said_in_words(opened):
    page = opened(run := sl.build("greedy", nx.Graph([("a", "b"), ("b", "c"), ("x", "y")])))
    click(page, "a", "c")
    assert texts(page, "verdict") == ["Over the edges kept so far: there is no route yet."]
    click(page, "a", "x")
    assert texts(page, "exactName", "verdict") == ["unreachable", "Unreachable: no path joins these two."]
    page = opened(run := demo("pairwise-plus2"), step=-1)
    check_card(page, run, next(p for p in permutations(range(9), 2) if run.measure(*p).bound == np.inf))
    assert texts(page, "boundName") == ["no promise"]


def test_numbers_are_written_as_in_the_window(opened):
    values = [0, 1, 1.125, 1.375, 2.675, 1.005, 0.5, 0.12345, 0.9999, 1234567.891, 12.5]
    assert opened(awkward_run()).evaluate("values => values.map(num)", values) == list(map(num, values))


def test_the_exported_pair_has_its_query_and_another_pair_does_not(opened):
    run = demo("thorup-zwick")
    timeline = Timeline(run, run.construction.demo.pair)
    page = opened(run, pair=timeline.ends, step=-1)
    assert " ".join(texts(page, "says", "because")) == timeline.step(len(timeline) - 1).text
    page.keyboard.press("s")
    assert page.locator("#timeline div").all_text_contents() == [run.steps[-1].phase]


def test_labels_stay_text(opened):
    page = opened(awkward_run())
    click(page, "<b>", "</script>")
    page.keyboard.press("End")
    assert page.locator("#from option").all_text_contents()[1:] == LEGIBLE
    assert sorted(page.locator("#vertices text").all_text_contents()) == sorted(LEGIBLE)
    assert chips(page, "path") == ["<b>", "=1+1", "</script>"]
    assert (page.locator("script").count(), page.locator("b:not([id])").count()) == (2, 0)


def test_two_hundred_vertices_make_a_small_file(opened, tmp_path):
    run = Scene(road_map(200, 1), "thorup-zwick").build()
    page = opened(run)
    assert run.graph.n >= 200 and (tmp_path / "run.html").stat().st_size < 1_000_000
    page.keyboard.press("End")
    check_card(page, run, (199, 3))


def test_a_vertex_glides_from_the_map_to_its_place_in_the_diagram(opened):
    run = demo("plus2-hitting-set")
    page = opened(run, pair=(32, 12))
    page.keyboard.press("End")
    name, on_map = run.graph.labels[32], centre(page, run.graph.labels[32])
    # In one go, so that a slow machine cannot miss the glide.
    start, end = page.evaluate(
        """name => {
            byId("switch").click();
            const disc = [...byId("glide").children].find((each) => each.textContent === name);
            const [trip] = disc.getAnimations();
            const places = [0, GLIDE_MS - 1].map((time) => {
                trip.currentTime = time;
                const { x, y, width, height } = disc.firstChild.getBoundingClientRect();
                return [x + width / 2, y + height / 2];
            });
            return places;
        }""",
        name,
    )
    page.wait_for_selector("#glide g", state="detached")
    box = page.locator("#diagram").get_by_text(name, exact=True).last.bounding_box()
    in_diagram = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
    assert start == pytest.approx(on_map, abs=4) and end == pytest.approx(in_diagram, abs=4)
    assert np.hypot(*(on_map - in_diagram)) > 30


def test_the_written_proof_follows_the_argument(opened):
    run, argument = demo("plus2-hitting-set"), Argument(SMALL)
    page, timeline = opened(run, argument=argument), Timeline(run, (), argument)
    keys = [claim.key for claim in written_proofs(run.construction.id)["small"].claims]
    page.keyboard.press("Home")
    assert page.locator("#proof").is_hidden()
    page.keyboard.press("End")
    for place, key in enumerate(keys):
        page.locator("#proof summary").nth(place).click()
        first = min(position for position, drawn in timeline.claims.items() if drawn == key)
        assert " ".join(texts(page, "says", "because")).strip() == timeline.step(first).text
        opened_claims = page.locator("#proof details").evaluate_all("all => all.map((each) => each.open)")
        assert opened_claims == [each == key for each in keys]
