"""The written proof that goes with the argument being played, and where the reader is in it."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from stretchlab import catalogue
from stretchlab.analysis.claims import Sighting, argument_on, example_with, pair_with, sample_with
from stretchlab.proofs import Topic, WrittenProof, proof_of
from stretchlab.runs.timeline import Timeline
from stretchlab.scene import Bookmark
from stretchlab_gui.model.inquiries import Inquiries
from stretchlab_gui.model.opening import sample_setup
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.session import Session
from stretchlab_gui.model.setup import Setup, example_setup


class Elsewhere(NamedTuple):
    """A claim that this run has no step for."""

    key: str
    setup: Setup | None
    """An example, at the step that draws it."""


class ProofReading(QObject):
    """It begins when the user asks for an argument, and lasts until no pair or argument is left."""

    changed = Signal()

    def __init__(self, session: Session, playback: Playback, inquiries: Inquiries) -> None:
        super().__init__(session)
        self._session, self._playback, self._inquiries = session, playback, inquiries
        self._begun = False
        self._leaving: tuple[Setup, Setup] | None = None
        self.set_aside = False
        """Whether the settings have their column back for now."""
        self.elsewhere: Elsewhere | None = None
        self.trail: list[Setup] = []
        """Where the reader was before each link that led to another run."""
        inquiries.began.connect(self._begin)
        playback.moved.connect(self._follow)
        session.opened.connect(self._arrive)

    @property
    def topic(self) -> Topic | None:
        timeline = self._playback.timeline
        if not (self._begun and timeline):
            return None
        # Between the two clicks of a new pair the column must stay, or the graph would move.
        return "close" if timeline.ends else timeline.topic

    @property
    def proof(self) -> WrittenProof | None:
        timeline, topic = self._playback.timeline, self.topic
        return proof_of(timeline.run.construction.id, topic) if timeline and topic else None

    @property
    def lit(self) -> str:
        """The key of the claim that the step on screen draws."""
        playback = self._playback
        if not (playback.timeline and playback.snapshot) or playback.snapshot.asking:
            return ""
        return playback.timeline.claims.get(playback.position, "")

    @property
    def drawn(self) -> set[str] | None:
        """The claims that this pair or run has steps for. None if that would answer a question."""
        timeline = self._playback.timeline
        known = timeline and timeline.sequel and not self._playback.gates
        return set(timeline.claims.values()) if timeline and known else None

    def turn_to(self, topic: Topic) -> None:
        if topic == self.topic:
            self._begin()
        elif argument := argument_on(topic):
            self._inquiries.argue(argument)
        else:
            self._inquiries.step_through_query()

    def toggle(self) -> None:
        timeline = self._playback.timeline
        if self.proof and not self.set_aside:
            self.put_aside()
        elif timeline and timeline.topic:
            self._begin()
        else:
            self.turn_to("close")

    def put_aside(self) -> None:
        self.set_aside = True
        self.changed.emit()

    def show_claim(self, key: str) -> None:
        """Its next step; or else find a pair that needs it, or else offer an example."""
        playback, timeline, topic = self._playback, self._playback.timeline, self.topic
        if not (timeline and topic):
            return
        if steps := [position for position, drawn in timeline.claims.items() if drawn == key]:
            playback.go_to(next((step for step in steps if step > playback.position), steps[0]))
            return

        def search() -> Sighting | Elsewhere:
            found = pair_with(timeline.run, key) if topic == "close" else None
            return found or Elsewhere(key, _example_setup(timeline, topic, key))

        def show(found: Sighting | Elsewhere) -> None:
            if isinstance(found, Sighting):
                playback.take_up(found.timeline, found.position, diagrams=True)
            else:
                self.elsewhere = found
                self.changed.emit()

        self._inquiries.look("Looking for a step that draws it", search, show)

    def load_example(self) -> None:
        if self.elsewhere and (setup := self.elsewhere.setup):
            self._visit(lambda: setup)

    def open_proof(self, construction: str, topic: Topic) -> None:
        """Another construction's, on its demo."""

        def make() -> Setup:
            setup, argument = example_setup(construction), argument_on(topic)
            pair = None if argument else catalogue.find(construction).demo.pair
            step = Bookmark(argument.title if argument else "Query", 0)
            return setup.with_scene(pair=pair, step=step, diagram=True)

        self._visit(make)

    def go_back(self) -> None:
        if self.trail:
            setup = self.trail[-1]
            self._session.load("Going back", lambda _: (setup, None), example=True)

    def _visit(self, make: Callable[[], Setup]) -> None:
        assert self._session.shown
        here = replace(self._session.shown.setup, scene=self._playback.scene())

        def leave(_: str) -> tuple[Setup, None]:
            self._leaving = here, (there := make())
            return there, None

        self._session.load("Building the example", leave, example=True)

    def _arrive(self) -> None:
        """A load may be refused or fail, so the trail changes only once it is on screen."""
        assert self._session.shown
        setup, leaving, self._leaving = self._session.shown.setup, self._leaving, None
        if leaving and leaving[1] is setup:
            self.trail.append(leaving[0])
        else:
            self.trail = self.trail[:-1] if self.trail and self.trail[-1] is setup else []
        self.changed.emit()

    def _begin(self) -> None:
        self._begun, self.set_aside = True, False
        self.changed.emit()

    def _follow(self) -> None:
        timeline = self._playback.timeline
        if not self._begun and timeline and timeline.topic == "better":
            self._begin()  # It may come with a sample that is loaded for it, and then no inquiry begins.
        if self._begun:
            self._begun, self.elsewhere = self.topic is not None, None
            self.changed.emit()


def _example_setup(timeline: Timeline, topic: Topic, key: str) -> Setup | None:
    if topic == "better":
        return _dense_setup(key)
    construction = timeline.run.construction
    if not (found := example_with(construction, topic, key)):
        return None
    name, (there, position) = found
    setup, pair = example_setup(construction.id, name), (there.ends[0], there.ends[1]) if there.ends else None
    step = Bookmark.of(position, there.phases)
    return setup.with_scene(pair=pair, step=step, diagram=True)


def _dense_setup(key: str) -> Setup | None:
    if not (found := sample_with(key)):
        return None
    name, settings, (there, position) = found
    setup, step = sample_setup(name, None, 1, there.run.construction.id), Bookmark.of(position, there.phases)
    return setup.with_scene(settings=settings, step=step, diagram=True)
