"""Serving the dashboard from one computer, with waitress."""

import logging
import socket
import sys
import threading
import webbrowser

import ifaddr
from flask import Flask

from layouts.addresses import site
from layouts.pages.workshop.invitations import SHARED_ADDRESS
from layouts.server.waitress_server import Server
from sim.text.errors import InputError, quoted
from sim.text.messages import msg
from sim.text.translation import translated

DEFAULT_PORTS = range(8050, 8070)
_EVERYWHERE = ("0.0.0.0", "::")


def serve(server: Flask, host: str, port: int | None, *, open_browser: bool) -> None:
    listener = _listen(host, port)
    port = listener.getsockname()[1]
    here = _address("localhost" if host in _EVERYWHERE else host, port)
    _say(msg("Yellowtail is running at {address} (Ctrl+C stops it)", address=here))
    if host in _EVERYWHERE:
        for address in _network_addresses():
            _say(msg("Others on this network can open {address}", address=_address(address, port)))
    reachable = _network_addresses() if host in _EVERYWHERE else [host]
    if reachable and not reachable[0].startswith(("127.", "localhost", "::1")):
        server.config[SHARED_ADDRESS] = _address(reachable[0], port)
    if open_browser:
        # Some browsers block the caller until they close.
        threading.Thread(target=webbrowser.open, args=(here,), daemon=True).start()
    # A short queue is normal when a page loads, and its warning alarms people.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    Server(server, listener).run()


def _say(line: str) -> None:
    print(translated(line), file=sys.stderr)


def _listen(host: str, port: int | None) -> socket.socket:
    if port is not None and not 0 <= port <= 65535:
        raise InputError(msg("--port must be from 0 to 65535, not {port}.", port=port))
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in DEFAULT_PORTS if port is None else [port]:
        try:
            return socket.create_server((host, candidate), family=family, backlog=512)
        except (OSError, TypeError, UnicodeError) as error:
            reason = str(getattr(error, "strerror", None) or error).partition(" (")[0]
    raise InputError(
        msg(
            "Cannot listen on {host} port {port}: {reason}; try another --port or --host.",
            host=quoted(host),
            port=candidate,
            reason=reason,
        )
    )


def _address(host: str, port: int) -> str:
    return (f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}") + site("/")


def _network_addresses() -> list[str]:
    """The likeliest to be the room's wifi first; containers and VPNs mostly use other ranges."""
    found = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips)
    usable = [ip for ip in found if isinstance(ip, str) and not ip.startswith(("127.", "169.254."))]
    return sorted(usable, key=lambda ip: (not ip.startswith("192.168."), not ip.startswith("10.")))
