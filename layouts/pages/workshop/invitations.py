"""The address and the QR code by which a phone reaches a room."""

from functools import lru_cache
from urllib.parse import urlsplit

import segno
from flask import current_app, request

# Set by layouts/server/serving.py: where others on the network reach this computer.
SHARED_ADDRESS = "YELLOWTAIL_SHARED_ADDRESS"


@lru_cache(maxsize=64)
def qr_code(link: str) -> str:
    return str(segno.make(link, micro=False).svg_data_uri(border=2, light="white"))


def site_origin() -> tuple[str, bool]:
    """And whether only this computer can reach it."""
    # The page's own origin is right even behind a proxy.
    origin = request.form.get("origin", "")[:200] or request.host_url.rstrip("/")
    alone = urlsplit(origin).hostname in ("localhost", "127.0.0.1", "::1")
    if alone and (shared := current_app.config.get(SHARED_ADDRESS)):
        return shared.rstrip("/"), False
    return origin, alone
