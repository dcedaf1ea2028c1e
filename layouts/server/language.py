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
        wanted = parse_accept_header(environ.get("HTTP_ACCEPT_LANGUAGE"), LanguageAccept)
        with languages.using(wanted.best_match(languages.available()) or languages.ENGLISH):
            return self._application(environ, respond)
