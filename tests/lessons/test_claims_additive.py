"""What single scenes of lessons 8 to 12 and their side lessons say, against NetworkX."""

from itertools import pairwise

import networkx as nx
import pytest

from stretchlab.lessons.activities import activities_of
from tests.lessons.shipped import distances, figures_of


class Facts:
    """A scene's graph, its edges kept so far and its sets, all by name."""

    def __init__(self, lesson, title):
        self.figures = figures_of(lesson, title)
        self.graph = self.figures.run.graph.to_networkx()
        self.d = distances(self.graph)
        self.kept = nx.create_empty_copy(self.graph)
        self.kept.add_edges_from(map(self._ends, self.figures.snapshot().frame.kept.nonzero()[0]))

    def _ends(self, edge):
        return tuple(self._names(self.figures.run.graph.edges[edge]))

    def _names(self, vertices):
        return [self.figures.run.graph.labels[each] for each in vertices]

    def named(self, phrase):
        return set(self._names(self.figures.sets.find(phrase).members))

    def answers(self):
        """All that the task takes as right. An edge is the set of its ends."""
        exercise = activities_of(self.figures).exercise
        items = {item for answer in exercise.right_answers() for item in answer}
        if exercise.picks == "edges":
            return {frozenset(self._ends(edge)) for edge in items}
        return set(self._names(items))

    def degree(self, least, most=99):
        return {vertex for vertex, degree in self.graph.degree if least <= degree <= most}

    def rank(self, edge):
        return min(self.graph.degree[end] for end in edge)

    def next_to(self, *vertices):
        return {other for vertex in vertices for other in self.graph[vertex]}

    def lacking(self, walk):
        return {edge for edge in edges(walk) if not self.kept.has_edge(*edge)}

    def way(self, u, v):
        """The one shortest way by kept edges."""
        (only,) = nx.all_shortest_paths(self.kept, u, v)
        return only

    def ball(self, vertex):
        radius = min(self.d[vertex][each] for each in self.named("landmarks"))
        return {each for each in self.graph if self.d[vertex][each] < radius}

    def holders(self, vertex):
        return {each for each in self.graph if vertex in self.ball(each)}

    def nearest(self, vertex, member):
        cluster = self.named(f"cluster:{member}")
        return best(cluster, lambda each: -self.d[vertex][each])


def edges(walk):
    return set(map(frozenset, pairwise(walk)))


def all_edges(graph):
    return set(map(frozenset, graph.edges))


def best(items, score):
    most = max(map(score, items))
    return {each for each in items if score(each) == most}


def next_centres(f):
    return best(f.graph, lambda each: len(f.next_to(each) - f.next_to("D")))


def left_over(f):
    return {edge for edge in all_edges(f.graph) - all_edges(f.kept) if edge - f.next_to("D", "M")}


def between_clusters(f, one, other):
    pairs = [(u, v) for u in f.named(f"cluster:{one}") for v in f.named(f"cluster:{other}")]
    return {end for pair in best(pairs, lambda pair: -f.d[pair[0]][pair[1]]) for end in pair}


def kept_ways_of_three(f):
    ways = (nx.shortest_path(f.kept, u, v) for u in f.graph["B"] for v in f.graph["E"])
    return {edge for way in ways if len(way) == 4 for edge in edges(way)}


def bought_singly(f):
    later = figures_of(10, "A second chance").snapshot().frame.kept.nonzero()[0]
    return {frozenset(f._ends(edge)) for edge in later} - all_edges(f.kept)


def inexact_ends(f):
    return {end for u, v in ("BT", "DK", "LR") if distances(f.kept)[u][v] > f.d[u][v] for end in (u, v)}


ANSWERS = {
    (8, "Few neighbours or many"): lambda f: f.degree(0, 4),
    (8, "What can still be missing?"): lambda f: f.lacking("LIJOP"),
    (8, "Get next to every heavy vertex"): lambda f: best(
        f.graph, lambda each: len(f.next_to(each) & f.degree(5) - f.next_to("F"))
    ),
    (8, "Take the trip"): lambda f: {*f.way("L", "C"), *f.way("C", "P")},
    (8, "The wait is soon over"): lambda f: f.next_to(*f.degree(8) - f.next_to(*f.named("roots"))),
    ("8a", "Sort by degree"): lambda f: f.degree(6),
    ("8a", "Search fewer edges"): lambda f: {edge for edge in all_edges(f.graph) if f.rank(edge) > 6},
    ("8a", "Which level serves a path?"): lambda f: {min(max(edges("MJOP"), key=f.rank), key=f.graph.degree)},
    ("8a", "From the top down"): lambda f: f.degree(0, 3),
    (9, "And again"): next_centres,
    (9, "Those left over"): left_over,
    (9, "Through a cluster"): lambda f: f.next_to("A") & f.next_to("F") & f.next_to("D"),
    (10, "What a path costs"): lambda f: f.lacking(*nx.all_shortest_paths(f.graph, "A", "C")),
    (10, "Go shopping"): bought_singly,
    (10, "Any member is nearly as good"): lambda f: set(f.way("E", "J")[1:-1]),
    (10, "A dear path meets many clusters"): lambda f: f.named("centres") & f.next_to("Y", "Z", "AA"),
    (10, "Go by the middle"): kept_ways_of_three,
    (11, "Cheap and expensive"): lambda f: f.lacking("BDFJLNQT"),
    (11, "An expensive path is easy to hit"): lambda f: f.named("centres") & f.next_to(*f.named("path:B,T")),
    (11, "Check the promise"): inexact_ends,
    (11, "From a few sources to everywhere"): lambda f: f.nearest("Q", "A"),
    ("11a", "Invent some edges"): lambda f: f.named("dominators") & f.next_to("E", "N"),
    ("11a", "One path for two clusters"): lambda f: between_clusters(f, "A", "N"),
    ("11a", "The same by chance"): lambda f: f.next_to("L") & f.degree(4),
    ("11b", "A vertex that gains nothing"): lambda f: set(f.kept["K"]) & f.named("cluster:S"),
    ("11b", "From a vertex to a cluster"): lambda f: f.nearest("N", "S"),
    ("11c", "Not worth its price"): lambda f: set(f.way("I", "L")[1:-1]),
    ("11c", "Ask again"): lambda f: f.lacking("FIBPQCLM"),
    ("11c", "Fewer reroutes for long trips"): lambda f: set(f.way("J", "R")) - f.named("path:L,R"),
    (12, "Look at both balls"): lambda f: f.ball("D") & f.ball("I"),
    (12, "When the balls are apart"): lambda f: best("AL", lambda each: -f.d["C"][each] - f.d[each]["I"]),
    (12, "A ball seen from the other side"): lambda f: f.holders("N"),
    (12, "Break up the large clusters"): lambda f: f.holders("M"),
    ("12a", "Search less"): lambda f: all_edges(f.graph.subgraph(f.degree(0, 4))),
    ("12a", "A level for every degree"): lambda f: best(edges("OJMRS"), f.rank),
    ("12b", "A +6 spanner without a list of paths"): lambda f: f.named("dominators") & f.next_to("F", "P"),
    ("12b", "Split the edges"): lambda f: {edge for edge in edges("OJMRS") if f.rank(edge) > 3},
}


@pytest.mark.parametrize(("lesson", "title"), ANSWERS)
def test_an_answer_that_a_lesson_spells_out_is_the_true_one(lesson, title):
    facts = Facts(lesson, title)
    assert facts.answers() == ANSWERS[lesson, title](facts)


@pytest.mark.parametrize(
    ("lesson", "title", "error"),
    [(9, "The same step off and back", 2), (10, "Three crossings", 6), ("11a", "Two crossings", 4)],
)
def test_a_scene_reaches_the_error_that_it_proves(lesson, title, error):
    pair = figures_of(lesson, title).timeline.pair
    assert pair.reported == pair.exact + error


def test_one_ball_is_not_enough_on_the_road():
    assert figures_of(12, "Room for improvement").run.query("I", "D").reported == 9
    facts = Facts(12, "When the balls are apart")
    assert (facts.ball("C"), facts.ball("I")) == (facts.named("within:C,1"), facts.named("within:I,2"))
    assert not facts.ball("C") & facts.ball("I")
