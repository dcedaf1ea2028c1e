"""Checks that the pins install from wheels on every computer and Python that the README claims.

python -m tools.check_pins [REQUIREMENTS]...

It downloads some gigabytes through pip, keeps none of it, and exits with 1 if anything is missing.
"""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from packaging.requirements import Requirement

import start


@dataclass(frozen=True)
class Computer:
    name: str
    system: str
    machine: str
    tags: tuple[str, ...]

    @property
    def pythons(self) -> list[str]:
        newest = start.newest_python(self.system, self.machine)
        return [f"3.{minor}" for minor in range(start.OLDEST_PYTHON[1], newest[1] + 1)]


def _linux(machine: str) -> tuple[str, ...]:
    # pip adds the older versions of macOS by itself, but not those of glibc.
    return (f"manylinux2014_{machine}", *(f"manylinux_2_{n}_{machine}" for n in range(5, 29)))


COMPUTERS = (
    Computer("Windows", "win32", "AMD64", ("win_amd64",)),
    Computer("Intel Mac", "darwin", "x86_64", ("macosx_12_0_x86_64",)),
    Computer("Apple silicon Mac", "darwin", "arm64", ("macosx_14_0_arm64",)),
    Computer("Linux x86-64", "linux", "x86_64", _linux("x86_64")),
    Computer("Linux ARM", "linux", "aarch64", _linux("aarch64")),
)


def pins_for(file: Path, computer: Computer, python: str) -> list[str]:
    """pip would judge the markers by the computer that it runs on, so they are judged here."""
    markers = {
        "sys_platform": computer.system,
        "platform_system": {"win32": "Windows"}.get(computer.system, computer.system.title()),
        "os_name": "nt" if computer.system == "win32" else "posix",
        "platform_machine": computer.machine,
        "python_version": python,
        "python_full_version": f"{python}.0",
        "implementation_name": "cpython",
        "platform_python_implementation": "CPython",
    }
    pins = map(Requirement, file.read_text(encoding="utf-8").splitlines())
    return [f"{p.name}{p.specifier}" for p in pins if not p.marker or p.marker.evaluate(markers)]


def _without_wheels(pins: list[str], computer: Computer, python: str, folder: str) -> list[str]:
    if not pins:
        return []
    command = [sys.executable, "-m", "pip", "download", "--only-binary=:all:", "--no-deps"]
    command += ["--dest", folder, "--python-version", python]
    command += [f"--platform={tag}" for tag in computer.tags]
    done = subprocess.run([*command, *pins], capture_output=True, text=True, check=False)
    if done.returncode == 0:
        return []
    # pip stops at the first that it cannot find.
    found = re.search(r"No matching distribution found for (\S+)", done.stderr)
    if not found or found[1] not in pins:
        sys.exit(done.stderr)
    rest = [pin for pin in pins if pin != found[1]]
    return [found[1], *_without_wheels(rest, computer, python, folder)]


def _portable(folder: str) -> set[str]:
    """The pins whose one wheel serves every computer."""
    parts = (wheel.name.split("-") for wheel in Path(folder).glob("*-none-any.whl"))
    return {f"{re.sub('[_.]', '-', name).lower()}=={version}" for name, version, *_ in parts}


def main(files: list[str]) -> int:
    failed = False
    for python in sorted({python for computer in COMPUTERS for python in computer.pythons}):
        with tempfile.TemporaryDirectory() as folder:
            for computer in (one for one in COMPUTERS if python in one.pythons):
                pins = {pin for file in files for pin in pins_for(Path(file), computer, python)}
                unseen = sorted(pins - _portable(folder))
                missing = _without_wheels(unseen, computer, python, folder)
                verdict = f"no wheel of {', '.join(missing)}" if missing else f"all {len(pins)}"
                print(f"{computer.name}, Python {python}: {verdict}", flush=True)
                failed |= bool(missing)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [str(start.ROOT / "requirements.txt")]))
