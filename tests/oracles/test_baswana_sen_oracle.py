import itertools
import re

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.oracles.baswana_sen_oracle.query_story import BothEndsStory
from stretchlab.runs.explain import query_steps
from stretchlab.samples import families
from stretchlab.spanners import baswana_sen_2_1
from tests.catalogue.checker import checked, graph_of, numbered, random_graph, true_distances

ID = "baswana-sen-oracle"


def query_by_the_book(graph, upper_levels, tie_rule=True):
    """Each connected pair's answer and last level, from the definitions."""
    d, levels = true_distances(graph), [sorted(graph), *upper_levels]
    in_spanner = true_distances(sl.build("baswana-sen-2-1", graph, landmarks=levels[-1]).spanner())
    top = len(levels) - 1

    def radius(i, v):
        return d[v, levels[i]].min(initial=np.inf)

    def pivot(i, v):
        if tie_rule and i < top and radius(i, v) == radius(i + 1, v):
            return pivot(i + 1, v)
        return min((w for w in levels[i] if d[v, w] == radius(i, v) < np.inf), default=None)

    def query(u, v):
        for i in range(top):
            w = pivot(i, u)
            if d[w, v] < radius(i + 1, v) or w == pivot(i + 1, v):
                return d[u, w] + d[w, v], i
            u, v = v, u
        return min(radius(top, x) + in_spanner[pivot(top, x), y] for x, y in ((u, v), (v, u))), top

    return {(u, v): query(u, v) for u, v in itertools.permutations(graph, 2) if d[u, v] < np.inf}


def check_against_the_book(graph, run):
    book = query_by_the_book(graph, [level.tolist() for level in run.params.levels])
    answers, levels = run.structure.climb(*np.array(list(book), np.int32).T.copy())
    assert list(zip(answers, levels, strict=True)) == list(book.values())
    return np.bincount(levels).tolist()


@pytest.mark.parametrize("seed", range(15))
def test_answers_are_those_of_the_rule(seed):
    graph = random_graph(seed)
    check_against_the_book(graph, sl.build(ID, graph, seed=seed, k=2 + seed % 3, p=0.4))


def test_queries_per_level_on_the_kings_grid():
    """The tie rule lets 40 more queries end below the top."""
    graph, levels = numbered(families.king(6, 6)), [[1, 7, 10, 17, 25, 33], [7, 10, 25]]
    without_ties = [level for _, level in query_by_the_book(graph, levels, tie_rule=False).values()]
    assert np.bincount(without_ties).tolist() == [46, 252, 962]
    assert check_against_the_book(graph, checked(ID, graph, levels=levels)) == [46, 292, 922]


def test_the_case_of_the_proof_that_is_shown_holds():
    seen = set()
    for seed in range(20):
        graph = random_graph(seed)
        run, d = sl.build(ID, graph, seed=seed, k=2 + seed % 2, p=0.3), true_distances(graph)
        oracle = run.structure
        for u, v in itertools.permutations(graph, 2):
            level = oracle.turns(u, v)[-1].level if (u + 2 * v) % 7 == 0 else 0
            if level == oracle.top and d[u, v] < np.inf:
                story = BothEndsStory(oracle, run.measure(u, v))
                end, times, reason, pieces, _, line = case = story.case()
                values = {"d": d[u, v], "r": story.radius[end]}
                caps = [
                    eval(re.sub(r"(\d)([d(])", r"\1*\2", each.cap.replace("−", "-")), values)
                    for each in pieces
                ]
                for walk, cap in zip(story.walks(case), caps, strict=True):
                    assert oracle.spanner.kept[run.graph.edges_along(walk)].all() and len(walk) - 1 <= cap
                assert oracle.through_top(end, u + v - end)[0] <= sum(caps) == times * d[u, v]
                seen.add((line, "".join(filter(str.isalpha, reason))))
    assert len(seen) == len(dict(seen)) == 4


def test_the_centre_of_a_cluster_is_the_pivot():
    run = checked(ID, graph_of("0-4 1-5 2-3 3-4 3-5 4-5", n=6), levels=[[0, 1, 3]])
    assert run.query(4, 5).reported == 3


def test_one_end_alone_would_break_the_promise():
    run = checked(ID, graph_of("0-3 0-4 1-2 1-3 1-4 2-5 2-6 3-4 5-6", n=7), levels=[[0, 6]])
    answer = run.query(5, 1)
    assert max(run.structure.through_top([5, 1], [1, 5])) == 7
    assert answer.reported <= answer.bound == 6


def test_answers_are_not_symmetric():
    run = checked(ID, graph_of("0-1 0-2"), levels=[[1]])
    assert (run.query(2, 0).reported, run.query(0, 2).reported) == (3, 1)


@pytest.mark.parametrize(
    ("n", "levels", "pair"),
    [(3, [[2]], (0, 1)), (5, [[0, 4], [4]], (2, 1)), (7, [[0, 4, 6], [0, 6], [6]], (2, 3))],
)
def test_tight_paths(n, levels, pair):
    answer = checked(ID, nx.path_graph(n), levels=levels).query(*pair)
    assert answer.reported == answer.bound == n


def test_stretch_one_is_refused_with_the_reason():
    with pytest.raises(sl.StretchlabError, match="not exact"):
        sl.build(ID, nx.path_graph(3), k=1)


def test_the_demo_shows_the_spanner_inside_and_tries_both_ends():
    run = sl.demo(ID)
    alone = sl.build("baswana-sen-2-1", numbered(run.graph), landmarks=run.params.levels[-1].tolist())
    assert (run.frame(-1).kept == alone.structure.kept).all() and alone.size <= 0.9 * run.graph.m
    assert {step.phase for step in run.steps if step.listing is baswana_sen_2_1.PSEUDOCODE} == {"Spanner"}
    assert sum(len(run.structure.entries(v)) for v in range(run.graph.n)) == run.size
    assert "the smaller" in query_steps(run, run.measure(*run.construction.demo.pair))[-1].text


def test_searches_scan_a_quadratic_number_of_edges_on_dense_graphs():
    for n in (200, 800):
        graph = families.gnp(n, 0.5)
        scanned = [sl.build(ID, graph, seed=seed).structure.table.within_reach / 2 for seed in range(4)]
        assert np.mean(scanned) <= 4 * n**2 < n**0.5 * 2 * graph.m


def test_a_hit_allows_for_both_cells_of_the_top_level():
    run = sl.build(ID, nx.path_graph(5), levels=[[4]])
    assert "never needs more than k + 1 = 3." in query_steps(run, run.measure(0, 1))[0].moment.because


def test_a_tie_never_puts_a_top_landmark_in_a_ball():
    """Both 0 and 2 are beside 1, whose pivot on level 1 is the top landmark 2."""
    run = sl.build(ID, graph_of("0-1 1-2 2-3 3-4"), levels=[[0, 2], [2]])
    steps = query_steps(run, run.measure(3, 1))
    assert [turn.pivot for turn in run.structure.turns(3, 1)] == [3, 2]
    assert not any("lies in the ball" in step.moment.because for step in steps)
