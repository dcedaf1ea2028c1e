"""Commands for the two servers that we ship."""

import sys

import pytest

from tools.hosting import gunicorn_command

BOTH = ("waitress", "gunicorn")
not_on_windows = pytest.mark.skipif(
    sys.platform == "win32", reason="Windows has no gunicorn, and no limit on open files."
)


def command(server, first):
    """For `serving`. `first` is Python to run in the server's process before it starts."""
    if server == "gunicorn":
        words = gunicorn_command(workers=1)[3:]
        run = "from gunicorn.app.wsgiapp import run; run()"
    else:
        words = ["serve", "--no-browser", "--port", "{port}"]
        run = "import cli; cli.main()"
    return [sys.executable, "-c", f"{first}\n{run}", *words]
