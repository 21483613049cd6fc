"""What the server keeps of one visitor's page between Streamlit's runs of it.

The browser numbers its edits, and everything sent to it carries the number of the last edit that
it takes into account. That is how a late answer is told from a current one.
"""

import secrets
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from parts.live.blocks import Block
from parts.live.slider import Slider
from spanlife.study.scenario import Scenario, Value
from spanlife.support.errors import InputError, SpanlifeError
from spanlife.support.units import System
from spanlife.views.sentences.inputs import fault_text

_boards: "WeakValueDictionary[str, Board]" = WeakValueDictionary()


class Control(NamedTuple):
    slider: Slider
    put: Callable[[Value], None]


@dataclass
class Run:
    """What one run of the page declared."""

    number: int
    kind: type[Scenario]
    values: dict[str, Value]
    """The visitor's inputs themselves, which edits change in place."""
    save: Callable[[], str]
    """Gives the query for the address bar, and notes that the browser has it."""
    units: System
    prepare: Callable[[Any], Any] | None = None
    """From a scenario to the case that the blocks show. It is None if the page stopped first."""
    blocks: dict[str, Callable[[Any], Block]] = field(default_factory=dict)
    sliders: dict[str, Callable[[Any], dict[str, Any]]] = field(default_factory=dict)
    """Each slider's state, from the case, or from None if there is no answer."""
    outdated: list[Callable[[Any], bool]] = field(default_factory=list)
    """Each says whether a scenario needs something that only Streamlit can draw."""
    _last: tuple[object, Any] = (None, None)

    def scenario(self) -> Scenario:
        return self.kind.from_values(dict(self.values))

    def case(self, edit: int) -> Any:
        assert self.prepare
        wanted, last = (edit, dict(self.values)), self._last
        if last[0] != wanted:
            last = self._last = wanted, self.prepare(self.kind.from_values(wanted[1]))
        return last[1]


class Board:
    """It lasts as long as the Streamlit session that holds it."""

    run: Run

    def __init__(self, owner: str | None) -> None:
        """`owner` is the visitor's name, or None for a browser that takes no cookies."""
        self.token = secrets.token_urlsafe()
        self.owner = owner
        self.edit = 0
        self.controls: dict[str, Control] = {}
        self.refused: dict[str, str] = {}
        """Why the last edit's values were not used, by slider."""
        self.hang_up: Callable[[], object] = lambda: None
        """Ends the connection that serves this board."""
        self._runs = 0
        self._editing = threading.Lock()

    def start_run(
        self, kind: type[Scenario], values: dict[str, Value], save: Callable[[], str], units: System
    ) -> Run:
        self._runs += 1
        self.run = Run(self._runs, kind, values, save, units)
        _boards[self.token] = self
        return self.run

    def apply(self, edit: int, shown: Mapping[str, float | str]) -> None:
        """Take the sliders' values, unless this edit or a later one is in already."""
        with self._editing:
            if edit <= self.edit:
                return
            refused = {}
            for key, value in shown.items():
                if control := self.controls.get(key):
                    try:
                        control.put(control.slider.read(value, self.run.values))
                    except InputError as error:
                        refused[key] = str(error)
            self.refused, self.edit = refused, edit

    def frame(self, wanted: Sequence[str], *, with_sliders: bool) -> dict[str, Any]:
        """The named blocks for the inputs as they are now, or why they have no answer."""
        run, edit = self.run, self.edit
        frame: dict[str, Any] = {"run": run.number, "edit": edit, "blocks": {}}
        case = None
        try:
            if run.prepare:
                case = run.case(edit)
                names = [name for name in dict.fromkeys(wanted) if name in run.blocks]
                frame["blocks"] = {name: run.blocks[name](case).message() for name in names}
        except SpanlifeError as error:
            why = fault_text(error, run.kind, run.units) if isinstance(error, InputError) else error
            frame["fault"] = f"There is no answer for these inputs: {why}"
        if with_sliders:
            frame["sliders"] = {key: state(case) for key, state in list(run.sliders.items())}
        return frame

    def needs_rerun(self) -> bool:
        """Whether the page holds something out of date that no block can put right."""
        run = self.run
        if run.prepare is None:
            return True
        try:
            run.case(self.edit)
            scenario = run.scenario()
            return any(outdated(scenario) for outdated in run.outdated)
        except SpanlifeError:
            return True


def find_board(token: str, visitor: str | None) -> Board | None:
    """A board may hold its owner's site, so the token alone does not open it."""
    board = _boards.get(token)
    return board if board and board.owner in (None, visitor) else None
