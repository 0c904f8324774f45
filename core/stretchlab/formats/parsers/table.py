"""A table of cells is an edge list or an adjacency matrix. Its shape tells which."""

from stretchlab.formats.cells import sheet_of
from stretchlab.formats.parsers import edge_list, matrix
from stretchlab.formats.parsers.notations import as_table
from stretchlab.formats.raw import RawGraph


def parse_table(text: str) -> tuple[str, RawGraph]:
    sheet = sheet_of(as_table(text))
    if frame := matrix.frame_of(sheet):
        return "matrix", matrix.read(sheet, frame)
    return "edgelist", edge_list.read(sheet)
