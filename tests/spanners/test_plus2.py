"""The three +2 spanners that cover heavy vertices, and the two oracles built on the same covers."""

import itertools
import math
import re

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.runs.explain import query_steps
from stretchlab.samples.families import clique_chain
from stretchlab.trace import Role, Walk
from tests.catalogue.checker import checked, graph_of, numbered, random_graph, some_pairs, true_distances
from tests.phases.test_domination import greedy_cover, sample, tree_of, with_edge_degree

SPANNERS = ["plus2-hitting-set", "plus2-buckets", "plus2-dhz"]
ORACLES = ["aingworth", "berman-kasiviswanathan"]


def edges_of(graph):
    return set(map(frozenset, graph.edges))


def cover_of(graph, least, covers_itself, picked=()):
    return greedy_cover(graph, [v for v in graph if graph.degree[v] >= least], covers_itself, picked)[0]


def at_most(graph, most):
    return with_edge_degree(graph, lambda degree: degree <= most)


def below(graph, limit):
    return with_edge_degree(graph, lambda degree: degree < limit)


def all_answers(run):
    n = run.graph.n
    return run.structure.distances(*np.indices((n, n), np.int32).reshape(2, -1)).reshape(n, n)


@pytest.mark.parametrize("seed", range(15))
def test_the_spanners_follow_their_rules(seed):
    _, graph = sample(seed)
    n, t, picked = len(graph), seed % 4, [1, 5][: seed % 3]
    light = edges_of(at_most(graph, t))

    roots = cover_of(graph, t + 1, False, picked)
    run = sl.build("plus2-hitting-set", graph, threshold=t, roots=picked)
    assert edges_of(run.spanner()) == light.union(*(tree_of(graph, root) for root in roots))
    assert run.params.roots.tolist() == sorted(roots)

    buckets = [(t + 1) << i for i in range(6)]
    trees = [tree_of(at_most(graph, 2 * d), root) for d in buckets for root in cover_of(graph, d, False)]
    assert edges_of(sl.build("plus2-buckets", graph, threshold=t).spanner()) == light.union(*trees)

    deltas = [n / 2**i for i in range(math.ceil(math.log2(math.sqrt(n))) + 1)]
    trees = [tree_of(below(graph, 2 * d), root) for d in deltas for root in cover_of(graph, d, True)]
    assert edges_of(sl.build("plus2-dhz", graph).spanner()) == edges_of(below(graph, deltas[-1])).union(
        *trees
    )


@pytest.mark.parametrize("seed", range(15))
def test_the_oracles_follow_their_rules(seed):
    _, graph = sample(seed)
    n, s, d = len(graph), 1 + seed % 6, true_distances(graph)

    light = nx.empty_graph(n)
    light.add_edges_from(graph.subgraph(v for v in graph if graph.degree[v] < s).edges)
    options = [true_distances(light), *(d[w][:, None] + d[w] for w in cover_of(graph, s, True))]
    assert (all_answers(sl.build("aingworth", graph, threshold=s)) == np.min(options, axis=0)).all()

    best = np.where(np.eye(n), 0, np.inf)
    for delta in (n / 2**i for i in range(math.ceil(math.log2(n)) + 1)):
        if landmarks := sorted(cover_of(graph, delta, True)):
            rows = true_distances(below(graph, 2 * delta))[landmarks]
            through = rows.min(axis=0)[:, None] + rows[rows.argmin(axis=0)]
            best = np.min([best, through, through.T], axis=0)
    assert (all_answers(sl.build("berman-kasiviswanathan", graph)) == best).all()


def chains_in(text):
    """Each run such as “4 ≤ 2 × 1 + 3 ≤ 7” as its numbers."""
    term = r"\d+(?: [+×] \d+)*"
    return [
        [sum(math.prod(map(int, part.split("×"))) for part in side.split("+")) for side in chain.split("≤")]
        for chain in re.findall(rf"{term}(?: ≤ {term})+", text.replace("2d + 1 = ", ""))
    ]


@pytest.mark.parametrize("construction", SPANNERS + ORACLES)
def test_the_proof_shown_is_true(construction):
    runs = [sl.demo(construction)]
    for seed in range(10):
        settings = {"threshold": 2 + seed % 3} if "threshold" in runs[0].params.declared else {}
        runs.append(sl.build(construction, random_graph(seed), **settings))
    inequalities = 0
    for run in runs:
        for pair in itertools.starmap(run.measure, some_pairs(run.graph.n, 25)):
            steps = query_steps(run, pair)
            for step in steps:
                for chain in chains_in(step.text):
                    assert chain == sorted(chain), step.text
                    inequalities += 1
                for walk in (shown for shown in step.moment.shows if isinstance(shown, Walk)):
                    assert walk.vertices[[0, -1]].tolist() == [pair.u, pair.v]
                    if walk.role is Role.DETOUR and construction in SPANNERS:
                        assert run.structure.kept[run.graph.edges_along(walk.vertices)].all()
                        assert len(walk.vertices) - 1 <= pair.exact + 2
            if pair.reported > pair.exact:
                assert chains_in(steps[-1].text)[-1][::2] == [pair.reported, pair.bound]
    assert inequalities > 100


@pytest.mark.parametrize(
    ("construction", "roots", "size"),
    [("plus2-hitting-set", [2], 34), ("plus2-buckets", [2, 2], 48), ("plus2-dhz", [1, 2, 3], 54)],
)
def test_spanner_figures_on_the_clique_chain(construction, roots, size):
    run = checked(construction, clique_chain(), **({} if construction == "plus2-dhz" else {"threshold": 5}))
    assert [len(group.cover.members) for group in run.structure.proof.groups] == roots
    assert run.size == size
    for phase in run.steps.phases[1:-1]:
        before, after = run.frame(phase.first - 1), run.frame(phase.last)
        assert after.kept.sum() > before.kept.sum() or phase.name == "Roots"


def test_oracle_demo_figures():
    run = sl.demo("aingworth")
    assert len(run.structure.cover.members) == 2
    assert (all_answers(run) > true_distances(numbered(clique_chain()))).sum() == 2 * 182
    assert [level.index for level, *_ in sl.demo("berman-kasiviswanathan").structure.levels] == [
        1,
        2,
        3,
        4,
        5,
    ]


def test_dhz_keeps_the_edges_below_its_last_level():
    run = sl.build("plus2-dhz", clique_chain())
    assert run.size - run.frame(run.steps.phases[-2].first).kept.sum() == 3
    assert checked("plus2-dhz", nx.path_graph(9)).size == 8
    assert checked("plus2-dhz", graph_of("0-1", n=3)).size == 1


@pytest.mark.parametrize("n", [3, 5])
def test_no_degree_falls_between_the_buckets(n):
    assert nx.is_connected(checked("plus2-buckets", nx.complete_graph(n)).spanner())


def test_a_vertex_is_at_distance_zero_from_itself():
    assert checked("berman-kasiviswanathan", graph_of("0-1")).query(1, 1).reported == 0


def test_the_proof_takes_the_level_of_the_vertex_not_of_the_edge():
    run = checked("berman-kasiviswanathan", graph_of("0-2 0-3 0-5 1-3 1-4 2-3", n=6))
    (edge_level,) = [table for level, table, _ in run.structure.levels if level.index == 2]
    assert edge_level.nearest.distance[0] == 2
    assert any("that is level 1" in step.text for step in query_steps(run, run.measure(0, 2)))


@pytest.mark.parametrize("construction", ["plus2-hitting-set", "plus2-buckets", "aingworth"])
def test_with_nothing_heavy_a_step_names_the_cure(construction):
    assert "Lower the threshold" in checked(construction, nx.path_graph(9), threshold=5).steps[1].text


@pytest.mark.parametrize("construction", ["plus2-buckets", "sommer"])
def test_the_question_about_a_light_edge_has_either_answer(construction):
    answers = set()
    for seed in range(10):
        run = sl.build(construction, random_graph(seed), threshold=3)
        asks = run.steps[run.steps.phases[1].last].moment.asks
        if asks:
            (edge,) = asks.shows[-1].edges
            assert (asks.correct == 0) == (run.graph.degrees[run.graph.edges[edge]].min() <= 3)
            answers.add(asks.correct)
    assert answers == {0, 1}


def test_no_saving_is_claimed_where_every_vertex_searches_everything():
    two_paths = nx.disjoint_union(nx.path_graph(9), nx.path_graph(9))
    for graph in (two_paths, nx.complete_graph(9)):
        assert "saves no searching" in sl.build("aingworth", graph, threshold=20).steps[-1].text
    assert "saves searching" in sl.demo("aingworth").steps[-1].text


def test_a_tree_of_a_level_is_called_shortest_only_within_it():
    run = sl.demo("plus2-dhz")
    texts = [step.text for v in range(1, run.graph.n) for step in query_steps(run, run.measure(0, v))]
    claims = [text for text in texts if "a shortest way" in text]
    assert claims and all("a shortest way within E" in text for text in claims)


@pytest.mark.parametrize("construction", ["plus2-buckets", "plus2-dhz"])
def test_the_level_of_the_top_edge_holds_the_path_where_another_level_may_not(construction):
    run = sl.demo(construction)
    graph, levels = numbered(run.graph), [group.level for group in run.structure.proof.groups]
    another_fails = False
    for path in (path for paths in dict(nx.shortest_path(graph)).values() for path in paths.values()):
        degrees = [graph.degree[vertex] for vertex in path]
        top = max(map(min, itertools.pairwise(degrees)), default=0)
        own = [level for level in levels if level.delta <= top < 2 * level.delta]
        assert len(own) == (top >= min(level.delta for level in levels))
        assert all(top <= level.most for level in own)
        another_fails |= any(each.delta <= degree <= each.most < top for each in levels for degree in degrees)
    assert another_fails
