"""The formats: their names, their usual suffixes and the modules that parse them."""

from typing import NamedTuple


class Format(NamedTuple):
    title: str
    parser: str
    """A module in `parsers`."""
    suffixes: str


FORMATS = {
    "edgelist": Format("Edge list", "edge_list", ".csv .tsv .txt .edges .edgelist .el .ncol .konect"),
    "matrix": Format("Adjacency matrix", "matrix", ".csv .tsv .txt"),
    "adjlist": Format("Adjacency list", "adjacency_list", ".adjlist"),
    "graphml": Format("GraphML", "graphml", ".graphml .graphmlz .xml"),
    "gml": Format("GML", "gml", ".gml"),
    "gexf": Format("GEXF", "gexf", ".gexf"),
    "pajek": Format("Pajek", "pajek", ".net .paj"),
    "dot": Format("DOT", "dot", ".dot .gv"),
    "mtx": Format("Matrix Market", "matrix_market", ".mtx .mm"),
    "dimacs": Format("DIMACS", "dimacs", ".gr .col .clq .dimacs"),
    "metis": Format("METIS", "metis", ".graph .metis"),
    "graph6": Format("graph6 or sparse6", "graph6", ".g6 .s6"),
    "tgf": Format("Trivial Graph Format", "tgf", ".tgf"),
    "json": Format("Node-link JSON", "node_link", ".json .cyjs"),
}
PACKED_SUFFIXES = (".gz", ".bz2", ".xz", ".zip")
READ_SUFFIXES = (
    *dict.fromkeys(suffix for format in FORMATS.values() for suffix in format.suffixes.split()),
    *PACKED_SUFFIXES,
)
WRITE_SUFFIXES = (".graphml", ".gml", ".csv", ".dot", ".gv")
