"""A lesson file as the part of Learn's address after the `#`.

`format` comes last and the packed text has a checksum, so a link that was cut short is noticed.
"""

import base64
import zlib
from urllib.parse import parse_qsl

from sim.scenarios.files import MOST_BYTES
from sim.scenarios.scenario import check_format
from sim.text.errors import InputError
from sim.text.messages import msg

FORMAT, LONGEST = 1, 30_000


def to_link(text: str) -> str:
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    link = f"shared={packed}&format={FORMAT}"
    if len(link) > LONGEST:
        raise InputError(msg("This lesson is too large for a link; save it and send the file."))
    return link


def from_link(link: str) -> bytes:
    """The lesson file that it holds."""
    try:
        return _content(link)
    except InputError as error:
        raise error.about(msg("Cannot open this link")) from None


def _content(link: str) -> bytes:
    too_large = InputError(msg("It is far larger than any lesson's link; ask for the lesson file."))
    damaged = InputError(msg("It is cut short or damaged; ask for the link again."))
    # A link at the end of a sentence often takes the punctuation with it.
    link = link.lstrip("#").rstrip(".,;)>] ")
    if len(link) > LONGEST:
        raise too_large
    fields, unpacker = dict(parse_qsl(link)), zlib.decompressobj()
    if not {"shared", "format"} <= fields.keys():
        raise damaged
    check_format(fields["format"])
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(f"{fields['shared']}=="), MOST_BYTES)
    except (ValueError, zlib.error):
        raise damaged from None
    if not unpacker.eof:
        raise too_large if len(content) == MOST_BYTES else damaged
    return content
