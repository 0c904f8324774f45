"""How the user likes things shown. They last from one launch to the next."""

from typing import Any

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QGuiApplication

from stretchlab_gui.drawing.projection import Style
from stretchlab_gui.drawing.theme import DARK, LIGHT, Theme


def stored_settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "stretchlab", "stretchlab")


class Preferences(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        defaults = {"dark": dark, "motion": True, "weights": True, "dropped_edges": True}
        defaults |= {"tint": False, "details": False, "whole_proof": False}
        stored = stored_settings()
        self._flags: dict[str, Any] = {
            name: stored.value(f"view/{name}", default, bool) for name, default in defaults.items()
        }
        self.emphasis = 1.0

    def __getitem__(self, flag: str) -> bool:
        return bool(self._flags[flag])

    def __setitem__(self, flag: str, on: bool) -> None:
        if on != self[flag]:
            self._flags[flag] = on
            stored_settings().setValue(f"view/{flag}", on)
            self.changed.emit()

    def set_emphasis(self, emphasis: float) -> None:
        self.emphasis = emphasis
        self.changed.emit()

    @property
    def theme(self) -> Theme:
        return DARK if self["dark"] else LIGHT

    @property
    def style(self) -> Style:
        return Style(self.theme, self.emphasis, self["weights"], self["dropped_edges"])
