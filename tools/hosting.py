"""The commands and the nginx configuration of docs/hosting.md, run as they are written there."""

import re
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MANUAL = Path(__file__).parents[1] / "docs" / "hosting.md"
_AROUND_THE_LOCATION = """
daemon off;
master_process off;
pid nginx.pid;
events {{}}
http {{
    access_log off;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    scgi_temp_path scgi;
    uwsgi_temp_path uwsgi;
    server {{
        listen 127.0.0.1:{port};
        {location}
    }}
}}
"""


def documented(pattern: str) -> str:
    found = re.search(pattern, MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    if not found:
        raise LookupError(f"{MANUAL.name} has nothing like {pattern}")
    return found[1]


def gunicorn_command(workers: int) -> list[str]:
    """For `tools.browser.serving`, which puts a free port in place of `{port}`."""
    words = shlex.split(documented(r"\| A server \| `(.+?)`"))
    words[words.index("--workers") + 1] = str(workers)
    words[words.index("--bind") + 1] = "127.0.0.1:{port}"
    return [sys.executable, "-m", *words]


def find_nginx() -> str | None:
    return shutil.which("nginx") or shutil.which("/usr/sbin/nginx")


@contextmanager
def nginx(program: str, upstream: str) -> Iterator[str]:
    """Runs it on a free loopback port in front of the address `upstream`, and yields its own."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    location = documented(r"```nginx\n(.+?)```").replace("http://127.0.0.1:8050", upstream)
    with tempfile.TemporaryDirectory() as folder:
        settings, log = Path(folder, "nginx.conf"), Path(folder, "error.log")
        settings.write_text(_AROUND_THE_LOCATION.format(port=port, location=location))
        process = subprocess.Popen([program, "-p", folder, "-c", settings, "-e", log])
        try:
            # It writes this file once it is listening.
            while not Path(folder, "nginx.pid").exists():
                if process.poll() is not None:
                    raise RuntimeError(f"nginx did not start:\n{log.read_text()}")
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            process.wait(timeout=60)
