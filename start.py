"""Sets Yellowtail up in .venv, then opens the dashboard or runs the tests.

python start.py          the dashboard; further words go to the `yellowtail` command
python start.py test     the tests; further words go to pytest
python start.py setup    only install, with the development tools
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def must(command: "list[str | Path]", failure: str) -> None:
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr) != 0:
        sys.exit(failure)


def set_up(requirements: str) -> None:
    wanted = b"".join((ROOT / name).read_bytes() for name in (requirements, "pyproject.toml"))
    # The folder is part of it, as an environment stops working when it is moved.
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(wanted + bytes(ROOT)).hexdigest()[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print("Setting up Yellowtail in .venv; this takes a few minutes, once.", file=sys.stderr)
    must(
        [sys.executable, "-m", "venv", ENVIRONMENT],
        "Could not create .venv. On Debian or Ubuntu, install python3-venv and try again.",
    )
    install: list[str | Path] = [
        PYTHON,
        "-m",
        "pip",
        "install",
        "-q",
        "--disable-pip-version-check",
    ]
    failure = "Could not install the packages. Check the internet connection and try again."
    must([*install, "-r", requirements], failure)
    must([*install, "--no-deps", "-e", "."], failure)
    stamp.touch()


def main(words: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Yellowtail needs Python 3.11 or later; get it from python.org.")
    if words[:1] == ["setup"]:
        set_up("requirements-dev.txt")
        return 0
    if words[:1] == ["test"]:
        set_up("requirements-dev.txt")
        return subprocess.call([PYTHON, "-m", "pytest", *words[1:]], cwd=ROOT)
    set_up("requirements.txt")
    command = [str(PYTHON), str(ROOT / "cli.py"), *words]
    if os.name != "nt":
        os.execv(PYTHON, command)  # So that stopping this process stops the server.
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
