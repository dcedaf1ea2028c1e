"""`yellowtail serve`: the dashboard, from this computer."""

from argparse import Namespace

from layouts.server import serving


def act(arguments: Namespace) -> None:
    host = arguments.host or ("0.0.0.0" if arguments.share else "127.0.0.1")
    server = arguments.load_server()
    serving.serve(server, host, arguments.port, open_browser=not arguments.no_browser)
