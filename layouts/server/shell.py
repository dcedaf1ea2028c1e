"""The frame around every page: the document, the header and which page an address shows."""

import mimetypes
import re
from collections.abc import Callable
from dataclasses import dataclass
from string import Template
from urllib.parse import quote

from dash import Dash, Input, Output, html
from dash.development.base_component import Component

from layouts.addresses import site
from layouts.pages.analyse import page as analyse
from layouts.pages.explore import page as explore
from layouts.pages.help import page as help_page
from layouts.pages.learn import page as learn
from layouts.pages.papers import page as papers
from layouts.pages.play import page as play
from layouts.pages.structure import page as structure
from layouts.pages.workshop import page as workshop
from layouts.pages.your_data import page as your_data
from layouts.server import health, warming
from layouts.server.delivery import ASSETS, NAME, LeanDash, module_tags, versioned
from layouts.widgets.components import Address, marks
from sim.text.messages import msg
from sim.text.translation import translated

# Inline, because browsers fetch a linked icon again whenever the address changes.
_ICON = quote((ASSETS / "yellowtail.svg").read_text(encoding="utf-8"))
# Charts wait for plotly, and nothing else does.
_DOCUMENT = Template("""<!DOCTYPE html>
<html lang="{%language%}">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" href="data:image/svg+xml,$icon">
{%css%}
$modules
</head>
<body>
<noscript>{%noscript%}</noscript>
{%app_entry%}
{%config%}{%messages%}
{%scripts%}
<script type="module" src="$main"></script>
<script async fetchpriority="low" id="plotly" src="$plotly"></script>
{%renderer%}
</body>
</html>""")


@dataclass(frozen=True)
class Page:
    path: str
    label: str
    layout: Callable[[], Component]
    # Pages for reference sit at the far end of the header.
    reference: bool = False
    # For a phone, where the label is too long.
    short: str = ""


PAGES = (
    Page("/", msg("Explore"), explore.layout),
    Page("/compare", msg("Compare"), analyse.compare_layout),
    Page("/analyse", msg("Analyse"), analyse.analyse_layout),
    Page("/play", msg("Play"), play.layout),
    Page("/workshop", msg("Workshop"), workshop.layout),
    Page("/learn", msg("Learn"), learn.layout),
    Page("/your-data", msg("Your data"), your_data.layout),
    Page("/how-it-works", msg("How it works"), structure.layout, reference=True),
    Page(
        "/papers",
        msg("Does it match the papers?"),
        papers.layout,
        reference=True,
        short=msg("Papers"),
    ),
    Page("/help", msg("Help"), help_page.layout, reference=True),
)


def build_app() -> Dash:
    # Windows may call .js plain text, and browsers then refuse it as a module.
    mimetypes.add_type("text/javascript", ".js")
    app = LeanDash(
        __name__,
        update_title="",
        requests_pathname_prefix=site("/"),
        assets_folder=str(ASSETS),
        assets_ignore=r"\.js$",  # main.js imports the rest.
        index_string=_DOCUMENT.substitute(
            icon=_ICON,
            modules=module_tags(),
            main=versioned("js/main.js"),
            plotly=versioned("vendor/plotly-cartesian.min.js"),
        ),
        compress=True,
        suppress_callback_exceptions=True,
    )
    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}health", "health", health.answer)
    # Modules load late, and our components must exist before Dash draws anything.
    app.renderer = "addEventListener('DOMContentLoaded', () => new DashRenderer());"
    app.layout = html.Div([Address(id="address"), html.Div(id="page")])
    app.callback(
        Output("page", "children"), Input("address", "pathname"), prevent_initial_call=True
    )(_show)
    explore.register(app)
    structure.register(app)
    analyse.register(app)
    return app


def _show(path: str | None) -> list[Component]:
    warming.begin()
    within = f"{path or ''}/".removeprefix(site("/")).strip("/")
    current = next((page for page in PAGES if page.path == f"/{within}"), None)
    return [_header(current), current.layout() if current else _not_found()]


def _header(current: Page | None) -> Component:
    def entry(page: Page) -> Component:
        here = marks(aria_current="page") if page is current else {}
        words = [html.Span(page.label, className="long" if page.short else "")]
        words += [html.Span(page.short, className="short")] if page.short else []
        kind = "reference" if page.reference else "main"
        return html.A(words, href=site(page.path), className=f"with-scenario {kind}", **here)

    logo = html.Img(src=site("/assets/yellowtail.svg"), alt="", width=32, height=32)
    brand = html.A([logo, html.Span(NAME)], href=site("/"), className="brand with-scenario")
    return html.Header([brand, html.Nav([entry(page) for page in PAGES])], className="top")


def _not_found() -> Component:
    # Translators: the words in brackets are a link.
    pieces = re.split(r"\[(.*?)\]", translated(msg("Check the address, or go to [Explore].")))
    way_out = [html.A(one, href=site("/")) if n % 2 else one for n, one in enumerate(pieces)]
    return html.Main([html.H1(msg("There is no page here")), html.P(way_out)], className="prose")
