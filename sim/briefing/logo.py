"""An organisation's logo. Only its pixels are kept: every paper gets a PNG of our own making."""

import base64
import io
import struct
import warnings
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

from sim.text.errors import InputError, quoted
from sim.text.messages import msg

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_BYTES, MOST_SIDE = 2_000_000, 4000
# As it is kept: sharp in print, and small enough for a briefing that holds it to be opened again.
KEPT_SIZE, MOST_KEPT_BYTES = (900, 360), 200_000
LIMITS = msg(
    "A PNG or JPEG of up to {size} MB and {side:,} pixels a side.",
    size=MOST_BYTES // 10**6,
    side=MOST_SIDE,
)
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_UNREADABLE = (OSError, SyntaxError, ValueError, EOFError, IndexError, TypeError, struct.error)


def read(content: bytes, name: str = "") -> bytes:
    """The kind of file is told from its bytes, never from its name."""
    try:
        return _encoded(content)
    except InputError as error:
        if name:
            raise error.about(msg("Cannot use {file} as a logo", file=quoted(name))) from None
        raise error.about(msg("Cannot use the logo")) from None


def to_text(logo: bytes | None) -> str:
    return base64.b64encode(logo or b"").decode()


def from_text(text: str) -> bytes | None:
    """From base64, or from a data URL."""
    if not text:
        return None
    try:
        content = base64.b64decode(text.rpartition(",")[2])
    except ValueError:
        raise _damaged().about(msg("Cannot use the logo")) from None
    return read(content)


# The editor sends the same logo with every change.
@lru_cache(maxsize=4)
def _encoded(content: bytes) -> bytes:
    from PIL import Image

    if len(content) > MOST_BYTES:
        raise InputError(msg("It is over {size} MB; save it smaller.", size=MOST_BYTES // 10**6))
    try:
        picture = _on_white(_decoded(content))
    except InputError:
        raise
    except _UNREADABLE:
        raise _damaged() from None
    if picture.convert("L").getextrema()[0] >= 250:  # type: ignore[operator]
        raise InputError(
            msg("It is all white or clear, so it would not show on paper; choose a darker one.")
        )
    picture.thumbnail(KEPT_SIZE, Image.Resampling.LANCZOS)
    while True:
        file = io.BytesIO()
        picture.save(file, "PNG")
        if file.tell() <= MOST_KEPT_BYTES:
            return file.getvalue()
        picture.thumbnail((picture.width * 0.85, picture.height), Image.Resampling.LANCZOS)


def _decoded(content: bytes) -> "Image":
    from PIL import ImageOps
    from PIL.JpegImagePlugin import JpegImageFile
    from PIL.PngImagePlugin import PngImageFile

    if not content.startswith((_PNG, _JPEG)):
        raise InputError(
            msg(
                "It is not a PNG or JPEG picture; open it and save it as one, as a new name "
                "is not enough."
            )
        )
    # Of damage in a camera's notes, which are not kept.
    warnings.filterwarnings("ignore", module="PIL.TiffImagePlugin")
    # These read the heading alone.
    picture = (PngImageFile if content.startswith(_PNG) else JpegImageFile)(io.BytesIO(content))
    if max(picture.size) > MOST_SIDE:
        raise InputError(
            msg(
                "It is {width:,} by {height:,} pixels, and a side can have {most:,}; save it "
                "smaller.",
                width=picture.width,
                height=picture.height,
                most=MOST_SIDE,
            )
        )
    picture.load()
    return ImageOps.exif_transpose(picture)


def _on_white(picture: "Image") -> "Image":
    """As it will look on paper, in a new picture that has none of the file's other contents."""
    from PIL import Image

    profile = picture.info.get("icc_profile")
    if picture.mode.startswith("I"):
        picture = _eight_bit(picture)
    cover = picture.convert("RGBA").getchannel("A") if picture.has_transparency_data else None
    if picture.mode != "CMYK":
        picture = picture.convert("RGBA").convert("RGB")
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(_in_usual_colours(picture, profile), mask=cover)
    return paper


def _eight_bit(grey: "Image") -> "Image":
    """Pillow's own conversion turns all but the darkest of 16-bit greys white."""
    import numpy as np
    from PIL import Image

    levels = np.asarray(grey)
    clear = levels == grey.info.get("transparency", -1)
    return Image.fromarray(np.where(clear, 255, levels >> 8).astype(np.uint8))


def _in_usual_colours(picture: "Image", profile: bytes | None) -> "Image":
    from PIL import ImageCms

    if profile:
        with suppress(ImageCms.PyCMSError):  # Browsers pass over a profile that does not fit, too.
            usual = ImageCms.createProfile("sRGB")
            converted = ImageCms.profileToProfile(
                picture, io.BytesIO(profile), usual, outputMode="RGB"
            )
            return converted or picture
    return picture.convert("RGB")


def _damaged() -> InputError:
    return InputError(msg("It is damaged or cut short; save it again as a PNG or JPEG."))
