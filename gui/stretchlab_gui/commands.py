"""Every command by name. Menus, keys, buttons and the list of keys all come from here."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow

MENUS = ("File", "Edit", "View", "Run", "Teach", "Help")


class Commands:
    def __init__(self, window: QMainWindow) -> None:
        self._window = window
        self.menus = {name: window.menuBar().addMenu(f"&{name}") for name in MENUS}
        self._actions: dict[str, QAction] = {}
        for menu in self.menus.values():
            menu.setToolTipsVisible(True)

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def add(
        self,
        name: str,
        menu: str,
        text: str,
        act: Callable[[], object],
        keys: str | Sequence[str] = (),
        tip: str = "",
        checked: bool | None = None,
    ) -> QAction:
        """`checked` makes it a switch. The window holds it too, so its keys work with the menus hidden."""
        action = self._actions[name] = QAction(text, self._window)
        action.setObjectName(name)
        action.setShortcuts([QKeySequence(key) for key in ([keys] if isinstance(keys, str) else keys)])
        action.setToolTip(tip or text.rstrip("…"))
        if checked is not None:
            action.setCheckable(True)
            action.setChecked(checked)
        action.triggered.connect(lambda: act())
        self.menus[menu].addAction(action)
        self._window.addAction(action)
        return action

    def separate(self, menu: str) -> None:
        self.menus[menu].addSeparator()
