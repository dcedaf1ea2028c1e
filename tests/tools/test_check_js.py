"""A new module is checked without being listed anywhere, and the checks can fail."""

import json
import os
import shutil

import pytest

from tools.check_js import ROOT, exempt, lint_faults, type_faults


@pytest.fixture
def with_module(tmp_path):
    if not (ROOT / "node_modules").is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Run npm ci to check JavaScript.")
    for name in ("package.json", "biome.jsonc", "tsconfig.json"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "assets/js", tmp_path / "assets/js")
    (tmp_path / "node_modules").symlink_to(ROOT / "node_modules")

    def write(source):
        (tmp_path / "assets/js/widgets/new.js").write_text(source, encoding="utf-8")
        return tmp_path

    return write


@pytest.mark.slow
def test_a_sound_module_may_use_react_and_an_exempt_module(with_module):
    root = with_module(
        'import { site } from "../core/server.js";\n\n'
        'export const home = () => React.createElement("a", { href: site("") });\n'
    )
    assert (lint_faults(root), type_faults(root)) == ("", "")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("check", "source", "fault"),
    [
        (lint_faults, "const unused = 1;\n", "noUnusedVariables"),
        (lint_faults, "export const one   = 1\n", "format"),
        (type_faults, "export const same = (untyped) => untyped;\n", "TS7006"),
        (type_faults, 'import { msg } from "../core/messages.js";\n\nmsg(1);\n', "TS2345"),
    ],
)
def test_a_faulty_module_fails(with_module, check, source, fault):
    said = check(with_module(source))
    assert "new.js" in said and fault in said


def test_every_exemption_names_one_module():
    """A pattern, or a name left behind, would exempt a module that is written later."""
    assert [name for name in exempt(ROOT) if not (ROOT / name).is_file()] == []


def test_the_lock_file_names_no_registry():
    packages = json.loads((ROOT / "package-lock.json").read_text(encoding="utf-8"))["packages"]
    assert [name for name, one in packages.items() if "resolved" in one] == []
