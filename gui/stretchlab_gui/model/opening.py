"""From what a user opens to a setup. These run in the background, as the `make` of `Session.load`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from stretchlab.formats import Reading, read_text
from stretchlab.samples import sample
from stretchlab.scene import Document, Scene
from stretchlab.sources import open_source
from stretchlab_gui.model.setup import Origin, Setup, example_setup

Weight = str | Literal[False] | None


@dataclass(frozen=True)
class Request:
    """A file, a sample or a document, as the command line or a dialog names it. No source is the demo."""

    source: str | None = None
    construction: str | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    seed: int | None = None
    weight: Weight = None
    format: str | None = None
    size: int | None = None

    def __call__(self, in_use: str) -> tuple[Setup, Document | None]:
        setup, document = self._open(self.construction or in_use)
        return replace(setup, scene=setup.scene.varied(self.settings, self.seed)), document

    def _open(self, construction: str) -> tuple[Setup, Document | None]:
        if self.source is None:
            setup = example_setup(construction)
            return (
                setup.with_scene(graph=setup.scene.graph.unweighted()) if self.weight is False else setup
            ), None
        seed = 1 if self.seed is None else self.seed
        found = open_source(self.source, weight=self.weight, format=self.format, size=self.size, seed=seed)
        if isinstance(found, Document):
            scene = found.scenes[0]
            if self.construction not in (None, scene.construction):
                scene = Scene(scene.graph, construction, pair=scene.pair)
            return Setup(scene, Origin("own", path=Path(self.source).resolve())), found
        if isinstance(found, Reading):
            return _read(found, construction, Origin("file", path=Path(self.source).resolve())), None
        return Setup(Scene(found, construction), Origin("sample", self.source, self.size, seed)), None


def sample_setup(name: str, size: int | None, seed: int, construction: str) -> Setup:
    return Setup(Scene(sample(name, size, seed), construction), Origin("sample", name, size, seed))


def pasted_setup(text: str, weight: Weight, construction: str) -> Setup:
    return _read(read_text(text, weight=weight), construction, Origin("file", text=text))


def _read(reading: Reading, construction: str, origin: Origin) -> Setup:
    choices = tuple(reading.weight_choices)
    origin = replace(origin, format=reading.format, weight=reading.weight, weight_choices=choices)
    return Setup(Scene(reading.graph, construction), origin)
