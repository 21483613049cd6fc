"""How a result shows itself at a prompt and in a notebook.

Results lie below `views` in the layers, so they only ask `view_of` for their view, and
`views.notebook` registers one for each kind.
"""

from functools import singledispatch
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from spanlife.support.errors import unknown
from spanlife.support.storage import Record
from spanlife.support.units import ENGINE_UNITS, SYSTEMS, System

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure


class View(Protocol):
    def text(self) -> str: ...
    def html(self) -> str: ...
    def frame(self) -> "DataFrame": ...
    def figure(self, name: str | None) -> "Figure": ...


@singledispatch
def view_of(shown: object, units: System) -> View:
    raise NotImplementedError(f"{type(shown).__name__} has no view in spanlife.views.notebook")


class Described:
    """It prints as a few sentences, and has an HTML view."""

    __slots__ = ()

    def __repr__(self) -> str:
        return view_of(self, ENGINE_UNITS).text()

    __str__ = __repr__

    def _repr_html_(self) -> str:
        return view_of(self, ENGINE_UNITS).html()


class Displayed(Described):
    """It also gives a table and a figure."""

    __slots__ = ()

    def to_frame(self, *, units: str = "kn") -> "DataFrame":
        """Give the numbers as a pandas table, whose headings name their units.

        A life past the horizon is `inf`, beside the columns `past horizon` and `horizon (years)`.
        The table's `attrs["warnings"]` has the warnings.

        Args:
            units: "kn", "tonnes" or "us".
        """
        return view_of(self, _system(units)).frame()

    def plot(self, chart: str | None = None, *, units: str = "kn") -> "Figure":
        """Give the dashboard's chart as a Plotly figure, in dark ink on white.

        Args:
            chart: The name of one, where there are several. By default it is the main one.
            units: "kn", "tonnes" or "us".
        """
        return view_of(self, _system(units)).figure(chart)


class DisplayedRecord(Displayed, Record):
    """A record that can remember what it was made from, for the sentences and charts that need
    more than its fields.

    That lies in a slot, so it is no part of the record's JSON or its equality, and a changed copy
    does not inherit it.
    """

    __slots__ = ("_origin",)


R = TypeVar("R", bound=DisplayedRecord)


def made_from(origin: object, record: R) -> R:
    """The same record, which now remembers its origin."""
    object.__setattr__(record, "_origin", origin)
    return record


def origin_of(shown: object) -> Any:
    """It is None for a copy, and for a record that was read from JSON or a pickle."""
    return getattr(shown, "_origin", None)


def _system(units: str) -> System:
    if (name := str(units).lower()) not in SYSTEMS:
        raise unknown("units", units, SYSTEMS)
    return SYSTEMS[name]
