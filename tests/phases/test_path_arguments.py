"""What the clustering spanners say about their size and stretch, and what they do on large graphs."""

import itertools
import math
import random
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.base import limits, progress
from stretchlab.phases.paths import market
from stretchlab.runs.arguments import QUICK, SMALL, Argument, argument_steps
from stretchlab.runs.explain import query_steps
from stretchlab.runs.run import run_example
from stretchlab.samples import families
from stretchlab.stores import shortest_trees
from stretchlab.trace import Role, Walk
from stretchlab.trace.diagrams import Piles, Straightened, Table
from stretchlab.trace.sentence import terms_of
from tests.catalogue.checker import numbered, random_graph
from tests.phases.clustering_by_the_book import Book, distances_from
from tests.phases.test_clustering import IDS, steps_on

EVERY = (*IDS, "plus4-chechik")
COUNTS = {"few-reroutes": [Piles]} | {
    key: [Table] for key in ("good-pair", "good-vertex", "idle-cluster", "idle-vertex")
}
"""The claims of a query that count, and so may leave the straightened path."""


def runs_of(construction):
    """Its examples, and a few random graphs with settings that wake its phases."""
    found = catalogue.find(construction)
    yield from (run_example(found, example) for example in found.examples.values())
    for seed in range(1, 5):
        graph = random_graph(seed)
        pairs = [random.Random(number).sample(list(graph), 2) for number in range(12)]
        settings = {"h": 2, "tau": 2.5, "cap": 3, "min_distance": 3, "pairs": pairs, "roots": []}
        names = {parameter.name for parameter in found.parameters}
        yield sl.build(construction, graph, **{name: settings[name] for name in names & set(settings)})


def check_arithmetic(line):
    """Each run of sides that are plain numbers is in the order that its signs say."""
    text = "".join(piece for piece, _ in terms_of(line)).rpartition(": ")[2]
    text = re.sub(r"√(\d+)", r"√(\1)", re.sub(r"(?<=\d),(?=\d)", "", text))
    pieces, values = re.split(r" ([≤<=≥>]) ", text), []
    for side in pieces[::2]:
        plain = re.fullmatch(r"[\d .+×/()√]+", side)
        values.append(eval(side.replace("×", "*").replace("√", "sqrt"), vars(math)) if plain else None)
    checked = 0
    for left, sign, right in zip(values, pieces[1::2], values[1:], strict=False):
        if left is not None and right is not None:
            holds = {
                "≤": left <= right,
                "<": left < right,
                "=": round(left, 9) == round(right, 9),  # Decimals do not add up exactly as floats.
                "≥": left >= right,
                ">": left > right,
            }
            assert holds[sign], text
            checked += 1
    return checked


@pytest.mark.parametrize("construction", EVERY)
def test_every_query_step_is_straightened_and_every_formula_is_true(construction):
    checked, rng = 0, random.Random(0)
    for run in runs_of(construction):
        pairs = run.params.pairs.tolist() if "pairs" in run.params.declared else []
        steps = [step.moment for title in (SMALL, QUICK) for step in argument_steps(run, Argument(title))]
        for u, v in pairs or [rng.sample(range(run.graph.n), 2) for _ in range(12)]:
            if math.isfinite((pair := run.measure(u, v)).exact):
                query = [step.moment for step in query_steps(run, pair)]
                assert all(
                    isinstance(each.diagram, (Straightened, *COUNTS.get(each.claim, ()))) for each in query
                )
                for leg in (leg for leg in query[-1].diagram.legs if leg.braced):
                    assert run.structure.kept[run.graph.edges_along(leg.walk)].all()
                steps += query
        checked += sum(
            check_arithmetic(line) for each in steps if each.diagram for line in each.diagram.formula
        )
    assert checked > 20


def gains_table(run, focus=()):
    steps = argument_steps(run, Argument(SMALL, focus))
    moment = next(step.moment for step in steps if "Click a cell" in step.text)
    return moment, moment.diagram if isinstance(moment.diagram, Table) else moment.diagram.beside


@pytest.mark.parametrize(
    "graph", [numbered(families.band(45, 3)), numbered(families.grid(4, 6)), random_graph(2)]
)
def test_the_table_counts_the_times_that_two_clusters_come_closer_along_a_path_bought(graph):
    run, book, gains, paths = sl.build("plus6-bkmp", graph, h=2), Book(graph, 2), Counter(), {}
    members = {centre: {x for x in book.owner if book.owner[x] == centre} for centre in book.owner.values()}
    for step in steps_on(run.steps, "buy it"):
        path = run.steps[step].moment.shows[0].vertices.tolist()
        for a, b in itertools.combinations(book.met(path), 2):
            near = distances_from(book.spanner, members[a])
            along = min(
                abs(i - j)
                for i, x in enumerate(path)
                for j, y in enumerate(path)
                if x in members[a] and y in members[b]
            )
            if along < min(near.get(y, math.inf) for y in members[b]):
                gains[frozenset((a, b))] += 1
                paths.setdefault(frozenset((a, b)), []).append(path)
        nx.add_path(book.spanner, path)
    _, table = gains_table(run)
    cells = {
        frozenset((a, b)): table.cells[i, j]
        for i, a in enumerate(table.rows)
        for j, b in enumerate(table.columns)
        if table.cells[i, j] > 0
    }
    assert cells == gains and run.bill()[-1].bound == 3 * gains.total() and table.most == 5
    for cell in itertools.islice(itertools.combinations(members, 2), 8):
        moment, table = gains_table(run, cell)
        shown = [walk.vertices.tolist() for walk in moment.shows if isinstance(walk, Walk)]
        assert shown == paths.get(frozenset(cell), []) and set(table.marked[0][:2]) == set(cell)


@pytest.mark.parametrize("construction", EVERY)
def test_every_line_of_the_small_example_s_bill_is_used(construction):
    found = catalogue.find(construction)
    run = run_example(found, found.small)
    pair = run.measure(*found.small.pair)
    assert all(line.count for line in run.bill()) and pair.reported > pair.exact


@pytest.mark.parametrize("construction", ["plus6-bkmp", "d-spanner-4", "d-spanner-4k"])
def test_a_list_cut_short_and_small_batches_change_no_edge_and_no_proof(construction, monkeypatch):
    graph = nx.barabasi_albert_graph(70, 2, seed=3)
    settings = {"h": 3} | ({} if construction == "plus6-bkmp" else {"tau": 5, "min_distance": 2})
    whole = sl.build(construction, graph, **settings)
    monkeypatch.setattr(market, "MOST_LISTED", 5)
    monkeypatch.setattr(market, "SPARE_BYTES", 0)
    monkeypatch.setattr(shortest_trees, "PATHS_PER_BATCH", 200)
    cut = sl.build(construction, graph, **settings)
    assert np.array_equal(whole.structure.kept, cut.structure.kept) and whole.bill()[-1].count
    assert len(cut.steps) < len(whole.steps) / 2 and "too many to have a step" in cut.steps[-2].text
    for u in range(0, 60, 2):
        texts = [[step.text for step in query_steps(run, run.measure(u, 69 - u % 9))] for run in (whole, cut)]
        assert texts[0] == texts[1]


def test_too_many_expensive_paths_are_refused_with_the_cure(monkeypatch):
    monkeypatch.setattr(limits, "MEMORY_LIMIT", 500_000)
    graph = families.band(200, 3)
    assert sl.build("plus4-kavitha-varma", graph, h=5, tau=100).size
    with pytest.raises(sl.StretchlabError, match="Raise τ"):
        sl.build("plus4-kavitha-varma", graph, h=5, tau=1)


def test_buying_can_be_cancelled():
    class Impatient(progress.Watcher):
        def __setattr__(self, name, value):
            super().__setattr__(name, value)
            if value == "Buying paths":
                self.cancelled.set()

    with progress.watched(Impatient()), pytest.raises(progress.Cancelled):
        sl.build("plus6-bkmp", families.band(45, 3), h=5)


def test_a_reroute_goes_by_way_of_a_vertex_only_if_it_passes_it():
    told = Counter()
    for run in runs_of("d-spanner-4k"):
        for index in steps_on(run.steps, "reroute")[:60]:
            moment = run.steps[index].moment
            new, w = (
                next(each.vertices for each in moment.shows if each.role is role)
                for role in (Role.DETOUR, Role.FOCUS)
            )
            assert ("by way of" in moment.because) == (w[0] in new)
            told[w[0] in new] += 1
    assert len(told) == 2


def test_cost_and_missing_edges_are_named_apart():
    run = sl.demo("pairwise-plus2")
    text = query_steps(run, run.measure(3, 47))[0].text
    assert "finished spanner lacks 1" in text and "cost 8 (edges that clustering left out)" in text


def test_chechik_s_proof_names_the_clustered_vertices_and_not_the_ends():
    run = sl.demo("plus4-chechik")
    assert (
        "first and last clustered vertices, x = C and y = S" in query_steps(run, run.measure(2, 22))[0].text
    )
