"""Being served behind a proxy: who the visitor really is, and which of our paths they ask for."""

import os
import re
from collections.abc import Iterable
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from layouts.addresses import base_path
from sim.text.errors import InputError, quoted

TRUSTED_PROXIES = "YELLOWTAIL_TRUSTED_PROXIES"
# Some proxies add the visitor's port.
_WITH_PORT = re.compile(r"\[(.+)\](?::\d+)?|([\d.]+):\d+")


class BehindProxy:
    """Shows the application each request as if it had come straight from the visitor."""

    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        self._base = base_path()
        self._proxies = _trusted_proxies()

    def __call__(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        # Some proxies take the base path off, and others leave it on.
        path = environ.get("PATH_INFO", "")
        if self._base:
            environ["SCRIPT_NAME"] = self._base
            if f"{path}/".startswith(f"{self._base}/"):
                environ["PATH_INFO"] = path.removeprefix(self._base) or "/"
        if self._proxies:
            environ["REMOTE_ADDR"] = self._visitor(
                environ.get("REMOTE_ADDR", ""), environ.get("HTTP_X_FORWARDED_FOR", "")
            )
        return self._application(environ, respond)

    def _visitor(self, peer: str, forwarded: str) -> str:
        """Each proxy adds its own caller at the end. What comes before those may be made up."""
        for entry in reversed(forwarded.split(",")):
            caller = _address(entry)
            if caller is None or not self._is_proxy(peer):
                break
            peer = str(caller)
        return peer

    def _is_proxy(self, peer: str) -> bool:
        address = _address(peer)
        if address is None:
            return not peer  # A Unix socket has no address, and no visitor can reach one.
        return any(address in network for network in self._proxies)


def _trusted_proxies() -> list[IPv4Network | IPv6Network]:
    networks = []
    for entry in os.environ.get(TRUSTED_PROXIES, "").replace(",", " ").split():
        try:
            networks.append(ip_network(entry, strict=False))
        except ValueError:
            raise InputError(
                f"{TRUSTED_PROXIES} must list IP addresses or networks, such as "
                f"127.0.0.1,10.1.2.0/28, not {quoted(entry)}."
            ) from None
        if networks[-1].prefixlen == 0:
            raise InputError(
                f"With {quoted(entry)} in {TRUSTED_PROXIES}, any visitor could choose their own "
                "address; list only your proxies."
            )
    return networks


def _address(text: str) -> IPv4Address | IPv6Address | None:
    with_port = _WITH_PORT.fullmatch(text.strip())
    try:
        address = ip_address(with_port[1] or with_port[2] if with_port else text.strip())
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address
