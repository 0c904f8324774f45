"""Redraws the README's pictures from the real window: `./run pictures`."""

import os
import tempfile
import time
from dataclasses import replace
from pathlib import Path

os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5")

from PySide6.QtCore import QSettings

import stretchlab as sl
from stretchlab.runs.arguments import SMALL, Argument
from stretchlab.runs.timeline import Timeline
from stretchlab_gui import app
from stretchlab_gui.export import ExportOptions, export
from stretchlab_gui.model.opening import Request
from stretchlab_gui.qt_start import application

HERE = Path(__file__).parent


def screenshot(name: str, construction: str, dark: bool, bill_step: int | None = None) -> None:
    window = app.start(Request(construction=construction))
    window.resize(1360, 800)
    space = window.space
    space.preferences["motion"], space.preferences["dark"] = False, dark
    while space.jobs.running:
        application().processEvents()
        time.sleep(0.01)
    space.banners.withdraw("welcome")
    window.seek(-1)
    space.playback.set_ends(space.shown.run.construction.demo.pair or ())
    if bill_step is not None:
        bill = Timeline(space.shown.run, (), Argument(SMALL))
        space.playback.take_up(bill, len(bill) + bill_step, diagrams=True)
        space.reading.toggle()
    for _ in range(20):
        application().processEvents()
        time.sleep(0.01)
    window.grab().save(str(HERE / name))
    window.close()


if __name__ == "__main__":
    application()
    with tempfile.TemporaryDirectory() as settings:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        screenshot("oracle.png", "thorup-zwick", dark=False)
        screenshot("bill.png", "plus6-bkmp", dark=True, bill_step=-4)
    run = sl.demo("plus6-bkmp")
    proof = ExportOptions(pair=run.construction.demo.pair, diagram=True, width=920, height=600)
    export(run, HERE / "proof.gif", replace(proof, steps=(len(run.steps) - 1, -1)))
