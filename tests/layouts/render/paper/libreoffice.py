"""Opens Word files in LibreOffice, and gives the pages that it makes of them."""

import os
import shutil
import subprocess
from xml.sax.saxutils import escape

import pytest
from pypdf import PdfReader

from layouts.render import fonts

# Only our own fonts, so that the pages do not depend on what the computer has.
_FONTS = """<fontconfig>
<dir>{fonts}</dir><cachedir>{cache}</cachedir>
<alias binding="same"><family>Arial</family>
<prefer><family>Liberation Sans</family></prefer></alias>
</fontconfig>"""


def need_libreoffice():
    if shutil.which("soffice") is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LibreOffice is not installed.")


def opened(documents, folder):
    """The pages of each document, by its name. LibreOffice is slow to start, so it starts once."""
    need_libreoffice()
    files = [folder / f"{place}.docx" for place in range(len(documents))]
    for file, content in zip(files, documents.values(), strict=True):
        file.write_bytes(content)
    places = {"fonts": fonts.file_of(bold=False).parent, "cache": folder / "fonts"}
    settings = folder / "fonts.conf"
    settings.write_text(_FONTS.format_map({key: escape(str(one)) for key, one in places.items()}))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, *files],
        env=os.environ | {"FONTCONFIG_FILE": str(settings)},
        check=True, capture_output=True, timeout=900,
    )  # fmt: skip
    pages = (PdfReader(file.with_suffix(".pdf")).pages for file in files)
    return dict(zip(documents, pages, strict=True))
