"""Adjacency matrices, with or without names along the top and down the side."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from stretchlab.errors import FileError
from stretchlab.formats.cells import SAMPLE_ROWS, SPACES, Row, Sheet, sheet_of
from stretchlab.formats.headers import describes_vertices, named_ends, title_note, title_rows
from stretchlab.formats.lines import broken, quoted
from stretchlab.formats.numbers import MISSING, any_number, is_number
from stretchlab.formats.raw import NamedGraph, RawGraph
from stretchlab.wording import plural

_WIDER_THAN_EDGE_LISTS = 12


class Frame(NamedTuple):
    """What surrounds the entries."""

    n: int
    top: list[str] | None
    side: bool
    """Whether each row starts with its name."""
    first_line: int
    notes: Sequence[str] = ()


@lru_cache(maxsize=4096)
def is_gap(cell: str) -> bool:
    """Whether an entry means "no edge"."""
    return cell.lower() in MISSING or cell.lower() == "false" or any_number(cell) in (0, math.inf)


def parse(text: str) -> RawGraph:
    sheet = sheet_of(text)
    frame = frame_of(sheet, certain=True)
    if frame is None:
        raise FileError("This is not a square table of numbers, so it is not an adjacency matrix.")
    return read(sheet, frame)


def frame_of(sheet: Sheet, certain: bool = False) -> Frame | None:
    """None if the table is more likely an edge list."""
    rows = sheet.sample()
    if not rows or any(named_ends(row.cells) or describes_vertices(row.cells) for row in rows[:5]):
        return None
    skipped = title_rows(rows, sheet.separator == SPACES)
    counted = rows[skipped].cells == [str(len(rows[-1].cells))] and len(rows) > skipped + 2
    skipped += counted
    rows = rows[skipped:]
    frame = _named_frame(rows) or _bare_frame(rows, certain)
    return frame and frame._replace(notes=[*title_note(skipped), *frame.notes])


def _is_entry(cell: str) -> bool:
    return is_gap(cell) or is_number(cell) or cell.lower() == "true"


def _named_frame(rows: list[Row]) -> Frame | None:
    """Names along the top that come again down the side."""
    first, body = rows[0].cells, rows[1:]
    side = [row.cells[0] for row in body]
    if len(body) < 2 or len(set(side)) < len(side):
        return None
    entries = [cell for row in body[:20] for cell in row.cells[1:200]]
    if sum(map(_is_entry, entries)) < 0.8 * len(entries):
        return None
    for top in (first[1:], first):
        fits = max(len(row.cells) for row in body) <= len(top) + 1 and len(set(top)) == len(top)
        # Numbers may agree by chance, unless the corner is empty or missing.
        marked = not is_number(first[0]) or (top is first and len(body[0].cells) > len(first) > 2)
        if fits and (marked or len(top) > 4) and set(side) <= set(top) and (len(top) > 2 or not first[0]):
            if len(side) == len(top) or len(top) > 4:
                return Frame(len(top), top, True, body[0].line)
    if not first[0] and len(first) > 4 and len(body) == len(first) - 1:
        return Frame(len(body), first[1:], True, body[0].line)
    return None


def _bare_frame(rows: list[Row], certain: bool) -> Frame | None:
    first = rows[0].cells
    width = max(len(row.cells) for row in rows)
    side = not any(_is_entry(row.cells[0]) for row in rows)
    n = width - side
    counting = first in ([str(at) for at in range(n)], [str(at + 1) for at in range(n)])
    worded = not any(map(is_number, first))
    topped = (
        not side
        and len(first) == len(set(first)) == n
        and (worded or len(rows) == n + 1 or (counting and len(rows) != n))
    )
    body = [row.cells[side:] for row in rows[topped:]]
    entries = [cell for cells in body[:20] for cell in cells[:200]]
    if n < 2 or not entries or sum(map(_is_entry, entries)) < 0.9 * len(entries):
        return None
    frame = Frame(n, first if topped else None, side, rows[topped].line)
    if certain:
        return frame
    if len(body) != n:  # only the start of a large matrix, or one that is cut short, which `read` will say
        loops = sum(cells[:1] == cells[1:2] for cells in body)
        even = all(len(cells) == n for cells in body[:-1])
        wide = n > _WIDER_THAN_EDGE_LISTS and (not topped or len(rows) < SAMPLE_ROWS or n >= SAMPLE_ROWS - 1)
        return frame if even and (wide or (n > 3 and 3 * loops > len(body))) else None
    hollow = all(at >= len(cells) or is_gap(cells[at]) for at, cells in enumerate(body))
    binary = all(cell in ("0", "1") for cell in entries)
    if n > 4 and not topped and all(len(cells) == n for cells in body[1:]):
        return frame
    if (
        not (hollow or binary)
        or (n == 2 and (side or topped))
        or (n < 4 and topped and not (worded or counting))
    ):
        return None
    return (
        frame._replace(notes=["Read the table as a matrix, not as a list of edges."])
        if n < 4 and not binary
        else frame
    )


def read(sheet: Sheet, frame: Frame) -> RawGraph:
    graph = NamedGraph()
    graph.decimal_comma = sheet.separator == ";"
    graph.raw.mirrored = True
    graph.raw.notes += frame.notes
    sheet = replace(sheet, first_line=frame.first_line)
    names = frame.top or (
        [row.cells[0] for row in sheet.rows()] if frame.side else list(map(str, range(frame.n)))
    )
    if len(names) != frame.n or len(set(names)) != frame.n or not all(names):
        raise broken(frame.first_line, f"starts a matrix that needs {frame.n:,} different names")
    for name in names:
        graph.add_vertex(name, {})
    done: set[str] = set()
    for row in sheet.rows():
        tail = _row_name(row, frame, names, done, graph)
        entries = row.cells[frame.side :]
        triangular = len(entries) in (len(done) - 1, len(done))
        short = len(entries) < frame.n and sheet.separator == SPACES and not triangular
        if short or len(entries) > frame.n:
            raise broken(
                row.line,
                f"has {plural(len(entries), 'entry', 'entries')}, but the matrix has {frame.n:,} columns",
            )
        present = {cell for cell in set(entries) if not is_gap(cell)}
        if wrong := [cell for cell in present if not _is_entry(cell)]:
            raise broken(row.line, f"has {quoted(min(wrong))} where a number should be")
        heads = [at for at, cell in enumerate(entries) if cell in present]
        weights = ["1" if entries[at].lower() == "true" else entries[at] for at in heads]
        graph.add_edges([tail] * len(heads), [names[at] for at in heads], {"weight": weights})
    if len(done) != frame.n:
        raise FileError(
            f"The matrix from line {frame.first_line} has {frame.n:,} columns but {plural(len(done), 'row')}."
        )
    return graph.finish()


def _row_name(row: Row, frame: Frame, names: list[str], done: set[str], graph: NamedGraph) -> str:
    if len(done) == frame.n:
        raise broken(row.line, f"is one row too many for a matrix with {frame.n:,} columns")
    name = row.cells[0] if frame.side else names[len(done)]
    if name not in graph.vertices or name in done:
        raise broken(row.line, f"is the row of {quoted(name)}, which is repeated or has no column")
    done.add(name)
    return name
