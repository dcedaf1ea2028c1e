"""Our own Dash components. assets/js/main.js holds their browser halves under the same names.

dcc.Slider cannot be given an accessible name, and sends every move through Dash's store. These
are native inputs tied to one scenario kept in the browser, so a drag costs next to nothing.
"""

import json
from collections.abc import Mapping, Sequence
from inspect import get_annotations
from typing import Any, ClassVar, Literal, dataclass_transform

from dash.development.base_component import Component

from sim.text.translation import translated

_Record = Mapping[str, object]
# Each is a value and its label.
_Pairs = Sequence[Sequence[str]]


def marks(**attributes: object) -> dict[str, Any]:
    """`aria-` and `data-` attributes for an html component, written with underscores."""
    return {name.replace("_", "-"): value for name, value in attributes.items()}


def as_json(components: object) -> str:
    """In the current language, so a cache of it needs that in its key."""
    return json.dumps(
        translated(components), default=lambda part: part.to_plotly_json(), allow_nan=False
    )


@dataclass_transform(kw_only_default=True, eq_default=False)
class _Ours(Component):
    """A subclass declares its props as a dataclass would. Only those that are given are sent."""

    _namespace = "yellowtail"
    _declared: ClassVar[dict[str, object]] = {}
    _required: ClassVar[frozenset[str]] = frozenset()

    def __init_subclass__(cls) -> None:
        cls._declared = cls._declared | get_annotations(cls)
        cls._required = frozenset(name for name in cls._declared if not hasattr(cls, name))

    def __init__(self, **props: object) -> None:
        self._type = type(self).__name__
        if unknown := props.keys() - self._declared:
            raise TypeError(f"{self._type} has no prop called {', '.join(sorted(unknown))}.")
        if missing := self._required.difference(props):
            raise TypeError(f"{self._type} needs {', '.join(sorted(missing))}.")
        self._prop_names = list(props)
        self._valid_wildcard_attributes = []
        self.available_properties = list(self._declared)
        self.available_wildcard_properties = []
        # Dash's own checks try to import our namespace, which costs more than a chart.
        vars(self).update(props)


class _OfSetting(_Ours):
    """A control of setting `name`. Its `default` is written as in a link."""

    name: str
    label: str
    default: str
    inputId: str
    describedBy: str


class Address(_Ours):
    """Sets `pathname`, once. It spares every page the download of Dash's own components."""

    id: str
    pathname: str | None = None


class Memo(_Ours):
    """Keeps `data` between callbacks, and shows nothing."""

    id: str
    data: object = None


class Hint(_Ours):
    """Three steps for a first visit."""


class Workspace(_Ours):
    """Holds the scenario and keeps it in the address bar; shows notices about it.

    It sets `stage` (`model`, as a link) when the model changes, and a callback echoes that in
    `staged`. It sets `request` (`link`, `pins`, `view`, `revision`) after each change, and a
    callback answers in `reply`: the same `revision`, the `model`, and `figures` and `notes`.
    """

    id: str
    # The link to open when the address has none.
    opening: str
    stage: _Record | None = None
    staged: str | None = None
    request: _Record | None = None
    reply: _Record | None = None


class Slider(_OfSetting):
    """Moves setting `name` over `stops`, with the lines following from a sweep."""

    unit: str
    low: float
    step: float
    stops: Sequence[str]


class TypedBox(_OfSetting):
    """Takes typed text for setting `name`, which the server checks."""

    grouped: bool
    size: int


class Toggle(_OfSetting):
    """Turns switch `name` on and off."""


class Select(_OfSetting):
    """Chooses among the `options` of setting `name`."""

    options: _Pairs


class Restore(_OfSetting):
    """Puts setting `name` back to its default. Hidden while it is there."""

    shown: str | None


class Note(_Ours):
    """What there is to say about `name`: a refused value, or else the reply's note."""

    name: str


class Opener(_Ours):
    """Opens one of some `options`, each a whole scenario."""

    inputId: str
    by: Literal["model", "link"]
    options: Sequence[_Record]
    prompt: str | None = None


class Question(_Ours):
    """Switches between "What if we had" and "What if we start now", which is from `year` on."""

    year: int
    usualStart: int


class Relatives(_Ours):
    """Moves the scenario to one of `options`, the models of its family."""

    options: Sequence[_Record]


class Caution(_Ours):
    """Shows the reply's `caution`, and offers any model that it names."""


class Vary(_Ours):
    """Chooses a setting from `options`, and values at which to draw it."""

    options: Sequence[_Record]


class Title(_Ours):
    """The scenario's title, which can be edited, and its description."""


class Toolbar(_Ours):
    """Undo, reset, pin, share, save, open and download."""

    mostPins: int | None = None
    briefs: bool = False
    exports: Sequence[_Record] = ()


class Plot(_Ours):
    """Draws `figure`, or else the reply's figure `name`."""

    name: str
    label: str
    model: str | None = None
    figure: _Record | None = None
    revision: int | None = None


class CurveEditor(_OfSetting):
    """Edits curve `name`, by dragging its points or typing them."""

    xLabel: str
    yLabel: str
    valid: Sequence[float]


class Look(_Ours):
    """Chooses one `field` of the view, and forgets those in `clears`. It is not in the scenario."""

    field: str
    kind: Literal["select", "buttons", "years"]
    label: str | None = None
    options: Sequence[_Record] = ()
    optional: bool = False
    first: int | None = None
    clears: Sequence[str] = ()


class Diagram(_Ours):
    """Lays out and draws the reply's `dot`. A click on a part looks at it."""


class TableEditor(_OfSetting):
    """Edits table `name`, cell by cell or pasted from a spreadsheet."""

    columns: Sequence[_Record]
    complete: bool
    keyed: bool


class DataTable(_Ours):
    """Shows `rows` of results, and offers their `csv`."""

    name: str
    title: str
    caption: str
    folded: bool
    columns: _Pairs
    wordy: Sequence[bool]
    rows: Sequence[Sequence[str]]
    shades: Sequence[Sequence[object]]
    links: Sequence[str | None]
    csv: str


class While(_Ours):
    """Shows its `children` only while `field` of the view is `value`."""

    field: str
    value: str
    children: Sequence[Component]


class Futures(_Ours):
    """Turns the one run into many futures, which differ by one of `options`."""

    options: _Pairs


class Options(_Ours):
    """The form of the reply's analysis. A change asks for that analysis again."""


class Compared(_Ours):
    """The set of scenarios on Compare, kept in the address bar."""

    models: _Pairs


class Progress(_Ours):
    """Starts, follows and cancels the work that fills the element `findings`."""


class AddToBriefing(_Ours):
    """Puts the analysis that was `asked` for into a briefing's draft. One that has no comparison
    yet opens on the scenario at `link`."""

    asked: _Record
    link: str


class Importer(_Ours):
    """Takes a user's files, and their corrections to how these were read."""

    units: Sequence[str]
    models: _Pairs
    mostBytes: int


class DataSteps(_Ours):
    """The steps of Your data, the user's tables, and anything that the reader has to ask."""

    roles: _Pairs


class Player(_Ours):
    """Offers the games, takes each decision, and fills the element `findings`."""


class Workshop(_Ours):
    """Creates or joins a room, and shows it to a team, its facilitator or a projector."""

    kinds: Sequence[_Record]


class Learn(_Ours):
    """Offers the lessons, and leads a student through one."""

    lessons: Sequence[_Record]
