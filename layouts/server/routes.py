"""What the page's scripts ask of the server outside Dash. These routes are private."""

import json
from collections.abc import Callable, Iterator
from functools import wraps

from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import RequestEntityTooLarge

from layouts.pages.analyse import routes as analyse
from layouts.pages.briefing import routes as briefing
from layouts.pages.explore.download import data_csv
from layouts.pages.explore.sweep import packed_sweep
from layouts.pages.learn import routes as learn
from layouts.pages.play import routes as play
from layouts.pages.workshop import routes as workshop
from layouts.pages.your_data import routes as your_data
from layouts.server.delivery import deliver
from sim.briefing import draft
from sim.data.reader.size import MOST_BYTES
from sim.scenarios import files as scenario_files
from sim.scenarios.links import edited_text, from_link, to_link
from sim.text.errors import InputError

MOST_REQUEST_BYTES = 4_000_000
# The browser itself then refuses any other host. Dash and plotly need the inline forms.
_POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:"


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    server.config["MAX_FORM_MEMORY_SIZE"] = MOST_REQUEST_BYTES
    # A twentieth larger than the usual level, in half the time.
    server.config["COMPRESS_LEVEL"] = 4
    for answer in (
        open_link,
        open_file,
        edit,
        sweep,
        save,
        data,
        xmile,
        *analyse.ANSWERS,
        *briefing.ANSWERS,
        *your_data.ANSWERS,
        *play.ANSWERS,
        *workshop.ANSWERS,
        *learn.ANSWERS,
    ):
        server.add_url_rule(
            f"/_yellowtail/{answer.__name__}", view_func=_as_json(answer), methods=["POST"]
        )
    server.register_error_handler(RequestEntityTooLarge, _too_large)
    server.after_request(_confine)
    server.after_request(deliver)


def open_link() -> object:
    return to_link(from_link(request.form["link"]))


def open_file() -> object:
    """A scenario, a comparison or a briefing. `scenario` is set if it holds only one."""
    file = request.files["file"]
    opened = draft.from_bytes(file.read(), file.filename or "this file")
    first, *others = opened.compared.scenarios
    return briefing.for_the_form(opened) | {"scenario": None if others else to_link(first)}


def edit() -> object:
    return edited_text(from_link(request.form["link"]), request.form["key"], request.form["text"])


def sweep() -> object:
    scenario = from_link(request.form["link"])
    return packed_sweep(scenario, request.form["name"], request.form.getlist("series"))


def save() -> object:
    return scenario_files.to_toml(from_link(request.form["link"]))


def data() -> object:
    return data_csv(request.form["link"], request.form.getlist("pins"))


def xmile() -> object:
    return from_link(request.form["link"]).to_xmile()


def _as_json(answer: Callable[[], object]) -> Callable[[], Response]:
    @wraps(answer)
    def view() -> Response:
        try:
            value = answer()
        except InputError as error:
            return jsonify({"problem": str(error)})
        if isinstance(value, Iterator):
            return Response(_in_pieces(value), mimetype="application/json")
        return jsonify({"value": value})

    return view


def _in_pieces(text: Iterator[str]) -> Iterator[str]:
    """The usual reply, for a text that is too long to hold whole."""
    yield '{"value":"'
    for piece in text:
        yield json.dumps(piece)[1:-1]
    yield '"}'


def _too_large(_error: RequestEntityTooLarge) -> tuple[Response, int]:
    problem = (
        f"That is too large: a request may be {MOST_REQUEST_BYTES // 10**6} MB, and files of data "
        f"{MOST_BYTES // 10**6} MB; send less."
    )
    return jsonify({"problem": problem}), 413


def _confine(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
