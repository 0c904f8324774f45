"""The theme, applied to widgets."""

from PySide6.QtGui import QColor, QPalette

from stretchlab_gui.drawing.theme import Theme, mix, readable_on


def palette_of(theme: Theme) -> QPalette:
    palette = QPalette(QColor(theme.field), QColor(theme.panel))
    role = QPalette.ColorRole
    colours = {
        theme.ink: (role.WindowText, role.Text, role.ButtonText, role.ToolTipText),
        theme.blue: (role.Highlight, role.Link, role.Accent),
        theme.muted: (role.PlaceholderText,),
    }
    for colour, roles in colours.items():
        for each in roles:
            palette.setColor(each, QColor(colour))
    palette.setColor(role.Base, QColor(theme.field))
    palette.setColor(role.HighlightedText, QColor(readable_on(theme.blue)))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.faint))
    return palette


def style_sheet(theme: Theme, icons: str) -> str:
    """Widgets choose their look with the property `look`. `icons` is the folder of the two arrows."""
    hover, chosen = mix(theme.panel, theme.blue, 0.12), mix(theme.panel, theme.blue, 0.22)
    return f"""
    QWidget {{ color: {theme.ink}; font-size: 13px; }}
    QWidget:disabled {{ color: {theme.faint}; }}
    QMainWindow, QDialog, QMenuBar, *[look="side"] {{ background: {theme.panel}; }}
    *[look="paper"] {{ background: {theme.paper}; }}
    *[look="card"] {{ background: {theme.field}; border: 1px solid {theme.rule}; border-radius: 10px; }}
    *[look="heading"] {{ color: {theme.muted}; font-size: 11px; font-weight: 600; }}
    *[look="quiet"] {{ color: {theme.muted}; font-size: 12px; }}
    *[look="note"] {{ background: {theme.tint(theme.muted, 0.1)}; border-radius: 7px; }}
    *[look="mode"] {{ background: {theme.tint(theme.blue, 0.16)}; border-radius: 7px; }}
    *[look="problem"] {{ background: {theme.tint(theme.vermilion, 0.17)}; border-radius: 7px; }}
    QToolTip {{ background: {theme.field}; color: {theme.ink}; border: 1px solid {theme.rule}; }}

    QMenuBar {{ border-bottom: 1px solid {theme.rule}; }}
    QMenuBar::item {{ padding: 4px 10px; background: transparent; }}
    QMenu {{ background: {theme.field}; border: 1px solid {theme.rule}; padding: 4px; }}
    QMenu::item {{ padding: 5px 22px 5px 10px; border-radius: 4px; }}
    QMenuBar::item:selected, QMenu::item:selected {{ background: {chosen}; }}
    QMenu::separator {{ height: 1px; background: {theme.rule}; margin: 4px 6px; }}

    QComboBox, QLineEdit, QAbstractSpinBox, QPushButton, QPlainTextEdit {{
        background: {theme.field}; border: 1px solid {theme.rule}; border-radius: 6px;
        padding: 2px 7px; min-height: 20px;
    }}
    QAbstractSpinBox QLineEdit {{ border: none; padding: 0; min-height: 0; }}
    QPushButton:hover, QToolButton:hover {{ background: {hover}; }}
    QPushButton:checked, QToolButton:checked {{ background: {chosen}; }}
    QComboBox:focus, QLineEdit:focus, QAbstractSpinBox:focus, QPushButton:focus, QToolButton:focus,
    QPlainTextEdit:focus {{ border: 1px solid {theme.blue}; }}
    QComboBox::drop-down {{ border: none; width: 20px; }}
    QComboBox::down-arrow, QAbstractSpinBox::down-arrow {{ image: url("{icons}/down.svg"); width: 9px; }}
    QAbstractSpinBox::up-arrow {{ image: url("{icons}/up.svg"); width: 9px; }}
    QAbstractSpinBox::up-button, QAbstractSpinBox::down-button {{ border: none; width: 18px; }}
    QComboBox {{ combobox-popup: 0; }}
    QAbstractItemView {{
        background: {theme.field}; border: 1px solid {theme.rule}; outline: none;
        selection-background-color: {chosen}; selection-color: {theme.ink};
    }}
    QAbstractItemView[look="bare"] {{ background: transparent; border: none; font-size: 12px; }}
    QHeaderView::section {{ background: {theme.panel}; color: {theme.muted}; border: none; padding: 4px; }}
    QToolButton {{ background: none; border: 1px solid transparent; border-radius: 6px; padding: 3px; }}
    QToolButton[look="link"] {{ color: {theme.blue}; font-size: 12px; padding: 2px 3px; }}
    QToolButton[look="link"]:disabled {{ color: {theme.faint}; }}
    QToolButton[look="pill"] {{
        color: {theme.blue}; background: {theme.field}; border: 1px solid {theme.rule};
        border-radius: 11px; font-size: 12px; padding: 2px 9px;
    }}
    QToolButton[look="pill"]:disabled {{ color: {theme.faint}; }}
    QToolButton[look="tab"] {{ color: {theme.muted}; font-size: 12px; padding: 3px 4px; }}
    QToolButton[look="tab"]:checked {{ color: {theme.ink}; }}
    QToolButton[look="main"] {{
        background: {theme.blue}; color: {readable_on(theme.blue)}; border-radius: 15px;
        padding: 4px 12px; font-weight: 600;
    }}
    QToolButton[look="main"]:disabled {{ background: {theme.rule}; color: {theme.muted}; }}
    QToolButton[look="main"]:focus {{ border: 1px solid {theme.ink}; }}
    QProgressBar {{ background: {theme.rule}; border: none; border-radius: 3px; max-height: 6px; }}
    QProgressBar::chunk {{ background: {theme.blue}; border-radius: 3px; }}
    QSlider::groove:horizontal {{ background: {theme.rule}; height: 4px; border-radius: 2px; }}
    QSlider::handle {{ background: {theme.blue}; width: 14px; margin: -5px 0; border-radius: 7px; }}
    QSlider::handle:focus {{ background: {theme.ink}; }}
    QTextEdit[look="proof"] {{ background: transparent; border: solid {theme.rule}; border-width: 1px 0; }}
    QScrollArea {{ border: none; }}
    QScrollBar {{ background: transparent; }}
    QScrollBar:vertical {{ width: 9px; }}
    QScrollBar:horizontal {{ height: 9px; }}
    QScrollBar::handle {{ background: {theme.faint}; border-radius: 3px; margin: 1px; min-height: 24px; }}
    QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
    """
