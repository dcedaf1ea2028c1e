"""Our own Dash components. assets/js/main.js holds their browser halves under the same names.

dcc.Slider cannot be given an accessible name, and sends every move through Dash's store. These
are native inputs tied to one scenario kept in the browser, so a drag costs next to nothing.
"""

import json
from typing import Any

from dash.development.base_component import Component

from sim.text.translation import translated


def marks(**attributes: object) -> dict[str, Any]:
    """`aria-` and `data-` attributes for an html component, written with underscores."""
    return {name.replace("_", "-"): value for name, value in attributes.items()}


def as_json(components: object) -> str:
    """In the current language, so a cache of it needs that in its key."""
    return json.dumps(
        translated(components), default=lambda part: part.to_plotly_json(), allow_nan=False
    )


class _Ours(Component):
    _namespace = "yellowtail"

    def __init__(self, **props: Any) -> None:
        self._type = type(self).__name__
        self._prop_names = list(props)
        self._valid_wildcard_attributes = []
        self.available_properties = list(props)
        self.available_wildcard_properties = []
        # Dash's own checks try to import our namespace, which costs more than a chart.
        vars(self).update(props)


class Address(_Ours):
    """Sets `pathname`, once. It spares every page the download of Dash's own components."""


class Memo(_Ours):
    """Keeps `data` between callbacks, and shows nothing."""


class Hint(_Ours):
    """Three steps for a first visit."""


class Workspace(_Ours):
    """Holds the scenario and keeps it in the address bar; shows notices about it.

    It sets `stage` (`model`, as a link) when the model changes, and a callback echoes that in
    `staged`. It sets `request` (`link`, `pins`, `view`, `revision`) after each change, and a
    callback answers in `reply`: the same `revision`, the `model`, and `figures` and `notes`.
    """


class Slider(_Ours):
    """Moves setting `name` over `stops`, with the lines following from a sweep."""


class TypedBox(_Ours):
    """Takes typed text for setting `name`, which the server checks."""


class Toggle(_Ours):
    """Turns switch `name` on and off."""


class Select(_Ours):
    """Chooses among the `options` of setting `name`."""


class Restore(_Ours):
    """Puts setting `name` back to its default. Hidden while it is there."""


class Note(_Ours):
    """What there is to say about `name`: a refused value, or else the reply's note."""


class Opener(_Ours):
    """Opens one of some `options`, each a whole scenario."""


class Vary(_Ours):
    """Chooses a setting from `options`, and values at which to draw it."""


class Title(_Ours):
    """The scenario's title, which can be edited, and its description."""


class Toolbar(_Ours):
    """Undo, reset, pin, share, save, open and download."""


class Plot(_Ours):
    """Draws `figure`, or else the reply's figure `name`."""


class CurveEditor(_Ours):
    """Edits curve `name`, by dragging its points or typing them."""


class Look(_Ours):
    """Chooses one `field` of the view, and forgets those in `clears`. It is not in the scenario."""


class Diagram(_Ours):
    """Lays out and draws the reply's `dot`. A click on a part looks at it."""


class TableEditor(_Ours):
    """Edits table `name`, cell by cell or pasted from a spreadsheet."""


class DataTable(_Ours):
    """Shows `rows` of results, and offers their `csv`."""


class While(_Ours):
    """Shows its `children` only while `field` of the view is `value`."""


class Futures(_Ours):
    """Turns the one run into many futures, which differ by one of `options`."""


class Options(_Ours):
    """The form of the reply's analysis. A change asks for that analysis again."""


class Compared(_Ours):
    """The set of scenarios on Compare, kept in the address bar."""


class Progress(_Ours):
    """Starts, follows and cancels the work that fills the element `findings`."""


class Importer(_Ours):
    """Takes a user's files, and their corrections to how these were read."""


class DataSteps(_Ours):
    """The steps of Your data, and anything that the reader has to ask."""


class Player(_Ours):
    """Offers the games, takes each decision, and fills the element `findings`."""


class Workshop(_Ours):
    """Creates or joins a room, and shows it to a team, its facilitator or a projector."""


class Learn(_Ours):
    """Offers the lessons, and leads a student through one."""
