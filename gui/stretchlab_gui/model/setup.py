"""What the user has asked for, and the same once it is built."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from stretchlab import catalogue
from stretchlab.analysis.weight import weight_of
from stretchlab.base.arrays import Floats
from stretchlab.base.backups import Stamp
from stretchlab.errors import CodeError, LimitError
from stretchlab.formats import Choices
from stretchlab.graph import Graph
from stretchlab.runs.run import Run
from stretchlab.runs.timeline import Timeline
from stretchlab.scene import Bookmark, Scene
from stretchlab.search.shortest_paths import breadth_first
from stretchlab_gui.drawing import raster
from stretchlab_gui.drawing.geometry import Geometry, geometry_of


@dataclass(frozen=True)
class Origin:
    """Where the graph came from."""

    kind: Literal["demo", "small", "tight", "more", "sample", "file", "own"]
    """An example gives way to the next construction's. “own” is drawn, pasted or saved."""
    sample: str = ""
    size: int | None = None
    seed: int = 1
    path: Path | None = None
    stamp: Stamp | None = None
    """Of a document's file, as it was read. None if what was opened is not all that the file holds."""
    text: str = ""
    """What was pasted."""
    choices: Choices = field(default_factory=Choices)
    """How the user asked for it to be read."""
    has_layouts: bool = False
    """Whether it could be read in another way."""
    unconfirmed: bool = False
    """Whether it was read by a guess that the user has not seen."""
    format: str | None = None
    weight: str | None = None
    weight_choices: tuple[str, ...] = ()
    tables: tuple[Path, ...] = ()
    """Of coordinates and names, in the order in which they were added."""

    @property
    def is_example(self) -> bool:
        return self.kind in ("demo", "small", "tight", "more")


@dataclass(frozen=True, eq=False)
class Setup:
    scene: Scene
    """Its step and pair are where to begin; after that they live in the playback."""
    origin: Origin
    lineage: object = field(default_factory=object)
    """Shared by the setups of one graph as it is edited, which keep the view and the chosen pair."""

    def with_scene(self, **changes: object) -> "Setup":
        """Any change draws the random choices afresh."""
        return replace(self, scene=replace(self.scene, drawn={}, **changes))  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Built:
    setup: Setup
    run: Run
    geometry: Geometry
    layout: Floats | None = None
    """Where a graph with no positions of its own was laid out. Edits leave it, for Undo to come back to."""
    slip: str = ""
    """Why the run ends early, if a user's own construction went wrong."""

    @property
    def counts_hops(self) -> bool:
        """Whether the construction had to leave the graph's weights aside."""
        return self.setup.scene.graph.weighted and not self.run.graph.weighted

    @property
    def example_pair(self) -> tuple[int, int] | None:
        """The pair that goes with a built-in example, if that is what this is."""
        origin, construction = self.setup.origin, self.run.construction
        example = construction.examples.get(origin.sample or origin.kind) if origin.is_example else None
        return example.pair if example and not construction.is_own else None

    def placed_graph(self) -> Graph:
        """The graph with the positions at which it is drawn."""
        graph = self.setup.scene.graph
        if graph.geographic or graph.positions is self.geometry.positions:
            return graph
        return replace(graph, positions=self.geometry.positions)


def example_setup(construction: str, which: str = "demo") -> Setup:
    """One of `Construction.examples`, or else the demo. A tight one opens on the answer for its pair."""
    found = catalogue.find(construction)
    which = which if which in found.examples else "demo"
    example = found.examples[which]
    scene = Scene(example.graph(), construction, example.settings, example.seed)
    if which == "tight":
        return Setup(replace(scene, pair=example.pair, step=Bookmark("Query", -1)), Origin("tight"))
    return Setup(
        scene, Origin("demo") if which == "demo" else Origin("small" if which == "small" else "more", which)
    )


def build(setup: Setup, earlier: Built | None = None) -> Built:
    try:
        run = setup.scene.build()
    except CodeError as slip:
        return replace(prepare(setup, slip.run, earlier), slip=str(slip))
    return prepare(setup, run, earlier)


def prepare(setup: Setup, run: Run, earlier: Built | None = None) -> Built:
    """Lays the graph out, and compiles whatever the UI thread is about to call."""
    graph = setup.scene.graph
    if earlier and earlier.geometry.graph is graph:
        geometry = earlier.geometry
    else:
        geometry = geometry_of(graph, positions_to_keep(setup, earlier))
    raster.compile_kernels()
    run.bill()
    weight_of(run)
    if graph.m:
        u, v = map(int, graph.edges[graph.m // 2])
        timeline = Timeline(run, (u, v))
        for phase in timeline.phases:
            timeline.snapshot(phase.last)
        run.structure.entries(u)
        breadth_first(run.graph.adjacency, u)
    inherited = earlier.layout if earlier and earlier.setup.lineage is setup.lineage else None
    return Built(setup, run, geometry, geometry.positions if graph.positions is None else inherited)


def positions_to_keep(setup: Setup, earlier: Built | None) -> Floats | None:
    graph = setup.scene.graph
    if earlier and earlier.setup.lineage is setup.lineage and graph.positions is None:
        return earlier.layout
    return graph.positions if graph.n == 1 and not graph.geographic else None


def build_or_lighten(setup: Setup, earlier: Built | None) -> tuple[Built, str]:
    """A graph that is too large for the construction still opens, with another one and a word on why."""
    try:
        return build(setup, earlier), ""
    except LimitError as error:
        lighter = build(setup.with_scene(construction=catalogue.LIGHTEST, settings={}), earlier)
        return lighter, f"{error} It is shown with “{lighter.run.construction.title}” instead."
