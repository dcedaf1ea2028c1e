"""Sets Yellowtail up in .venv, then opens the dashboard or runs the tests.

python start.py          the dashboard; further words go to the `yellowtail` command
python start.py test     the tests; further words go to pytest
python start.py setup    only install, with the development tools
"""

import hashlib
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
# In order: when pip cannot reach the index, it also says that it found no such package.
_CAUSES = (
    (
        r"No space left|not enough space|Disk quota exceeded",
        "The disk is full. Free about 1 GB, here and in the temporary folder, and try again.",
    ),
    (
        r"Permission denied|Access is denied|Read-only file system|Operation not permitted",
        "A file could not be written. Close any running Yellowtail, or move this folder to one "
        "of your own, and try again.",
    ),
    (
        r"Long Path support|File ?name (or extension is )?too long",
        "The path of this folder is too long. Move it nearer the top of the disk and try again.",
    ),
    (r"ensurepip is not", "On Debian or Ubuntu, install python3-venv and try again."),
    (
        r"CERTIFICATE_VERIFY_FAILED",
        "pip does not trust the package index's certificate, as happens on networks that inspect "
        "traffic. Try another network, or set PIP_CERT to your organisation's certificate file.",
    ),
    (r"ProxyError", "The proxy did not let pip through. Check HTTPS_PROXY and try again."),
    (
        r"connection broken|Connection ?(Reset)?Error|timed out|IncompleteRead|Max retries",
        "pip could not reach the package index. Check the internet connection and try again.",
    ),
)


def newest_python(system: str, machine: str) -> "tuple[int, int]":
    """The last for which every pin has a wheel; tools/check_pins.py checks it."""
    return (3, 13) if (system, machine) == ("darwin", "x86_64") else (3, 15)


def cause_of(output: str) -> str:
    """Why pip or venv failed, and what to do about it."""
    for signs, advice in _CAUSES:
        if re.search(signs, output, re.IGNORECASE):
            return advice
    missing = re.search(r"No matching distribution found for ([^\s;]+)", output)
    if not missing:
        return "The lines above say why."
    system, machine = sys.platform, platform.machine()
    newest = newest_python(system, machine)
    bits = 64 if sys.maxsize > 2**32 else 32
    python = f"{bits}-bit Python {_dotted(sys.version_info[:2])}"
    computer = f"{platform.system()} ({machine})"
    lacking = f"pip found no ready-made {missing[1]} for {python} on {computer}."
    if sys.version_info[:2] > newest or bits == 32:
        return f"{lacking} Install 64-bit Python {_dotted(newest)} and run start.py with that."
    return (
        f"{lacking} The README lists the computers that Yellowtail runs on. If this is one of "
        "them, the package index that pip is set to use lacks that version."
    )


def _dotted(version: "tuple[int, int]") -> str:
    return f"{version[0]}.{version[1]}"


def must(command: "list[str | Path]", failure: str) -> None:
    done = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace"
    )
    if done.returncode != 0:
        sys.exit(f"{done.stdout}\n{failure} {cause_of(done.stdout)}")


def set_up(requirements: str) -> None:
    wanted = b"".join((ROOT / name).read_bytes() for name in (requirements, "pyproject.toml"))
    # The folder is part of it, as an environment stops working when it is moved.
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(wanted + bytes(ROOT)).hexdigest()[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print("Setting up Yellowtail in .venv; this takes a few minutes, once.", file=sys.stderr)
    # Without --clear, venv would keep the Python of an earlier attempt.
    afresh = [] if _is_made_by_this_python() else ["--clear"]
    must([sys.executable, "-m", "venv", *afresh, ENVIRONMENT], "Could not create .venv.")
    install: list[str | Path] = [PYTHON, "-m", "pip", "install", "-q"]
    install += ["--disable-pip-version-check", "--no-input"]
    # Users have no compiler, and a failed build hides the cause. One test tool has no wheel.
    wheels = ["--only-binary=:all:", "--no-binary=odfpy"]
    failure = "Could not install the packages."
    must([*install, *wheels, "-r", requirements], failure)
    must([*install, "--no-deps", "-e", "."], failure)
    stamp.touch()


def _is_made_by_this_python() -> bool:
    try:
        record = (ENVIRONMENT / "pyvenv.cfg").read_text(encoding="utf-8")
    except OSError:
        return False
    return f"= {_dotted(sys.version_info[:2])}." in record


def main(words: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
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
