"""The table: vertices head its rows and columns, and a cell is lit, written out, or filled with pips."""

from collections.abc import Callable

import numpy as np

from stretchlab.base.arrays import Floats, as_ids
from stretchlab.base.wording import num
from stretchlab.trace import Role
from stretchlab.trace.diagrams import Table
from stretchlab_gui.drawing.diagrams.board import Area, Board
from stretchlab_gui.drawing.shapes import Labels, Markers

MOST_PIPS = 8
MOST_MARKS_APART = 12
"""More marks than this in one column get a single frame."""
MOST_CELLS_APART = 600
_WIDEST_CELL = {"lit": 44, "numbers": 58, "pips": 70}


def draw_table(board: Board, table: Table, area: Area) -> None:
    unit, theme = board.unit, board.theme
    rows, columns, cells = as_ids(table.rows), as_ids(table.columns), np.asarray(table.cells, float)
    side = (36 if board.names_inside else 104) * unit
    tagged = any(vertex in columns and vertex not in rows for vertex in table.letters.values())
    head, foot = (36 + 21 * bool(table.row_title or table.column_title) + 18 * tagged) * unit, 26 * unit
    across = min((area.width - side) / len(columns), _WIDEST_CELL[table.look] * unit)
    down = min((area.height - head - foot) / len(rows), 46 * unit, across)
    across = min(across, 1.8 * down) if table.look == "lit" else across
    left = area.left + side + (area.width - side - across * len(columns)) / 2
    top = area.top + head + (area.height - head - foot - down * len(rows)) / 2
    xs, ys = left + across * (np.arange(len(columns)) + 0.5), top + down * (np.arange(len(rows)) + 0.5)

    def cell(row: int, column: int) -> Area:
        return Area(xs[column] - across / 2, ys[row] - down / 2, across, down)

    at_row, at_column = np.nonzero(~np.isnan(cells))
    board.cells += [
        (cell(r, c), (int(rows[r]), int(columns[c]))) for r, c in np.argwhere(~np.isnan(cells)).tolist()
    ]
    _fill(board, table, np.column_stack((xs[at_column], ys[at_row])), cells[at_row, at_column], across, down)
    marked_rows, marked_columns = {mark[0] for mark in table.marked}, {mark[1] for mark in table.marked}
    whole_column = len(marked_columns) == 1 and len(marked_rows) > MOST_MARKS_APART
    marked_rows = set() if whole_column else marked_rows
    for vertex, y in zip(rows.tolist(), ys.tolist(), strict=True):
        room = side - 26 * unit if not board.names_inside else side
        named = down >= min(0.95 * board.name_size, 18) or vertex in marked_rows
        radius = min(13 * unit, 0.4 * down)
        board.place(vertex, left - 1.3 * radius - 3, y, radius, room * named, (-1, 0))
    for vertex, x in zip(columns.tolist(), xs.tolist(), strict=True):
        radius = min(13 * unit, 0.4 * across)
        crowded = across < (
            max(17 * unit, 4 * board.projection.geometry.longest_name + 10)
            if board.names_inside
            else 40 * unit
        )
        room = 90 * unit * (vertex in marked_columns) if crowded else across
        board.place(vertex, x, top - 1.3 * radius - 3, radius, room)
    if whole_column and table.marked[0][1] in columns:
        first = cell(0, columns.tolist().index(table.marked[0][1]))
        board.frame(first._replace(height=down * len(rows)), theme.ink, 1.8)
    else:
        _mark(board, table, cell, (left, top))
    middle, bottom = left + across * len(columns) / 2, top + down * len(rows)
    titles = [f"{sign} {text}" for sign, text in (("↓", table.row_title), ("→", table.column_title)) if text]
    board.write(area.middle, top - head + 7 * unit, "     ".join(titles), 12, theme.muted, room=area.width)
    half = min(board.width_of(table.caption, 12.5), area.width) / 2
    middle = min(max(middle, area.left + half), area.right - half)
    board.write(middle, bottom + 16 * unit, table.caption, 12.5, theme.muted, room=area.width)


def _fill(board: Board, table: Table, points: Floats, values: Floats, across: float, down: float) -> None:
    theme, gap = board.theme, min(0.12 * down, 3)

    def paint(chosen: Floats, colour: str) -> None:
        half = np.array([(across - gap) / 2, 0])
        board.lines(np.hstack((chosen - half, chosen + half)), colour, (down - gap) / board.unit)

    if len(points) == np.size(table.cells) > MOST_CELLS_APART:
        (left, top), (right, bottom) = points[0] - [across / 2, down / 2], points[-1] + [across / 2, down / 2]
        board.box(Area(left, top, right - left, bottom - top), theme.tint(theme.muted, 0.08), 1)
    else:
        paint(points, theme.tint(theme.muted, 0.1))
    if table.look == "lit":
        for number, colour in enumerate((theme.blue, theme.orange, theme.green), 1):
            paint(points[np.clip(np.ceil(values), 0, 3) == number], theme.tint(colour, 0.85))
    elif table.look == "pips" and 0 < table.most <= MOST_PIPS and across / table.most >= 5:
        pitch = min((across - 3 * gap) / table.most, 11 * board.unit)
        for number in range(table.most):
            shifted = points + np.array([(number - (table.most - 1) / 2) * pitch, 0])
            board.shapes += [
                Markers(shifted[values <= number], "circle", 0.4 * pitch, theme.paper, theme.faint, 0.9),
                Markers(shifted[values > number], "circle", 0.44 * pitch, theme.blue),
            ]
    else:
        texts = [num(value) for value in values.tolist()]
        size = min(13 * board.unit, 0.72 * down, 1.5 * across / max(map(len, texts), default=1))
        if size < 7 or table.look == "pips":
            shares = values / max(values[np.isfinite(values)].max(initial=0), table.most, 1e-300)
            for shade in range(1, 5):
                colour = theme.tint(theme.blue, shade / (4 if size < 7 else 9))
                paint(points[np.ceil(4 * shares) == shade], colour)
        if size >= 7:
            board.shapes.append(Labels(points, texts, size, theme.ink))


def _mark(board: Board, table: Table, cell: Callable[[int, int], Area], corner: tuple[float, float]) -> None:
    rows, columns, theme = as_ids(table.rows).tolist(), as_ids(table.columns).tolist(), board.theme
    for row, column, role in table.marked:
        if row not in rows or column not in columns:
            continue
        box, missed = cell(rows.index(row), columns.index(column)), role is Role.REJECTED
        colour, y = theme.vermilion if missed else theme.ink, box.top + box.height / 2
        if box.height < 16 * board.unit:  # Too small to find without guides.
            guides = [corner[0], y, box.left, y, box.middle, corner[1], box.middle, box.top]
            board.lines(guides, colour, 0.9, 2.5)
            box = Area(box.left - 2, box.top - 2, box.width + 4, box.height + 4)
        board.frame(box, colour, 2.2, 2.5 * missed)
