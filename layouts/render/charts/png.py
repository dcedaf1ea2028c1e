"""A drawing as a PNG that is sharp in print."""

import struct
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import cycle

import numpy as np
from PIL import Image, ImageColor, ImageDraw, ImageFont

from layouts.render import fonts
from layouts.render.marks import RIM, Area, Box, Disc, Drawing, Stroke, Words
from sim.engine.ir.ops import Value

DOTS_AN_INCH = 240
_SCALE = DOTS_AN_INCH / 72
# Pillow smooths only text, so shapes are drawn this many times larger and then shrunk.
_FINER = 2


def to_png(drawing: Drawing) -> bytes:
    width, height = (_FINER * round(side * _SCALE) for side in (drawing.width, drawing.height))
    image = Image.new("RGB", (width, height), "white")
    # Blending is slow even with a solid colour, so only what needs it gets it.
    solid, blending = ImageDraw.Draw(image), ImageDraw.Draw(image, "RGBA")
    for mark in drawing.marks:
        if not isinstance(mark, Words):
            is_clear = isinstance(mark, Area) and mark.opacity < 1
            _shape(blending if is_clear else solid, mark, _SCALE * _FINER)
    image = image.reduce(_FINER)
    for mark in drawing.marks:
        if isinstance(mark, Words):
            _write(image, mark)
    return _encoded(image)


def _encoded(image: Image.Image) -> bytes:
    """Unfiltered. Pillow tries five filters on each row, which takes three times as long."""
    # Each row starts with a zero, for its filter. That is the padding of the row before.
    rows = b"\0" + image.tobytes("raw", "RGB", 3 * image.width + 1)[:-1]
    a_metre = round(DOTS_AN_INCH / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", *image.size, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", a_metre, a_metre, 1),
        b"IDAT" + zlib.compress(rows, 1),
        b"IEND",
    )
    framed = (
        struct.pack(">I", len(one) - 4) + one + struct.pack(">I", zlib.crc32(one)) for one in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def _write(image: Image.Image, words: Words) -> None:
    """Letter by letter, as Pillow would round each one's width and so lengthen the line."""
    shown = replace(words, text=fonts.printable(words.text))
    x, y, colour = shown.left, round(words.baseline * _SCALE), ImageColor.getrgb(words.colour)
    for letter in shown.text:
        shape, left, top = _glyph(letter, words.size, words.bold)
        image.paste(colour, (round(x * _SCALE) + left, y + top), shape)
        x += fonts.width_of(letter, words.size, words.bold)


@lru_cache(maxsize=1024)
def _glyph(letter: str, size: float, bold: bool) -> tuple[Image.Image, int, int]:
    """Its shape, and where that lies from the start of its baseline."""
    # Opened each time, as threads cannot share a face.
    face = ImageFont.truetype(
        fonts.file_of(bold), size * _SCALE, layout_engine=ImageFont.Layout.BASIC
    )
    left, top, right, bottom = map(int, face.getbbox(letter, anchor="ls"))
    shape = Image.new("L", (right - left + 1, bottom - top + 1))
    ImageDraw.Draw(shape).text((-left, -top), letter, 255, face, "ls")
    return shape, left, top


def _shape(pen: ImageDraw.ImageDraw, mark: Box | Stroke | Area | Disc, scale: float) -> None:
    if isinstance(mark, Box):
        corners = (mark.x, mark.y, mark.x + mark.width, mark.y + mark.height)
        pen.rectangle([scale * one for one in corners], mark.colour)
    elif isinstance(mark, Disc):
        centre, radius = (scale * mark.x, scale * mark.y), scale * (mark.radius + RIM / 2)
        pen.circle(centre, radius, mark.colour, mark.rim, round(scale * RIM))
    elif isinstance(mark, Area):
        colour = f"{mark.colour}{round(255 * mark.opacity):02x}"
        pen.polygon((scale * np.ravel(mark.points)).tolist(), colour)
    else:
        width = max(1, round(scale * mark.width))
        for dash in _dashes(np.asarray(mark.points, np.float64), mark.dashes):
            points = scale * dash
            pen.line(points.ravel().tolist(), mark.colour, width)
            # Round joints. Pillow's own take ten times as long.
            for joint in _corners(points).tolist() if width > 6 and len(points) > 2 else ():
                pen.circle(joint, width / 2 - 0.5, mark.colour)


def _corners(points: Value) -> Value:
    """Where a line turns enough to leave a notch."""
    headings = np.arctan2(*np.diff(points, axis=0).T)
    return np.asarray(points[1:-1][np.abs(np.diff(headings)) > 0.2])


def _dashes(points: Value, pattern: Sequence[float]) -> Iterator[Value]:
    if not pattern:
        yield points
        return
    along = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    start, lengths = 0.0, cycle(pattern)
    while start < along[-1]:
        end = start + next(lengths)
        stops = np.hstack([start, along[(along > start) & (along < end)], end])
        yield np.column_stack([np.interp(stops, along, side) for side in points.T])
        start = end + next(lengths)
