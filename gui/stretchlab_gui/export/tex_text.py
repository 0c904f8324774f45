"""Any text as LaTeX that needs no package and no font but Computer Modern."""

import unicodedata
from itertools import groupby

from PySide6.QtGui import QFontMetricsF, QPainterPath

from stretchlab_gui.drawing.painter import REFERENCE_SIZE, reference_font

TYPE = 10
"""In points. Text is set at this size and then scaled."""

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon"
_MATHS = {
    **dict(zip("αβγδεζηθικλμνξπρστυ", _GREEK.split(), strict=True)),
    **{"φ": "phi", "χ": "chi", "ψ": "psi", "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta"},
    **{"Λ": "Lambda", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ω": "Omega", "∞": "infty", "∅": "emptyset"},
    **{"·": "cdot", "×": "times", "±": "pm", "≤": "leq", "≥": "geq", "≠": "neq", "≈": "approx"},
    **{"←": "leftarrow", "→": "rightarrow", "↔": "leftrightarrow", "⇒": "Rightarrow", "√": "surd"},
    **{"∈": "in", "∉": "notin", "∪": "cup", "∩": "cap", "⊆": "subseteq", "⊇": "supseteq", "∖": "setminus"},
    **{"⌊": "lfloor", "⌋": "rfloor", "⌈": "lceil", "⌉": "rceil", "|": "vert"},
}
_LETTERS = dict(zip("ßæÆœŒøØłŁı", ["ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "i"], strict=True))
_SPELT = {
    **{sign: f"$\\{name}$" for sign, name in _MATHS.items()},
    **{letter: f"{{\\{name}}}" for letter, name in _LETTERS.items()},
    **{sign: f"\\{sign}" for sign in "#%&"},
    **{sign: f"{{\\ttfamily\\char{ord(sign)}}}" for sign in '\\{}_^~"`'},
    # Braces keep these from joining into ligatures.
    **{"-": "-{}", "'": "'{}", ",": ",{}", "’": "'{}", "‘": "{}`{}", "“": "{}``{}", "”": "''{}"},
    **{"$": "\\char36{}", "<": "$<$", ">": "$>$", "−": "$-$", "–": "--{}", "—": "---{}", "…": "\\dots{}"},
    **{"′": "$'$", "°": "$^\\circ$", " ": "\\ ", "\N{NO-BREAK SPACE}": "\\ "},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)


def tex(text: str, bold: bool = False) -> str:
    """Letters that Computer Modern lacks are drawn from the outlines of the window's font."""
    pieces = []
    for known, run in groupby(unicodedata.normalize("NFC", text), lambda each: _spelt(each) is not None):
        letters = "".join(run)
        pieces.append("".join(_spelt(each) or "" for each in letters) if known else _outlined(letters, bold))
    return "".join(pieces)


def _spelt(character: str) -> str | None:
    if character in _SPELT:
        return _SPELT[character]
    if " " < character <= "~":
        return character
    tag, *codes = unicodedata.decomposition(character).split() or [""]
    if tag in ("<sub>", "<super>") and len(codes) == 1 and (plain := _spelt(chr(int(codes[0], 16)))):
        return f"\\text{tag[1:-1]}script{{{plain}}}"
    apart = unicodedata.normalize("NFD", character)
    base, marks = apart[0], apart[1:]
    if base.isascii() and base.isalpha() and marks in _ACCENTS:
        dotless = base in "ij" and _ACCENTS[marks] not in "dc"
        return "\\" + _ACCENTS[marks] + "{" + "\\" * dotless + base + "}"
    return None


def _outlined(text: str, bold: bool) -> str:
    """Their code points, where no font has them either."""
    font = reference_font(bold)
    metrics, path = QFontMetricsF(font), QPainterPath()
    path.addText(0, 0, font, text)
    if path.isEmpty() or not all(metrics.inFontUcs4(ord(each)) for each in text):
        return "".join(" " if each.isspace() else f"[U+{ord(each):04X}]" for each in text)
    steps, controls = [], []
    for element in map(path.elementAt, range(path.elementCount())):
        point = f"({element.x:.1f},{element.y:.1f})"
        if element.isMoveTo() or element.isLineTo():
            steps.append(("" if element.isMoveTo() else "--") + point)
            continue
        controls.append(point)
        if len(controls) == 3:
            steps.append("..controls{}and{}..{}".format(*controls))
            controls = []
    corner = f"({metrics.horizontalAdvance(text):.1f},-{0.7 * REFERENCE_SIZE:.1f})"
    unit = 0.9 * TYPE / REFERENCE_SIZE
    return (
        f"\\tikz[baseline=0pt,sharp corners,x={unit:.3f}pt,y=-{unit:.3f}pt]{{"
        f"\\useasboundingbox(0,0)rectangle{corner};"
        "\\fill" + "\n".join(steps) + ";}"
    )
