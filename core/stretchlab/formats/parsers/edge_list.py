"""Edge lists: CSV, TSV or white space; SNAP, KONECT and NetworkX."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from stretchlab.formats.cells import SPACES, Block, Sheet, sheet_of
from stretchlab.formats.headers import usual_width
from stretchlab.formats.limits import check_size
from stretchlab.formats.lines import broken, numbered_lines, quoted
from stretchlab.formats.numbers import MISSING, is_number
from stretchlab.formats.parsers.edge_layout import Layout, layout_of
from stretchlab.formats.raw import NamedGraph, RawGraph
from stretchlab.wording import plural

_WITH_DICTIONARY = re.compile(r"^[^\n#{]+\s\{(?:['\"].*)?\}[ \t]*$", re.M)
_ITEM = re.compile(r"""['"]([^'"]+)['"]:\s*(?:np\.\w+\()?['"]?([^,'")}]*)""")
_SPACES_ADVICE = "Put names with spaces in quotes, or separate the columns with commas or tabs"


def parse(text: str) -> RawGraph:
    return read(sheet_of(text))


def read(sheet: Sheet) -> RawGraph:
    if _WITH_DICTIONARY.search(sheet.text[:2000]):
        return _read_dictionaries(sheet)
    layout = layout_of(sheet)
    reader = _Reader(layout)
    for block in layout.sheet.blocks():
        reader.add(block)
    return reader.finish()


class _Reader:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.graph = NamedGraph()
        self.graph.decimal_comma = layout.sheet.separator == ";"
        self.spaced = layout.sheet.separator == SPACES
        self.konect = re.match(r"\s*%\s*(sym|asym|bip)\s+(\S+)", layout.preamble)
        self.lone_lines: list[int] = []
        self.width = (
            len(layout.header) if layout.header else max(usual_width(layout.sample), max(layout.ends) + 2)
        )
        if self.konect:
            self.width = max(self.width, 4)
        self.usual_width = usual_width(layout.sample)

    def add(self, block: Block) -> None:
        layout = self.layout
        tails, heads = map(block.column, layout.ends)
        if layout.header and layout.header[layout.ends[0]] in tails:  # files joined end to end
            names = tuple(layout.header[end] for end in layout.ends)
            if self.graph.m or tails[0] != names[0] or heads[0] != names[1]:
                block = _only(block, [pair != names for pair in zip(tails, heads, strict=True)])
        self._check_widths(block)
        block = self._without_lone_names(block)
        tails, heads = map(block.column, layout.ends)
        if self.konect and self.konect[1] == "bip":  # each side is numbered from 1
            tails, heads = ["L" + tail for tail in tails], ["R" + head for head in heads]
        others = [at for at in range(min(len(block.columns), self.width)) if at not in layout.ends]
        self.graph.add_edges(tails, heads, {self._name(at): block.columns[at] for at in others})

    def _name(self, at: int) -> str:
        header = self.layout.header or []
        if at < len(header) and header[at] and header.index(header[at]) == at:
            return header[at]
        return f"column {at + 1}"

    def _check_widths(self, block: Block) -> None:
        """A row with a cell too many has a separator inside a name, and its columns cannot be trusted."""
        for at in range(self.usual_width if self.layout.header is None else self.width, len(block.columns)):
            for line, cell in zip(block.lines, block.columns[at], strict=True):
                if cell and (at >= self.width or not is_number(cell)):
                    self._refuse(line, f"has more columns than the others: {quoted(cell)} is left over")
        if self.spaced and self.layout.header is None and self.usual_width > max(self.layout.ends) + 1:
            self._check_spaced_names(block)

    def _check_spaced_names(self, block: Block) -> None:
        """Words in the column after the names are fine, if every row has them and only them."""
        after = max(self.layout.ends) + 1
        third = block.column(after)
        if not third or is_number(self.layout.sample[0].cells[0]):
            return
        if all(len(row.cells) > after and not is_number(row.cells[after]) for row in self.layout.sample[:5]):
            if not all(last := block.column(self.usual_width - 1)):
                self._refuse(block.lines[list(last).index("")], "has fewer columns than the others")
        elif len(block.columns) > after + 1:
            for line, cell, following in zip(block.lines, third, block.columns[after + 1], strict=True):
                if following and cell[0].isalpha() and cell.lower() not in MISSING and not is_number(cell):
                    self._refuse(line, f"has {quoted(cell)} where other lines have a number")

    def _refuse(self, line: int, cause: str) -> None:
        advice = _SPACES_ADVICE if self.spaced else "Put a cell in quotes if it holds the separator"
        raise broken(line, f"{cause}. {advice}")

    def _without_lone_names(self, block: Block) -> Block:
        tails, heads = map(block.column, self.layout.ends)
        if all(tails) and all(heads):
            return block
        for at, (line, tail, head) in enumerate(zip(block.lines, tails, heads, strict=True)):
            if tail and head:
                continue
            filled = sum(bool(column[at]) for column in block.columns)
            if filled > bool(tail or head):
                raise broken(line, "lacks one end of its edge")
            if filled:
                self.graph.add_vertex(tail or head, {})
                self.lone_lines.append(line)
        return _only(block, [bool(tail and head) for tail, head in zip(tails, heads, strict=True)])

    def finish(self) -> RawGraph:
        layout, graph = self.layout, self.graph
        if graph.m <= len(self.lone_lines) and layout.header is None and self.usual_width < 2:
            raise broken(self.lone_lines[0], "is not an edge: that needs two names, as in “A B” or “A,B”")
        if layout.counts:
            check_size(vertices=layout.counts[0])
            first = 0 if "0" in graph.vertices else 1
            for number in range(first, first + layout.counts[0]):
                graph.add_vertex(str(number), {})
        raw = graph.finish()
        raw.directed = layout.directed
        raw.notes += layout.notes
        if self.lone_lines:
            lone = plural(len(self.lone_lines), "lone name")
            raw.notes.append(f"Read {lone} as a vertex, not an edge (line {self.lone_lines[0]}).")
        if self.konect and self.konect[1] == "bip":
            raw.notes.append("The graph is bipartite, so the names of its two sides start with L and R.")
        self._suggest_weight(raw)
        self._note_possible_header(raw)
        return raw

    def _suggest_weight(self, raw: RawGraph) -> None:
        after = self._name(max(self.layout.ends) + 1)
        if self.layout.header is None:
            if not (self.konect and self.konect[2] == "unweighted"):
                raw.likely_weight = after
            if after in raw.columns and (wrong := raw.columns[after].numbers.wrong) and wrong[0] == 0:
                raw.notes.append(f"Ignored {after}, which holds text such as {quoted(wrong[1])}.")
        elif len(raw.columns) == 1:
            raw.likely_weight = after

    def _note_possible_header(self, raw: RawGraph) -> None:
        """Nothing tells the header "hero,comic" from an edge, except that its names never come again."""
        first = self.layout.sample[0]
        if self.layout.header or len(raw.ends) < len(raw.ids) - 2 or len(raw.ends) < 4:
            return
        if not any(map(is_number, first.cells)) and not np.isin(raw.ends[1:], raw.ends[0]).any():
            shown = quoted(" ".join(first.cells))
            raw.notes.append(
                f"Read line {first.line}, {shown}, as an edge. If it is a header, use source and target."
            )


def _only(block: Block, kept: Sequence[bool]) -> Block:
    return Block(
        list(compress(block.lines, kept)), [list(compress(column, kept)) for column in block.columns]
    )


def _read_dictionaries(sheet: Sheet) -> RawGraph:
    """As NetworkX writes by default: `a b {'weight': 3}`."""
    graph = NamedGraph()
    for number, line in numbered_lines(sheet.text):
        names, _, dictionary = line.partition("{")
        if not line.strip() or sheet.is_comment(line):
            continue
        ends = re.findall(r"\([^()]*\)", names) if names.startswith("(") else sheet.split(names)
        if len(ends) != 2:
            raise broken(number, f"should have two names before its attributes. {_SPACES_ADVICE}")
        graph.add_edge(ends[0], ends[1], dict(_ITEM.findall(dictionary)))
    return graph.finish()
