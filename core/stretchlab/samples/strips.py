"""Small graphs for the spanners that buy cheap paths. No vertex is named like a letter of their proofs."""

from dataclasses import replace
from string import ascii_uppercase

from stretchlab.graph import Graph
from stretchlab.samples import families

_FREE_LETTERS = tuple(letter for letter in ascii_uppercase if letter not in "GHPSW")


def lettered(graph: Graph, name: str) -> Graph:
    """For up to 21 vertices."""
    return replace(graph, labels=_FREE_LETTERS[: graph.n], name=name)


def strip(n: int, name: str = "Small band") -> Graph:
    """Each vertex is joined to the next two."""
    return lettered(families.band(n, 2), name)
