"""A damaged file either reads as a sound graph or raises a StretchlabError."""

import gzip
import random
import re

import numpy as np
import pytest

from stretchlab.errors import StretchlabError
from stretchlab.formats import FORMATS, read_graph, with_vertex_table
from tests.formats.samples import SAMPLES, UNWEIGHTED_SAMPLES
from tests.formats.views import pasted

ROUNDS = 150
SEEDS = {name: text.encode() for name, text in (SAMPLES | UNWEIGHTED_SAMPLES).items()} | {
    "snap": b"# Directed graph\n# From\tTo\n3 3\n1\t2\n2\t3\n3\t1\n",
    "bare matrix": b"0 1 0 2\n1 0 3 0\n0 3 0 1\n2 0 1 0\n",
    "array": b"%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    "pajek matrix": b"*Vertices 2\n*Matrix\n0 1\n1 0\n*Arcslist\n1 2\n",
    "sparse6": b":Fa@x^\n",
    "python": b"{'a': [('b', 3)], 'b': {'a': 3}}",
    "gzip": gzip.compress(b"a;b;1,5\nb;c;2\n", mtime=0),
}
SPLINTERS = [
    *(bytes([sign]) for sign in b"\"'<>[]{}(),;:#%*&\\=-. \t\n\r\0\xff0"),
    *(
        b"-1",
        b"nan",
        b"inf",
        b"1e999",
        b"9" * 30,
        b"null",
        b"[]",
        b"{}",
        b'""',
        "²٣é\u2028".encode(),
        b"\xff\xfe",
    ),
]


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        parts = re.findall(rng.choice([rb"(?s).", rb"(?s)\w+|.", rb"[^\n]*\n?"]), data) or [b""]
        at = rng.randrange(len(parts))
        splinter, other = rng.choice(SPLINTERS), rng.choice(parts)
        parts[at] = rng.choice([b"", splinter, other, parts[at] + splinter, parts[at] + other])
        data = b"".join(parts[: at + 1] if rng.random() < 0.1 else parts)
    return data


def assert_sound_or_refused(read, *arguments, **options):
    try:
        graph = read(*arguments, **options)
    except StretchlabError as error:
        assert 20 < len(str(error)) < 400
        return
    assert len({str(label).encode() for label in graph.labels}) == graph.n > 0
    assert all(0 <= u < v < graph.n for u, v in graph.edges.tolist())
    assert graph.weights.shape == (graph.m,)
    assert (np.isfinite(graph.weights) & (graph.weights >= 0)).all()
    if graph.positions is not None:
        assert graph.positions.shape == (graph.n, 2)
        assert np.isfinite(graph.positions).all()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SEEDS)
def test_mutated_graphs(tmp_path, name):
    rng, path = random.Random(name), tmp_path / "mutant"
    for _ in range(ROUNDS):
        path.write_bytes(mutated(SEEDS[name], rng))
        assert_sound_or_refused(read_graph, path)
        assert_sound_or_refused(
            read_graph, path, format=name if name in FORMATS else rng.choice(list(FORMATS))
        )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "table", [b"id,name,lat,lon\n1,a,4,5\n2,b,6,7\n", b"p aux sp co 2\nv 1 4 5\nv 2 6 7\n"]
)
def test_mutated_vertex_tables(tmp_path, table):
    rng, path, graph = random.Random(table), tmp_path / "mutant", pasted("1 2\n")
    for _ in range(ROUNDS):
        path.write_bytes(mutated(table, rng))
        assert_sound_or_refused(with_vertex_table, graph, path)
