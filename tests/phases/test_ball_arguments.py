"""What the oracles of landmarks and balls draw and claim, against distances from NetworkX."""

import re

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.phases.balls.pictures import line_up
from stretchlab.runs.arguments import QUICK, SMALL, Argument, argument_steps
from stretchlab.runs.explain import query_steps
from stretchlab.samples import families
from stretchlab.trace import Pick, Role
from stretchlab.trace.diagrams import LineUp, Straightened, Table
from stretchlab.trace.sentence import plain
from tests.catalogue.checker import numbered, random_graph, some_pairs, true_distances, walk_length


def diagrams(steps, kind):
    return [step.moment.diagram for step in steps if isinstance(step.moment.diagram, kind)]


def bunches_by_the_book(d, levels):
    """Whether each row's vertex stores each column's."""
    stores = np.zeros(d.shape, bool)
    for level, above in zip(levels, [*levels[1:], []], strict=True):
        own = np.setdiff1d(level, above)
        stores[:, own] = d[:, own] < d[:, above].min(axis=1, initial=np.inf, keepdims=True)
    return stores


@pytest.mark.parametrize("seed", range(0, 24, 3))
def test_tables_line_ups_and_work_show_the_bunches_of_the_definition(seed):
    graph = random_graph(seed, weighted=True)
    run, d = sl.build("thorup-zwick", graph, seed=seed, k=2 + seed % 2, p=0.4), true_distances(graph)
    levels = run.structure.bunches.levels
    stores = bunches_by_the_book(d, levels)
    assert ((run.structure.stored_cells([0], []).cells > 0) == stores).all()
    assert run.work["Clusters"] == sum(stores[v].sum() * graph.degree[v] for v in graph)
    drawn = next(each for each in diagrams(argument_steps(run, Argument(SMALL, (3,))), LineUp) if each.tally)
    (line,) = drawn.lines
    assert line.values.tolist() == d[3, line.vertices].tolist() == sorted(line.values)
    in_ball = stores & ~np.isin(np.arange(len(d)), levels[1])
    assert set(line.vertices[: line.counted]) == set(np.flatnonzero(in_ball[3]))
    assert drawn.tally.counts.tolist() == in_ball.sum(axis=1).tolist() and drawn.tally.mark == 2.5


@pytest.mark.parametrize("name", ["thorup-zwick", "thorup-zwick-spanner", "baswana-sen-oracle"])
def test_each_brace_of_a_ladder_has_its_length_and_keeps_its_bound(name):
    graph, highest = numbered(families.grid(9, 9)), 0
    run = sl.build(name, graph, k=4, seed=3)
    for u, v in some_pairs(run.graph.n, 25):
        pair = run.measure(u, v)
        steps = query_steps(run, pair)
        for moment in (step.moment for step in steps if u != v):
            is_tie = moment.says.startswith("Why")
            assert isinstance(moment.diagram, LineUp if is_tie else Straightened | Table)
        for diagram in diagrams(steps, Straightened):
            highest = max(highest, len(diagram.rungs))
            for leg in diagram.legs:
                if claim := re.fullmatch(r"(\d+) ≤ (\d*)d", leg.label):
                    assert walk_length(graph, leg.walk) == int(claim[1]) <= int(claim[2] or 1) * pair.exact
    assert highest >= 2


def test_the_hash_table_that_is_shown_is_the_one_that_answers():
    run = sl.demo("thorup-zwick")
    step = next(step for step in argument_steps(run, Argument(QUICK)) if "real hash table" in step.text)
    marks = {overlay.role: overlay.vertices[0] for overlay in step.moment.shows}
    (table, read), store = step.moment.diagram.lines, run.structure.bunches.store
    stores = bunches_by_the_book(true_distances(numbered(run.graph)), run.structure.bunches.levels)
    assert set(table.vertices) == set(np.flatnonzero(stores[:, marks[Role.FOCUS]]))
    first, _, base, _ = store.table.span[marks[Role.FOCUS]]
    assert (store.table.member[first + store.table.slots[base + table.values]] == table.vertices).all()
    assert read.vertices[-1] == marks[Role.LIT] and f"gives slot {read.values[0]}," in step.text


def test_a_question_on_a_weighted_ball_can_be_answered_from_its_words():
    graph, kinds = numbered(families.road_map()), set()
    d = true_distances(graph)
    for seed in range(12):
        run = sl.build("thorup-zwick", graph, seed=seed)
        landmarks = run.params.levels[0].tolist()
        for asks in (
            step.moment.asks for step in run.steps[:40] if step.phase == "Balls" and step.moment.asks
        ):
            centre, numbers = asks.shows[0].vertices[0], re.findall(r"\d+", plain(asks.prompt, range(60)))
            if isinstance(asks, Pick):
                given = dict(np.array(numbers[1:], int).reshape(-1, 2).tolist())
                radius = min(given[vertex] for vertex in given if vertex in landmarks)
                assert asks.correct == {vertex for vertex in given if given[vertex] < radius}
                assert asks.correct == set(np.flatnonzero(d[centre] < d[centre, landmarks].min())) - {centre}
            else:
                vertex, apart, _, _, radius = map(int, numbers[:5])
                assert (apart, radius) == (d[centre, vertex], d[centre, landmarks].min())
                assert (asks.correct == 0) == (apart < radius)
            kinds.add("click" if isinstance(asks, Pick) else asks.correct)
    assert kinds == {"click", 0, 1}


def test_an_entry_is_denied_only_where_there_is_none():
    run = sl.demo("baswana-sen-oracle")
    told = set()
    for u in range(0, run.graph.n - 1, 2):
        first = query_steps(run, run.measure(u, run.graph.n - 1))[0]
        if "No:" in first.text:
            listed = u in {row.vertex for row in run.structure.entries(run.graph.n - 1)}
            assert ("no such entry" in first.text) != listed
            told.add(listed)
    assert told == {True, False}


def test_many_small_components_are_not_refused_as_one_large():
    assert sl.build("thorup-zwick", nx.Graph((v, v + 1) for v in range(0, 20_000, 2)), k=1).size == 40_000


def test_the_ball_oracle_is_refused_for_its_peak_before_it_grows_anything():
    with pytest.raises(sl.StretchlabError, match=r"GB.*more landmarks"):
        sl.build("patrascu-roditty", families.grid(114, 114), landmarks=[])


def test_the_ball_oracle_s_curve_grows_like_its_claim_and_bounds_its_size():
    runs = [sl.build("patrascu-roditty", families.grid(side, side)) for side in (10, 40)]
    small, large = (run.construction.size_bound(run.graph, run.params) for run in runs)
    assert runs[0].size <= small < 100**2 and runs[1].size <= large < 1600**2 / 2
    assert 5 / 3 <= np.log(large / small) / np.log(16) <= 1.8


def test_a_row_is_in_an_order_that_no_coin_changes():
    bunches = sl.demo("baswana-sen-oracle").structure.bunches
    for vertex in range(bunches.graph.n):
        (line,) = line_up(bunches, vertex, [0])
        row = list(zip(line.values, line.vertices, strict=True))
        assert row == sorted(row)


def test_the_sources_hash_table_tells_distances_from_what_routes_need():
    run = sl.demo("thorup-zwick-restricted")
    steps = argument_steps(run, Argument(QUICK))
    step = next(step for step in steps if "real hash table" in step.text)
    held = step.moment.diagram.lines[0].vertices
    sources = np.isin(held, run.params.sources).sum()
    assert f"{sources} sources" in step.text and f"{len(held) - sources} other vertices" in step.text
    (tally,) = (each.tally for each in diagrams(steps, LineUp) if each.tally)
    assert tally.counts @ run.graph.degrees == run.work["Clusters"]
    ends = sl.build("thorup-zwick-restricted", nx.path_graph(50), sources=[0, 49], k=1)
    assert (ends.size, ends.structure.bunches.store.size) == (4, 100)
