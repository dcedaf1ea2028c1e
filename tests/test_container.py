"""The Dockerfile agrees with the manual. No test builds the image."""

import json
import re
import shlex

from tools.browser import ROOT
from tools.hosting import documented, gunicorn_command

DOCKERFILE = (ROOT / "Dockerfile").read_text(encoding="utf-8")


def instruction(name):
    return re.findall(rf"^{name} (.+)", DOCKERFILE, re.MULTILINE)


def test_the_documented_volume_covers_the_home_folder_and_so_the_database():
    words = shlex.split(documented(r"(docker run .+?)`"))
    (user,) = instruction("USER")
    assert (
        instruction("VOLUME") == [words[words.index("-v") + 1].split(":")[1]] == [f"/home/{user}"]
    )


def test_the_package_is_installed_which_gives_the_command():
    assert any(re.fullmatch(r"pip install .* \.", line) for line in instruction("RUN"))


def test_it_runs_the_documented_worker():
    ours, manual = json.loads(*instruction("CMD")), gunicorn_command(workers=1)
    assert ours[ours.index("--worker-class") + 1] == manual[manual.index("--worker-class") + 1]
