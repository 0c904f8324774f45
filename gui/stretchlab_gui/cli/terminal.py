"""Results go to stdout; notes and progress go to stderr. Users' text stays text on both."""

import codecs
import io
import json
import math
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

PIPE_WIDTH = 1000
"""Wide enough that a row of a table stays one line for grep."""

_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")
_STAND_INS = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("·×", "*"),
    **{"∞": "inf", "≤": "<=", "≥": ">=", "→": "->", "√": "sqrt ", "…": "...", "²": "^2", "³": "^3"},
}


def prepare_streams() -> None:
    """Makes both streams take any text, whatever the console's encoding."""
    codecs.register_error("stretchlab", _stand_in)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed, or pythonw on Windows
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115, PTH123
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="stretchlab")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    signs = error.object[error.start : error.end]
    plain = "".join(_STAND_INS.get(sign) or unicodedata.normalize("NFKC", sign) for sign in signs)
    return plain.encode("ascii", "backslashreplace").decode(), error.end


def harmless(text: object) -> str:
    """Control characters in a label would otherwise steer the terminal."""
    return _CONTROL.sub(lambda sign: repr(sign[0])[1:-1], str(text))


def say(line: str = "") -> None:
    print(harmless(line))


def tell(message: str) -> None:
    print("\n".join(map(harmless, message.split("\n"))), file=sys.stderr)


def say_json(value: Any) -> None:
    """Strict JSON in ASCII, with null for infinity."""
    print(json.dumps(_finite(value), allow_nan=False, default=str))


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def say_facts(facts: Sequence[tuple[str, str]]) -> None:
    width = max(len(name) for name, _ in facts)
    for name, value in facts:
        say(f"{name:{width}}  {value}")


def say_table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[str] = ()) -> None:
    """The first column holds names to be typed, so it is never cut short."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False)
    for heading in headings:
        justify: Any = "right" if heading in numeric else "left"
        table.add_column(Text(heading), justify=justify, no_wrap=heading == headings[0], overflow="fold")
    for row in rows:
        table.add_row(*(Text(harmless(cell)) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else PIPE_WIDTH)
    with console.capture() as captured:
        console.print(table)
    for line in captured.get().splitlines():
        print(line.rstrip())
