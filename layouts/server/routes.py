"""What the page's scripts ask of the server outside Dash. These routes are private."""

import json
from collections.abc import Callable, Iterator

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import RequestEntityTooLarge

from layouts.pages.briefing import routes as briefing
from layouts.pages.explore import routes as explore
from layouts.pages.explore.download import data_csv
from layouts.pages.explore.sweep import packed_sweep
from layouts.pages.your_data import fit_routes
from layouts.pages.your_data import routes as your_data
from layouts.server import draws
from layouts.server.delivery import deliver
from sim.briefing import draft
from sim.data.reader.size import MOST_BYTES
from sim.scenarios import files as scenario_files
from sim.scenarios.links import edited_text, from_link, to_link
from sim.text import languages
from sim.text.errors import InputError
from sim.text.flags import for_a_page
from sim.text.messages import msg
from sim.text.translation import translated

MOST_REQUEST_BYTES = 4_000_000
# The browser itself then refuses any other host. Dash and plotly need the inline forms.
_POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:"


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    server.config["MAX_FORM_MEMORY_SIZE"] = MOST_REQUEST_BYTES
    # A twentieth larger than the usual level, in half the time.
    server.config["COMPRESS_LEVEL"] = 4
    server.add_url_rule("/_yellowtail/<name>", view_func=_answer, methods=["POST"])
    server.register_error_handler(RequestEntityTooLarge, _too_large)
    server.after_request(_confine)
    server.after_request(deliver)
    draws.register(server)


def open_link() -> object:
    return to_link(from_link(request.form["link"]))


def open_file() -> object:
    """A scenario, a comparison or a briefing. `scenario` is set if it holds only one."""
    file = request.files["file"]
    opened = draft.from_bytes(file.read(), file.filename or msg("this file"))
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


_ANSWERS = (
    *(open_link, open_file, edit, sweep, save, data, xmile),
    *(*explore.ANSWERS, *briefing.ANSWERS, *your_data.ANSWERS, *fit_routes.ANSWERS),
)


def _find(name: str) -> Callable[[], object] | None:
    if found := next((one for one in _ANSWERS if one.__name__ == name), None):
        return found
    # Loading the database would add a quarter to the time that the server takes to start.
    from layouts.server.stored_routes import ANSWERS

    return next((one for one in ANSWERS if one.__name__ == name), None)


def _answer(name: str) -> Response:
    answer = _find(name) or abort(404)
    draws.answered_by(answer.__module__)
    try:
        value = answer()
    except InputError as error:
        return jsonify({"problem": translated(for_a_page(str(error)))})
    if isinstance(value, Iterator):
        return Response(_in_pieces(value, languages.current()), mimetype="application/json")
    return jsonify({"value": translated(value)})


def _in_pieces(text: Iterator[str], language: str) -> Iterator[str]:
    """The usual reply, for a text that is too long to hold whole."""
    yield '{"value":"'
    while True:
        # The pieces are made after the request's own language has been put away.
        with languages.using(language):
            piece = next(text, None)
        if piece is None:
            break
        yield json.dumps(piece)[1:-1]
    yield '"}'


def _too_large(_error: RequestEntityTooLarge) -> tuple[Response, int]:
    problem = msg(
        "That is too large: a request may be {request} MB, and files of data {files} MB; "
        "send less.",
        request=MOST_REQUEST_BYTES // 10**6,
        files=MOST_BYTES // 10**6,
    )
    return jsonify({"problem": translated(problem)}), 413


def _confine(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
