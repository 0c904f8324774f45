"""The bill: piles on one scale, each beside its cap; and the curves whose sum a parameter makes least."""

import math

import numpy as np

from stretchlab.base.wording import num
from stretchlab.trace.diagrams import Curves, Pile, Piles
from stretchlab_gui.drawing.diagrams.board import SMALLEST_TYPE, Area, Board
from stretchlab_gui.drawing.painter import fitted_but_for_its_end
from stretchlab_gui.drawing.shapes import Markers

ROW = 70
FOOT = 40
FARTHEST_CAP = 3
"""In lengths of the longest pile. A cap beyond that runs off the scale, so that the piles stay visible."""


def draw_piles(board: Board, bill: Piles, area: Area) -> None:
    unit, theme, count = board.unit, board.theme, max(len(bill.piles) + bool(bill.rival), 1)
    row = min(ROW * unit, (area.height - FOOT * unit) / count)
    top = area.top + (area.height - FOOT * unit - row * count) / 2
    longest = max((pile.amount for pile in (*bill.piles, bill.rival) if pile), default=0)
    caps = [pile.bound for pile in bill.piles if math.isfinite(pile.bound)]
    most = max(longest, min(max(caps, default=0), FARTHEST_CAP * longest), 1)
    for number, pile in enumerate(bill.piles):
        box = Area(area.left, top + number * row, area.width, row)
        if number == bill.lit:
            lit = Area(box.left - 8 * unit, box.top, box.width + 16 * unit, row - 2)
            board.box(lit, theme.orange, 8, theme.region_opacity)
        colour = theme.blue if bill.lit in (number, -1) else theme.tint(theme.blue, 0.45)
        _draw_pile(board, pile, box, most, colour)
    y = top + row * len(bill.piles) + 6 * unit
    if bill.rival:
        below = Area(area.left, y + FOOT * unit, area.width, row)
        _draw_pile(board, bill.rival, below, most, theme.tint(theme.muted, 0.6))
    board.lines([area.left, y, area.right, y], theme.muted)
    board.write(area.left, y + 19 * unit, bill.total[0], 15, "", "left", 0.4 * area.width, True)
    board.write(area.right, y + 19 * unit, bill.total[1], 15, "", "right", 0.58 * area.width, True)


def _draw_pile(board: Board, pile: Pile, box: Area, most: float, colour: str) -> None:
    unit, theme = board.unit, board.theme
    roomy = box.height >= 55 * unit
    size = 15 if roomy else 12.5
    y = box.top + box.height * (0.22 if roomy else 0.3)
    figure = board.width_of(num(pile.amount), size, True) + 10 * unit
    board.write(box.left, y, pile.name, size, "", "left", box.width - figure, True)
    board.write(box.right, y, num(pile.amount), size, "", "right", bold=True)
    if roomy:
        too_long = board.width_of(pile.note, SMALLEST_TYPE / unit) > box.width
        note = fitted_but_for_its_end(pile.note, SMALLEST_TYPE, box.width) if too_long else pile.note
        board.write(box.left, box.top + 0.8 * box.height, note, 12.5, theme.muted, "left", box.width)
    elif (room := box.width - figure - board.width_of(pile.name, size, True) - 10 * unit) > 60:
        board.write(box.right - figure, y, pile.note, 11.5, theme.muted, "right", room)
    y, thick = box.top + box.height * (0.52 if roomy else 0.74), min(14, 0.27 * box.height / unit)
    each = box.width / most
    if math.isfinite(pile.bound):
        end = box.left + min(pile.bound * each, box.width)
        board.lines([box.left, y, end, y], theme.tint(theme.muted, 0.14), thick)
        if pile.bound <= most:
            board.lines([end, y - 0.7 * thick * unit, end, y + 0.7 * thick * unit], theme.ink, 1.6)
        else:
            _draw_break(board, end - 26 * unit, y, 0.7 * thick * unit)
    if each >= 4 and float(pile.amount).is_integer():
        lefts = box.left + each * np.arange(pile.amount)
        ys = np.full(len(lefts), y)
        board.lines(np.column_stack((lefts, ys, lefts + each - min(0.25 * each, 3), ys)), colour, thick)
    elif pile.amount:
        board.lines([box.left, y, box.left + max(pile.amount * each, 1.5), y], colour, thick)


def _draw_break(board: Board, x: float, y: float, reach: float) -> None:
    """The sign that a scale is cut short."""
    slant, gap = 0.35 * reach, 5 * board.unit
    board.lines([x - slant, y + reach, x + slant, y - reach], board.theme.paper, 5)
    for side in (x - gap / 2, x + gap / 2):
        board.lines([side - slant, y + reach, side + slant, y - reach], board.theme.muted, 1.2)


def draw_curves(board: Board, curves: Curves, area: Area) -> None:
    unit, theme, xs = board.unit, board.theme, curves.xs
    total = np.sum([values for _, values in curves.terms], axis=0)
    if not np.isfinite(total).any():
        return
    best = int(np.argmin(np.where(np.isfinite(total), total, np.inf)))
    ceiling = float(f"{max(min(2.6 * total[best], 1.1 * total[np.isfinite(total)].max()), 1e-9):.2g}")
    key = 17 * unit * (len(curves.terms) + 2) + 6 * unit
    plot = Area(area.left + 8 * unit, area.top + key, area.width - 16 * unit, area.height - key - 58 * unit)
    across = plot.left + plot.width * (xs - xs[0]) / (xs[-1] - xs[0])
    colours = theme.blue, theme.vermilion, theme.green, theme.purple, theme.orange
    named = [(name, values, colours[n % len(colours)], 2.0) for n, (name, values) in enumerate(curves.terms)]
    for number, (name, values, colour, width) in enumerate([*named, ("their sum", total, theme.ink, 2.8)]):
        points = np.column_stack((across, plot.bottom - plot.height * np.minimum(values / ceiling, 1)))
        inside = (values[:-1] <= ceiling) | (values[1:] <= ceiling)
        board.lines(np.hstack((points[:-1], points[1:]))[inside], colour, width)
        y = area.top + (number + 0.5) * 17 * unit
        board.lines([plot.left, y, plot.left + 18 * unit, y], colour, width)
        board.write(plot.left + 25 * unit, y, name, 12.5, colour, "left", plot.width - 25 * unit)
    board.polyline([(plot.left, plot.top), (plot.left, plot.bottom), (plot.right, plot.bottom)], theme.faint)
    scale = f"bound for this n, from 0 to {num(ceiling)}"
    board.write(plot.left + 6 * unit, plot.top - 8 * unit, scale, 11.5, theme.muted, "left", plot.width)
    low = plot.bottom + 12 * unit
    board.write(plot.left, low, num(xs[0]), 11.5, theme.muted, "left")
    board.write(plot.right, low, num(xs[-1]), 11.5, theme.muted, "right")
    least = np.array([[across[best], plot.bottom - plot.height * total[best] / ceiling]])
    board.shapes.append(Markers(least, "circle", 5 * unit, theme.paper, theme.ink, 2 * unit))
    x = float(np.interp(curves.now, xs, across))
    if xs[0] <= curves.now <= xs[-1]:
        board.lines([x, plot.top, x, plot.bottom], theme.muted, 1.2, 3)
    rounded = float(f"{xs[best]:.2g}")
    notes = [f"dashed: {curves.parameter} = {num(curves.now)} now · ring: least near {num(rounded)}"]
    if curves.paper is not None:
        foot = np.array([[np.interp(curves.paper, xs, across), plot.bottom]])
        board.shapes.append(Markers(foot, "triangle", 3.2 * unit, theme.ink))
        apart = not 0.75 * xs[best] <= curves.paper <= xs[best] / 0.75
        notes.append(f"▲ the paper’s {num(curves.paper)}{', chosen for how it grows with n' * apart}")
    for number, note in enumerate(notes):
        board.write(plot.middle, low + (17 + 15 * number) * unit, note, 12, theme.muted, room=area.width)
