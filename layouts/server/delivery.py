"""Scripts and styles, sent small and only once: a roomful of phones shares one access point."""

import gzip
import json
import re
import zlib
from collections.abc import Callable
from functools import lru_cache, wraps
from html import escape
from pathlib import Path
from typing import Any

from dash import Dash
from flask import Response, request

from layouts.addresses import site
from layouts.server.script_messages import messages_tag
from sim.text import languages
from sim.text.messages import msg
from sim.text.translation import translated

ASSETS = Path(__file__).parents[2] / "assets"
# Translators: the name of the product.
NAME = msg("Yellowtail")
_STATIC = ("/assets/", "/_dash-component-suites/")
_TEXT = (".js", ".css", ".svg")
# Few visitors need these, so they are fetched when first used.
ON_DEMAND = re.compile(r"vendor/viz|pages/lesson-editor(?!-draft)")
# Dash sends these with every page, and ours use none of them.
_UNUSED = re.compile(r'<script src="[^"]*/dash/(?:dcc|dash_table|deps/polyfill)[^"]*"></script>\n?')


class LeanDash(Dash):
    def callback(self, *wiring: Any, **options: Any) -> Callable[..., Any]:
        """Whatever a callback returns goes out in the visitor's language."""
        register = super().callback(*wiring, **options)
        return lambda answer: register(wraps(answer)(lambda *given: translated(answer(*given))))

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        """Also fills the document's own `{%language%}`, `{%noscript%}` and `{%messages%}`."""
        parts |= {"scripts": _UNUSED.sub("", parts["scripts"]), "title": escape(translated(NAME))}
        document = str(super().interpolate_index(**parts))  # type: ignore[no-untyped-call]
        noscript = msg("Yellowtail needs JavaScript. Turn it on for this page, then reload.")
        return (
            document.replace("{%language%}", languages.current().replace("_", "-"))
            .replace("{%noscript%}", escape(translated(noscript)))
            .replace("{%messages%}", messages_tag(ASSETS / "js"))
        )


def versioned(name: str) -> str:
    """An asset's address. It changes with the content, so a browser may keep it for good."""
    return site(f"/assets/{name}?v={zlib.crc32((ASSETS / name).read_bytes()):08x}")


def module_tags() -> str:
    """Gives every import its version, and has the usual modules fetched at once."""
    own = sorted(path.relative_to(ASSETS).as_posix() for path in ASSETS.glob("js/**/*.js"))
    imports = {site(f"/assets/{name}"): versioned(name) for name in (*own, "vendor/viz.js")}
    usual = [name for name in own if not ON_DEMAND.search(name)]
    preloads = [f'<link rel="modulepreload" href="{versioned(name)}">' for name in usual]
    return "\n".join(
        [f'<script type="importmap">{json.dumps({"imports": imports})}</script>', *preloads]
    )


def deliver(response: Response) -> Response:
    if not request.path.startswith(_STATIC):
        response.vary.add("Accept-Language")
        return response
    if response.status_code != 200:
        return response
    # Dash versions its style sheets with `m`, and its own scripts by their names.
    if request.args.keys() & {"v", "m"}:
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    elif request.path.endswith((".woff2", ".svg")):
        response.headers["Cache-Control"] = "public, max-age=86400"
    # Over plain HTTP, as in a room, browsers take nothing better than gzip.
    if request.path.endswith(_TEXT) and request.accept_encodings["gzip"]:
        response.direct_passthrough = False
        response.set_data(_compressed(response.get_data()))
        response.headers["Content-Encoding"] = "gzip"
        if tag := response.get_etag()[0]:
            response.set_etag(tag, weak=True)
    return response


@lru_cache(maxsize=100)
def _compressed(content: bytes) -> bytes:
    return gzip.compress(content, 7, mtime=0)
