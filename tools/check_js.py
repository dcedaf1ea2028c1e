"""Lints the browser's modules and checks their types, apart from those that biome.jsonc exempts.

npm ci
python -m tools.check_js
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def _run(root: Path, tool: str, *arguments: str) -> tuple[bool, str]:
    program = shutil.which(tool, path=root / "node_modules" / ".bin")
    if program is None:
        sys.exit(f"{tool} is not installed; run npm ci.")
    done = subprocess.run(
        [program, *arguments], cwd=root, capture_output=True, encoding="utf-8", check=False
    )
    return done.returncode == 0, done.stdout + done.stderr


def exempt(root: Path) -> list[str]:
    return re.findall(r'"!([^"]+)"', (root / "biome.jsonc").read_text(encoding="utf-8"))


def lint_faults(root: Path) -> str:
    passed, said = _run(root, "biome", "check", "--error-on-warnings", "--colors=off")
    return "" if passed else said or "Biome failed."


def type_faults(root: Path) -> str:
    """tsc checks whatever is imported, so what it says of an exempt module is dropped here."""
    passed, said = _run(root, "tsc", "--pretty", "false")
    if not said:
        return "" if passed else "tsc failed."
    unchecked = ("assets/vendor/", *(f"{name}(" for name in exempt(root)))
    # A fault starts with its file, and any further lines are indented.
    faults = re.split(r"^(?=\S)", said, flags=re.MULTILINE)
    return "".join(fault for fault in faults if not fault.startswith(unchecked))


if __name__ == "__main__":
    sys.exit(lint_faults(ROOT) + type_faults(ROOT) or None)
