"""The path under which the site is served."""

import os
import re

from sim.text.errors import InputError, quoted

BASE_PATH = "YELLOWTAIL_BASE_PATH"


_SEGMENT = re.compile(r"(?!\.\.?$)[A-Za-z0-9._~-]+")


def base_path() -> str:
    """Such as "/fisheries/yellowtail", or "" at the root."""
    given = os.environ.get(BASE_PATH, "")
    segments = [segment for segment in given.strip().split("/") if segment]
    if not all(map(_SEGMENT.fullmatch, segments)):
        raise InputError(
            f"{BASE_PATH} must be a path such as /yellowtail, made of A to Z, digits and - _ . ~, "
            f"not {quoted(given)}."
        )
    return "".join(f"/{segment}" for segment in segments)


def site(path: str) -> str:
    """The address that a browser needs for one of our paths, such as "/help"."""
    return base_path() + path
