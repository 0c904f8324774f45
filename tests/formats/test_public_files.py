"""Real files from other people, against the sizes that their manifest records."""

import csv
import re

import networkx as nx
import numpy as np
import pytest

from stretchlab.errors import FileError
from stretchlab.formats import read_file, read_graph, with_vertex_table
from tests.conftest import PUBLIC_GRAPHS


def manifest():
    path = PUBLIC_GRAPHS / "manifest.tsv"
    if not path.is_file():
        return [{"file": "absent"}]
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("row", manifest(), ids=lambda row: row["file"])
def test_comes_out_as_the_manifest_says(public_graphs, row):
    path, note = public_graphs / row["file"], row["note"]
    if row["expect"] == "companion":
        with pytest.raises(FileError, match="not a graph"):
            read_graph(path)
        graph = with_vertex_table(read_graph(public_graphs / re.search(r"for (\S+\w)", note)[1]), path)
        assert graph.positions.shape == (int(row["n"]), 2)
        assert graph.geographic
        return
    graph = read_graph(path)
    told = " ".join(graph.notes)
    assert (graph.n, graph.m) == (int(row["n"]), int(row["m"]))
    assert len(set(graph.labels)) == graph.n
    assert (graph.positions is not None) == (row["coords"] == "1" or ".co" in note)
    if "NEGATIVE" in note:
        assert not graph.weighted
        assert "negative weight" in told
    else:
        assert graph.weighted == (row["weighted"] == "1")
    if graph.weighted and "omit" not in note:
        least, most = map(float, re.search(r"weight: [^;]*, (\S+) to ([^;]+)", note).groups())
        assert (graph.weights.min(), graph.weights.max()) == pytest.approx((least, most), rel=1e-5)
    if loops := re.search(r"(\d+) self-loops", note):
        assert f"Dropped {loops[1]} self-loop" in told
    if pairs := re.search(r"(\d+) merged pairs", note):
        assert f"for {pairs[1]} pairs with differing weights" in told
    if isolated := re.search(r"(\d+) isolated", note):
        assert (graph.degrees == 0).sum() == int(isolated[1])
    if components := re.search(r"(\d+) components", note):
        assert nx.number_connected_components(graph.to_networkx()) == int(components[1])


def test_the_underground_gets_its_names_and_lies_north_up(public_graphs):
    reading = read_file(public_graphs / "london.connections.csv")
    assert (reading.weight, reading.weight_choices) == ("time", ("line", "time"))
    graph = with_vertex_table(reading.graph, public_graphs / "london.stations.csv")
    assert np.array_equal(graph.edges, reading.graph.edges)
    assert graph.positions[graph.index.of("Acton Town")].tolist() == [-0.2801, 51.5028]


def test_names_are_preferred_to_ids(public_graphs):
    for name in ("germany50.gml", "germany50.json"):
        assert read_graph(public_graphs / name).labels[0] == "Aachen"
