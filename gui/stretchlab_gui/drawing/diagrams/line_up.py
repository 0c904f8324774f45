"""The line-up: vertices in a row by distance, stopped by the first that was sampled, above a dot plot."""

import math

import numpy as np

from stretchlab.base.wording import num
from stretchlab.trace.diagrams import Line, LineUp, Tally
from stretchlab_gui.drawing.diagrams.board import Area, Board
from stretchlab_gui.drawing.shapes import Markers
from stretchlab_gui.drawing.theme import area_of

ROW_HEIGHT = 104
WIDEST_PITCH = 80
SHOWN_PAST_THE_STOP = 2


def draw_line_up(board: Board, diagram: LineUp, area: Area) -> None:
    unit, rows = board.unit, len(diagram.lines)
    wanted = (ROW_HEIGHT + 18 * (not board.names_inside)) * unit
    for_tally = 0 if diagram.tally is None else (110 if rows < 3 else 84) * unit
    height = min(wanted, (area.height - for_tally) / max(rows, 1))
    top = area.top + (0 if diagram.tally else (area.height - rows * height) / 2)
    names = max((board.width_of(line.name, 12) for line in diagram.lines), default=0) + 10 * unit
    indent = min(names, area.width / 4)
    longest = max((max(len(line.vertices), 5) for line in diagram.lines), default=0)
    width = min(area.width, indent + WIDEST_PITCH * unit * longest)
    for number, line in enumerate(diagram.lines):
        row = Area(area.middle - width / 2, top + number * height, width, height)
        _draw_line(board, line, row, indent, height / wanted)
    if diagram.tally:
        top += rows * height
        _draw_tally(board, diagram.tally, Area(area.left, top, area.width, area.bottom - top))


def _places(count: int, counted: int, slots: int) -> list[int | None]:
    """Which of the row to show. None stands for a fold, which takes two slots."""
    if min(count, counted + 1) <= slots:
        return list(range(min(count, slots)))
    tail = range(counted - 2, min(count, counted + 1 + SHOWN_PAST_THE_STOP))
    return [*range(max(slots - len(tail) - 2, 1)), None, *tail]


def _draw_line(board: Board, line: Line, row: Area, indent: float, squeeze: float) -> None:
    unit, theme, width = board.unit, board.theme, row.width - indent
    places = _places(
        len(line.vertices), line.counted, int(width / ((40 if board.names_inside else 64) * unit))
    )
    widths = np.array([2 if place is None else 1 for place in places])
    pitch = min(width / max(widths.sum(), 1), WIDEST_PITCH * unit)
    xs = row.left + indent + pitch * (np.cumsum(widths) - widths / 2)
    radius, scale = 14.5 * unit * max(squeeze, 0.68), unit * squeeze
    y = row.top + (24 if board.names_inside else 42) * scale
    taken = [x for x, place in zip(xs, places, strict=True) if place is None or place < line.counted]
    left = row.left + indent + 2
    right = taken[-1] + pitch / 2 - 2 if taken else left + 4
    if taken:
        pad = radius + 6 * scale
        box = Area(left, y - pad, right - left, 2 * pad)
        board.box(box, area_of(line.role, theme), pad / unit, 1.2 * theme.region_opacity)
    low = y + radius + 15 * scale
    board.write(row.left, low, line.name, 12, theme.muted, "left", indent - 4)
    for number, (x, place) in enumerate(zip(xs.tolist(), places, strict=True)):
        if place is None:
            hidden = len(line.vertices[number : line.counted - 2])
            board.write(x, y, f"… {num(hidden)} more …", 11.5, theme.muted, room=2 * pitch - 6)
        else:
            board.place(line.vertices[place], x, y, radius, pitch - 3)
            if not np.isnan(line.values[place]):
                board.write(x, low, num(line.values[place]), 12, theme.muted, room=pitch - 3)
    if not (taken or line.brace):
        return
    if taken:
        board.brace(left, right, low + 17 * scale, theme.muted)
    label = board.width_of(line.brace, 13)
    middle = max((left + right) / 2, left + min(label, width) / 2)
    board.write(middle, low + 17 * scale + 11 * unit, line.brace, 13, room=width)


def _draw_tally(board: Board, tally: Tally, area: Area) -> None:
    unit, theme, counts = board.unit, board.theme, np.asarray(tally.counts, float)
    left, width, floor = area.left + 30 * unit, area.width - 60 * unit, area.bottom - 22 * unit
    tallest, largest = floor - area.top - 30 * unit, counts.max(initial=1)
    marked = math.isfinite(tally.mark) and tally.mark <= 20 * largest
    most = max(largest, tally.mark if marked else 0, 4)
    step = math.ceil((most + 1) / 48)
    heights = np.bincount((counts // step).astype(int), minlength=1)
    pitch = width / (most / step + 1)

    def x_of(value: float) -> float:
        return left + pitch * (value / step + (0.5 if step == 1 else 0))

    xs, colour = left + pitch * (np.arange(len(heights)) + 0.5), theme.tint(theme.purple, 0.5)
    gap = min(tallest / max(heights.max(), 1), 13 * unit, pitch)
    if gap >= 4:
        dots = [(x, floor - gap * (k + 0.6)) for x, h in zip(xs, heights, strict=True) for k in range(h)]
        board.shapes.append(Markers(np.reshape(dots, (-1, 2)), "circle", 0.42 * gap, colour))
    else:
        tops = floor - np.maximum(tallest * heights / heights.max(), 1.5)
        bars = np.column_stack((xs, np.full(len(xs), floor), xs, tops))[heights > 0]
        board.lines(bars, colour, min(0.72 * pitch / unit, 26))
    if tally.own is not None:
        own = np.array([[left + pitch * (tally.own // step + 0.5), floor - 0.6 * max(gap, 8)]])
        board.shapes.append(Markers(own, "circle", max(0.45 * gap, 4), theme.purple, theme.paper))
    board.lines([left, floor + 2, left + width, floor + 2], theme.faint)
    tick = next(t for power in range(12) for t in (10**power * f for f in (1, 2, 5)) if most / t <= 12)
    for value in range(0, int(most) + 1, tick):
        board.write(x_of(value), floor + 13 * unit, num(value), 11.5, theme.muted)
    if marked:
        x, leftward = x_of(tally.mark), x_of(tally.mark) > area.right - 150 * unit
        board.lines([x, floor + 2, x, floor - tallest], theme.ink, 1.5, 3)
        x += (-6 if leftward else 6) * unit
        board.write(
            x, floor - tallest + 8 * unit, tally.mark_label, 13, align="right" if leftward else "left"
        )
    caption = tally.caption if marked else f"{tally.caption} ({tally.mark_label} is off the scale)"
    board.write(area.right, area.top + 14 * unit, caption, 12.5, theme.muted, "right", area.width)
