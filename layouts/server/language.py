"""Gives each request the language that its browser asks for, where there is a catalogue."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.datastructures import LanguageAccept
from werkzeug.http import parse_accept_header

from sim.text import languages


class InBrowsersLanguage:
    def __init__(self, application: WSGIApplication) -> None:
        self._application = application

    def __call__(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        with languages.using(_chosen(environ.get("HTTP_ACCEPT_LANGUAGE"))):
            return self._application(environ, respond)


def _chosen(header: str | None) -> str:
    # One at a time: asked all at once, werkzeug takes an exact second choice over a near first one.
    for wanted, quality in parse_accept_header(header, LanguageAccept):
        if quality and (found := LanguageAccept([(wanted, 1)]).best_match(languages.available())):
            return found
    return languages.ENGLISH
