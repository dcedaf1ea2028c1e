"""A logo comes out as it looks, with nothing else of its file."""

import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageCms, ImageFile, PngImagePlugin

from sim.briefing import draft, logo
from sim.briefing.draft import Draft
from sim.models import MODELS
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError

RED, WHITE = (200, 30, 30), (255, 255, 255)


def saved(picture, kind="PNG", **how):
    file = io.BytesIO()
    picture.save(file, kind, **how)
    return file.getvalue()


def half(mode="RGB", left=RED, right=WHITE, size=(80, 40)):
    picture = Image.new(mode, size, right)
    picture.paste(Image.new(mode, (size[0] // 2, size[1]), left))
    return picture


def opened(content):
    return Image.open(io.BytesIO(logo.read(content)))


def noise(width, height):
    return Image.fromarray(np.random.default_rng(1).integers(0, 256, (height, width, 3), np.uint8))


def clear_palette():
    picture = half("P", 1, 0)
    picture.putpalette([0, 0, 0, *RED])
    return saved(picture, transparency=0)


SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
KINDS = {
    "png": (saved(half()), RED),
    "jpeg": (saved(half(), "JPEG", quality=95), RED),
    "progressive": (saved(half(), "JPEG", progressive=True, quality=95), RED),
    "cmyk": (saved(half().convert("CMYK"), "JPEG", quality=95), RED),
    "profile": (saved(half(), icc_profile=SRGB), RED),
    "bad profile": (saved(half(), icc_profile=b"nonsense"), RED),
    "clear": (saved(half("RGBA", (*RED, 255), (0, 0, 0, 0))), RED),
    "half clear": (saved(half("RGBA", (0, 0, 0, 128), (0, 0, 0, 0))), (127,) * 3),
    "one clear colour": (saved(half(right=(0, 255, 0)), transparency=(0, 255, 0)), RED),
    "palette": (clear_palette(), RED),
    "grey and clear": (saved(half("LA", (60, 255), (0, 0))), (60,) * 3),
    "one bit": (saved(half("1", 0, 1)), (0,) * 3),
    "sixteen bits": (saved(half("I;16", 0x4000, 0xFFFF)), (64,) * 3),
    "sixteen, clear": (saved(half("I;16", 0x4000, 0), transparency=0), (64,) * 3),
    "moving": (saved(half(), save_all=True, append_images=[half(left=(0, 0, 0))]), RED),
}


@pytest.mark.parametrize("kind", KINDS)
def test_it_looks_the_same_on_white_paper(kind):
    content, left = KINDS[kind]
    picture = opened(content)
    assert (picture.format, picture.mode, picture.size) == ("PNG", "RGB", (80, 40))
    assert picture.getpixel((10, 20)) == pytest.approx(left, abs=4)
    assert picture.getpixel((70, 20)) == pytest.approx(WHITE, abs=4)


def test_a_photograph_is_turned_upright_and_nothing_but_pixels_is_kept():
    exif, words = Image.Exif(), PngImagePlugin.PngInfo()
    exif[0x0112], exif[0x013B] = 6, "secret"
    words.add_text("Comment", "secret")
    photograph = saved(half(), "JPEG", exif=exif, comment="secret", quality=95)
    assert opened(photograph).size == (40, 80)
    assert opened(photograph).getpixel((20, 10)) == pytest.approx(RED, abs=4)
    for content in (photograph, saved(half(), pnginfo=words) + b"secret"):
        assert b"secret" in content
        assert b"secret" not in logo.read(content)
        assert opened(content).info == {}


@pytest.mark.parametrize("size", [(1, 1), (4000, 1), (1, 4000), (900, 360), (700, 700)])
def test_it_is_kept_small_and_is_the_same_when_read_again(size):
    kept = logo.read(saved(noise(*size)))
    width, height = Image.open(io.BytesIO(kept)).size
    assert len(kept) <= logo.MOST_KEPT_BYTES
    assert width <= 900
    assert height <= 360
    assert min(size) == 1 or width / height == pytest.approx(size[0] / size[1], rel=0.02)
    assert logo.read(kept) == kept


OTHER, DAMAGED = "not a PNG or JPEG picture", "damaged or cut short"
REFUSED = {
    "svg": (b'<svg xmlns="http://www.w3.org/2000/svg"/>', OTHER),
    "gif": (saved(half(), "GIF"), OTHER),
    "webp": (saved(half(), "WEBP"), OTHER),
    "tiff": (saved(half(), "TIFF"), OTHER),
    "heic": (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", OTHER),
    "empty": (b"", OTHER),
    "cut png": (saved(noise(60, 60))[:5000], DAMAGED),
    "cut jpeg": (saved(noise(60, 60), "JPEG")[:1500], DAMAGED),
    "start only": (saved(half())[:12], DAMAGED),
    "heavy": (saved(half()).ljust(logo.MOST_BYTES + 1, b"\0"), "over 2 MB"),
    "white": (saved(half("RGBA", (*WHITE, 255), (0, 0, 0, 0))), "would not show on paper"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_anything_else_is_refused_whatever_it_is_called(kind):
    content, cause = REFUSED[kind]
    with pytest.raises(InputError, match=f"^Cannot use 'crest.png' as a logo: it is .*{cause}"):
        logo.read(content, "crest.png")


def test_too_many_pixels_are_refused_before_any_is_decoded(monkeypatch):
    content = saved(half())
    heading = b"IHDR" + struct.pack(">II", 60_000, 4001) + content[24:29]
    huge = content[:12] + heading + struct.pack(">I", zlib.crc32(heading)) + content[33:]
    monkeypatch.setattr(ImageFile.ImageFile, "load", lambda _: pytest.fail("decoded"))
    with pytest.raises(InputError, match="60,000 by 4,001 pixels, and a side can have 4,000"):
        logo.read(huge)


def test_a_damaged_file_is_read_or_refused_and_never_a_crash():
    random, outcomes = np.random.default_rng(2), set()
    exif = Image.Exif()
    exif[0x0112], exif[0x013B], exif[0x011A] = 6, "An artist", 72.0
    whole = [one for one, _ in KINDS.values()] + [saved(half(), "JPEG", exif=exif)] * 10
    for content in whole * 20:
        broken = np.frombuffer(content, np.uint8).copy()
        broken[random.integers(8, min(200, len(broken)), 2)] = random.integers(0, 256, 2)
        try:
            outcomes.add(logo.read(broken.tobytes())[:4])
        except InputError:
            outcomes.add("refused")
    assert outcomes == {b"\x89PNG", "refused"}


def test_one_inside_a_briefing_is_checked_like_any_other():
    document = Draft(Comparison((Scenario(MODELS["schaefer"]),))).to_document()

    def reopened(text):
        return draft.from_document(document | {"briefing": {"logo": text}}).logo

    photograph = KINDS["jpeg"][0]
    assert reopened(logo.to_text(photograph)) == logo.read(photograph)
    assert reopened(f"data:image/jpeg;base64,{logo.to_text(photograph)}") == logo.read(photograph)
    for text in (logo.to_text(REFUSED["svg"][0]), "https://example.org/logo.png", "é"):
        with pytest.raises(InputError, match="Cannot use the logo"):
            reopened(text)
