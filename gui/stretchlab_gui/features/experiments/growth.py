"""Size against n, and against the sampling probability, over many seeds and beside the theory."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtWidgets import QComboBox

from stretchlab import catalogue
from stretchlab.analysis import sweeps
from stretchlab.analysis.sweeps import Sweep
from stretchlab.base.wording import num
from stretchlab.errors import ParameterError
from stretchlab.samples import SAMPLES
from stretchlab_gui.features.experiments.chart import Axis, Chart
from stretchlab_gui.features.experiments.study import Study
from stretchlab_gui.model.experiment_results import on_growth, on_probability
from stretchlab_gui.model.setup import Built
from stretchlab_gui.panels.kit import column, described, label
from stretchlab_gui.workspace import Workspace

USUAL_FAMILY = {"oracle": "road", "spanner": "clique-chain", "emulator": "clique-chain"}
"""A spanner has something to drop only where there are many edges."""


class _SweepStudy(Study[Sweep]):
    def __init__(self, space: Workspace, name: str, title: str) -> None:
        self.chart = Chart(name, title, space.preferences)
        super().__init__(space, name, self.chart)
        self.chart.setStyleSheet(f"#{name}Sentence {{ font-size: 15px }}")
        self.setLayout(column(self.chart, margins=(20, 6, 16, 12)))

    def draw_sweep(self, sweep: Sweep, y: Axis) -> None:
        chart, theme, seeds = self.chart, self.space.preferences.theme, sweep.sizes.shape[1]
        construction = self.space.shown.run.construction
        chart.set_axes(Axis.around(sweep.x_label, sweep.x, log=True, slack=0.03), y)
        whole = "The full table" if construction.kind == "oracle" else "All edges"
        chart.points(np.repeat(sweep.x, seeds), sweep.sizes.ravel(), theme.sky, "One seed", 7, fill=0.6)
        chart.line(sweep.x, sweep.mean, theme.blue, f"Mean of {seeds} seeds", 3)
        above = " (above this plot)" if np.nanmin(sweep.theory) > y.high else ""
        if not construction.is_own:
            chart.line(sweep.x, sweep.theory, theme.vermilion, f"Theory’s curve{above}", dashed=True)
        chart.line(sweep.x, sweep.baseline, theme.muted, whole, 1.2)


class GrowthStudy(_SweepStudy):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "growth", "Size against the number of vertices")
        self._family = described(QComboBox(), "Family of graphs", "The kind of graph that grows")
        self._family.setObjectName("family")
        self._chosen = False
        for name, sample in SAMPLES.items():
            if sample.size:
                self._family.addItem(sample.title, name)
        self._family.activated.connect(self._choose_family)
        self.chart.header.addSpacing(16)
        self.chart.header.addWidget(label("Graphs", "quiet"))
        self.chart.header.addWidget(self._family)

    def task(self, built: Built) -> Callable[[], Sweep]:
        run = built.run
        if not self._chosen:
            found = (
                self._family.findData(n)
                for n in (built.setup.origin.sample, USUAL_FAMILY[run.construction.kind])
            )
            self._family.setCurrentIndex(next(index for index in found if index >= 0))
        family = self._family.currentData()
        return partial(sweeps.size_against_n, run.construction.id, family, sweeps.settings_for_any_n(run))

    def draw(self, result: Sweep) -> None:
        heights = np.column_stack((result.sizes, result.theory, result.baseline))
        self.draw_sweep(result, Axis.around(result.y_label, heights, log=True))
        self.chart.tell(on_growth(result, self.space.shown.run.construction.is_own))

    def _choose_family(self) -> None:
        self._chosen = True
        self.start()


class ProbabilityStudy(_SweepStudy):
    def __init__(self, space: Workspace) -> None:
        super().__init__(space, "probability", "Size against the sampling probability")

    def task(self, built: Built) -> Callable[[], Sweep]:
        return partial(_sweep_probability, built)

    def draw(self, result: Sweep) -> None:
        chart, theme, run = self.chart, self.space.preferences.theme, self.space.shown.run
        chart.tell(on_probability(result, run.construction.is_own))
        if len(result.x) < 2:
            return
        heights = [*result.sizes.ravel(), *result.baseline, 1.25 * np.nanmin(result.theory)]
        y = Axis.around(result.y_label, heights)
        self.draw_sweep(result, y)
        paper, parameter = result.paper or 0, sweeps.sampling_parameter(run.construction)
        assert parameter
        formula = parameter.meaning.partition("The paper takes ")[2].rstrip(".")
        caption = f"The paper’s p = {formula} = {num(paper)}" if formula else f"The paper’s p = {num(paper)}"
        caption = f"Your default p = {num(paper)}" if run.construction.is_own else caption
        chart.line([paper] * 2, [0, y.high], theme.green, caption)
        chart.points(getattr(run.params, parameter.name), run.size, theme.ink, "This run", 14, "d")


def _sweep_probability(built: Built) -> Sweep:
    construction, graph = built.run.construction, built.run.graph
    if not sweeps.sampling_parameter(construction):
        others = [
            each.title for each in map(catalogue.find, catalogue.IDS) if sweeps.sampling_parameter(each)
        ]
        raise ParameterError(
            f"“{construction.title}” has no probability to vary. These have one: {', '.join(others)}."
        )
    settings = construction.by_label(built.setup.scene.settings, graph)
    return sweeps.size_against_probability(construction.id, graph, settings)
