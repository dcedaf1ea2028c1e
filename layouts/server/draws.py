"""No request samples. One that needs draws which are gone starts a job, and is asked again."""

from contextlib import suppress

from flask import Flask, Response, g, jsonify, request

from layouts.jobs.shared_draws import SharedDraws
from sim.models.custom import draw_cache
from sim.models.custom.draw_cache import DrawsMissingError
from sim.text.errors import InputError
from sim.text.translation import translated

_STORED_PLAY = tuple(f"layouts.pages.{page}." for page in ("play", "workshop", "learn"))


def register(server: Flask) -> None:
    server.before_request(_begin)
    server.teardown_request(_end)
    server.register_error_handler(DrawsMissingError, _redraw)


def answered_by(module: str) -> None:
    g.draws.played = module.startswith(_STORED_PLAY)


def _begin() -> None:
    g.draws = SharedDraws(may_sample=False)
    draw_cache.shared.set(g.draws)


def _end(_error: BaseException | None) -> None:
    draw_cache.shared.set(None)
    # The reply is made already, and the next request tries again.
    with suppress(InputError):
        if "draws" in g:
            g.draws.save()


def _redraw(missing: DrawsMissingError) -> Response:
    # These load the database.
    from layouts.jobs import redrawing
    from layouts.jobs.runner import start_runner

    try:
        g.draws.save()
        job = redrawing.submit(missing)
        start_runner()
    except InputError as error:
        answer = {"problem": translated(str(error))}
    else:
        answer = {"awaiting": job}
    # To Dash this means "no update", and the page sends an unanswered callback again.
    return Response(status=204) if request.path.endswith("-component") else jsonify(answer)
