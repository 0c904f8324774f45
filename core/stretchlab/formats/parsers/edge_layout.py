"""Where an edge list starts, and what its columns are."""

import re
from dataclasses import dataclass, field, replace
from itertools import islice

from stretchlab.errors import FileError
from stretchlab.formats import headers
from stretchlab.formats.cells import SPACES, Row, Sheet
from stretchlab.formats.lines import is_count, numbered_lines, quoted
from stretchlab.formats.numbers import is_number
from stretchlab.formats.weights import is_weight_name

COMPANION = "This is a table of vertices, not a graph. Open the edges first, then add this file to them."
_ARROWS = {"-", "--", "–", "—", "<->", "->", "-->", "=>", "→"}


@dataclass
class Layout:
    sheet: Sheet
    """From the first edge on."""
    sample: list[Row]
    header: list[str] | None = None
    ends: tuple[int, int] = (0, 1)
    preamble: str = ""
    """The comments above the table."""
    counts: list[int] = field(default_factory=list)
    """A first line that may give the numbers of vertices and edges."""
    directed: bool = False
    notes: list[str] = field(default_factory=list)


def layout_of(sheet: Sheet) -> Layout:
    sheet = replace(sheet, marked_names=_has_marked_names(sheet))
    rows = sheet.sample()
    if not rows:
        raise FileError("It holds only comments.")
    above = [line for _, line in islice(numbered_lines(sheet.text), min(rows[0].line - 1, 200))]
    layout = Layout(sheet, rows, preamble="\n".join(above))
    _find_header(layout, above)
    if not layout.sample:
        raise FileError("It has a header but no edges.")
    if layout.header is None:
        _find_counts(layout)
    _find_ends(layout)
    if sheet.marked_names and any(row.cells[0].startswith(("#", "%")) for row in layout.sample):
        layout.notes.append("Read lines that start with # or % as edges, not as comments.")
    layout.sheet = replace(sheet, first_line=layout.sample[0].line)
    return layout


def _has_marked_names(sheet: Sheet) -> bool:
    rows = sheet.sample()
    if rows and all(is_number(row.cells[0]) for row in rows[len(rows) // 2 :]):
        return False
    if any(re.match(r"[#%]\w", cell) for row in rows for cell in row.cells[1:2]):
        return True
    everything = replace(sheet, marked_names=True).sample()
    marked = [row for row in everything[bool(rows) :] if row.cells[0].startswith(("#", "%"))]
    if sheet.separator == SPACES:
        return bool(marked) and not rows and all(row.cells[1][:1] == "#" for row in marked)
    if not marked and "\n#" in sheet.text:  # perhaps further down
        return bool(
            re.search(rf"\n#\w[^\n ]*{re.escape(sheet.separator)}", sheet.text[sheet.text.find("\n") :])
        )
    return any(
        len(row.cells) == headers.usual_width(everything) and not headers.named_ends(row.cells)
        for row in marked
    )


def _find_header(layout: Layout, above: list[str]) -> None:
    rows, spaced = layout.sample, layout.sheet.separator == SPACES
    for at, row in enumerate(rows[: headers.MOST_TITLE_ROWS]):
        if headers.describes_vertices(row.cells):
            raise FileError(COMPANION)
        if _is_named_header(rows, at):
            layout.header, layout.sample = [cell.lstrip("#%") for cell in row.cells], rows[at + 1 :]
            layout.notes += headers.title_note(at)
            return
    skipped = headers.title_rows(rows, spaced)
    layout.notes += headers.title_note(skipped)
    layout.sample = rows = rows[skipped:]
    if headers.is_header(rows[0].cells, rows[1:]):
        layout.header, layout.sample = rows[0].cells, rows[1:]
        if not headers.paired_ends(layout.header):
            layout.notes.append(
                f"Read line {rows[0].line}, {quoted(' '.join(layout.header))}, as the header."
            )
        if spaced and len(layout.header) != headers.usual_width(layout.sample):
            layout.header = None
    else:
        layout.header = _header_in_comments(layout.sheet, above, headers.usual_width(rows))


def _is_named_header(rows: list[Row], at: int) -> bool:
    """Vertices can be called source and sink too, but then they come again, or have a number beside them."""
    cells, others = rows[at].cells, rows[:at] + rows[at + 1 :]
    ends = headers.named_ends(cells)
    if ends is None or any(map(is_number, cells)):
        return False
    if at == 0 and [cells[end].lower() for end in ends] in (["source", "target"], ["from", "to"]):
        if len(cells) > 2 or not others or "," in "".join(cells) or len(others[0].cells) <= 3:
            return True
    names = {cells[end] for end in ends}
    if any(names & set(row.cells) and row.cells != cells for row in others):
        return False
    later_title = any(headers.named_ends(row.cells) and row.cells != cells for row in rows[at + 1 : at + 4])
    return not later_title and len(cells) >= min((len(row.cells) for row in rows[at + 1 :]), default=0)


def _header_in_comments(sheet: Sheet, comments: list[str], width: int) -> list[str] | None:
    for comment in reversed(comments):
        line = re.sub(r"^[\s#%/]+(?:(?:columns|format|fields)\s*:)?", "", comment, flags=re.I)
        for cells in (sheet.split(line), re.split(r"\s*[,;\t]\s*", line.strip()), line.split()):
            if len(cells) != width or any(map(is_number, cells)):
                continue
            if headers.named_ends(cells) or headers.paired_ends(cells) or any(map(is_weight_name, cells[2:])):
                return cells
    return None


def _find_counts(layout: Layout) -> None:
    """Programming contests and textbooks start with n, or with n and m on one line or two."""
    rows = layout.sample
    lone = [row.cells[0] for row in rows[:2] if len(row.cells) == 1]
    taken = len(lone) if len(rows[0].cells) == 1 else 1
    counts, body = lone if len(rows[0].cells) == 1 else rows[0].cells, rows[taken:]
    if not body or len(counts) > 3 or not all(map(is_count, counts)):
        return
    numbers = [int(count) for count in counts]
    if len(numbers) == 3:  # a Matrix Market size line that has lost its banner
        if numbers[0] != numbers[1]:
            return
        del numbers[0]
    ids = [cell for row in body for cell in row.cells[:2]]
    in_range = all(is_count(cell) and int(cell) <= numbers[0] for cell in ids)
    if not lone or len(rows[0].cells) > 1:
        if not in_range or (numbers[1] < 3 and len(body[0].cells) == len(counts)):
            return
        rest = replace(layout.sheet, first_line=body[0].line)
        if not len(body) <= numbers[1] <= layout.sheet.text.count("\n") <= numbers[1] + body[0].line + 20:
            return
        if sum(len(block.lines) for block in rest.blocks()) != numbers[1]:
            return
    layout.sample, layout.counts = body, numbers if in_range else []
    layout.notes.append(
        f"Read {quoted(' '.join(counts))} on line {rows[0].line} as the size, not as an edge."
    )


def _find_ends(layout: Layout) -> None:
    header, rows = layout.header, layout.sample
    middles = {row.cells[1] if len(row.cells) > 2 else "" for row in rows if len(row.cells) > 1}
    if header and (ends := headers.named_ends(header) or headers.paired_ends(header)):
        layout.ends = ends
    elif middles and middles <= _ARROWS:
        layout.ends, layout.directed = (0, 2), any(arrow[-1] in ">→" and arrow[0] != "<" for arrow in middles)
    elif (
        header
        and len(header) > 2
        and header[0].lower().replace("_", "") in ("", "id", "edge", "edgeid", "index")
    ):
        layout.ends = (1, 2)
    elif header and len(header) > 2 and is_weight_name(header[0]):
        layout.ends = (1, 2)
    if re.search(r"^\W*(?:directed graph|asym)\b", layout.preamble, re.I | re.M):
        layout.directed = True
