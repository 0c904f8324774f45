"""The commands that move through a run and ask for distances."""

from collections.abc import Callable
from functools import partial

from stretchlab_gui.workspace import Workspace


def install(space: Workspace) -> None:
    playback, session, commands = space.playback, space.session, space.commands

    def add_to(
        menu: str, name: str, text: str, act: Callable[[], object], keys: str = "", tip: str = ""
    ) -> None:
        commands.add(name, menu, text, act, keys or (), tip)

    add, move, pair = (partial(add_to, menu) for menu in ("Run", "Run ▸ Other moves", "Run ▸ The pair"))

    def load_example(which: str) -> None:
        if shown := session.shown:
            session.load_example(shown.run.construction.id, which)

    def reseed() -> None:
        if session.wanted:
            session.set_seed(session.wanted.scene.seed + 1)

    def clear() -> None:
        playback.set_ends(())

    def escape() -> None:
        if space.jobs.running:
            space.jobs.cancel()
        elif space.canvas.tool is not space.canvas.usual_tool:
            space.canvas.use(None)
        elif not any(leave() for leave in reversed(space.on_escape)):
            space.banners.withdraw("problem")
            space.canvas.setFocus()
            clear()

    add("play", "Play or pause", lambda: playback.set_playing(not playback.playing), "Space")
    add("forward", "Next step", partial(playback.step, 1), "Right")
    add("back", "Previous step", partial(playback.step, -1), "Left")
    move("next_detail", "Next detail", partial(playback.step, 1, True), "Shift+Right")
    move("previous_detail", "Previous detail", partial(playback.step, -1, True), "Shift+Left")
    move("next_phase", "Next phase", partial(playback.step_phase, 1), "PgDown")
    move("previous_phase", "Previous phase", partial(playback.step_phase, -1), "PgUp")
    move("start", "Go to the start", partial(playback.go_to, 0), "Home")
    move("end", "Go to the end", playback.go_to_end, "End")
    move(
        "open_fold",
        "Open the folded steps",
        playback.open_fold,
        "O",
        "Go through these like steps one by one",
    )
    add("escape", "Cancel, leave a mode, or clear the pair", escape, "Esc")
    commands.separate("Run")
    add(
        "worst",
        "Show the worst pair",
        space.inquiries.show_worst_pair,
        "W",
        "Find the pair of the largest stretch",
    )
    add(
        "why",
        "Step through the query",
        space.inquiries.step_through_query,
        "Q",
        "Step through the query, and see why the promise holds",
    )
    pair(
        "swap",
        "Swap ends",
        lambda: playback.set_ends(playback.ends[::-1]),
        "S",
        "Swap ends: some oracles then answer differently",
    )
    pair("clear", "Clear the pair", clear, tip="Clear the pair (Esc)")
    commands.separate("Run")
    add("reseed", "Draw again", reseed, "R", "Make the random choices again with the next seed")
    add("demo", "Load the demo", partial(load_example, "demo"), "D", "A graph on which every phase acts")
    add("small", "Load the small example", partial(load_example, "small"), "M", "A graph to follow by hand")
    add(
        "tight",
        "Load the tight example",
        partial(load_example, "tight"),
        "T",
        "A small graph and a pair that reach the bound",
    )

    def enable() -> None:
        commands["swap"].setEnabled(len(playback.ends) == 2)
        commands["clear"].setEnabled(bool(playback.ends))
        for which in ("small", "tight"):
            commands[which].setEnabled(
                bool(playback.timeline and which in playback.timeline.run.construction.examples)
            )

    playback.timeline_changed.connect(enable)
    enable()
