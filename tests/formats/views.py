"""Graphs as plain values, to compare with what a test expects."""

from stretchlab.formats import read_text


def edges_of(graph):
    """{"a–b": weight}, with the two names in alphabetical order."""
    return {
        "–".join(sorted((str(graph.labels[u]), str(graph.labels[v])))): weight
        for (u, v), weight in zip(graph.edges.tolist(), graph.weights.tolist(), strict=True)
    }


def places_of(graph):
    return dict(zip(graph.labels, map(tuple, graph.positions.tolist()), strict=True))


def pasted(text, **options):
    return read_text(text, **options).graph


def told(graph):
    return " ".join(graph.notes)
