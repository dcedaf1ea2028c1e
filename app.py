"""The dashboard: `create_app()`, and `server` for gunicorn. Wiring only."""

from dash import Dash
from flask import Flask

from layouts.server import routes, shell
from layouts.server.language import InBrowsersLanguage
from layouts.server.proxy import BehindProxy


def create_app() -> Dash:
    app = shell.build_app()
    routes.register(app.server)
    app.server.wsgi_app = BehindProxy(InBrowsersLanguage(app.server.wsgi_app))
    return app


server: Flask = create_app().server
