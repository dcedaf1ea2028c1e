"""The browser's modules, for tests that read them."""

from layouts.server.delivery import ASSETS

FOLDER = ASSETS / "js"
SCRIPTS = {
    file.relative_to(FOLDER).as_posix(): file.read_text(encoding="utf-8")
    for file in sorted(FOLDER.rglob("*.js"))
}
