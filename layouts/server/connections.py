"""How many connections a server may hold, given how many files it may open."""

import sys
from contextlib import suppress

# Windows can watch 512 sockets, and each one slows the server's loop a little.
MOST_CONNECTIONS = 480
# A browser keeps six connections open for minutes, though a phone in a room uses only one.
IDLE_SECONDS = 10
# Even a full server gives a new connection this long to send its request.
GRACE_SECONDS = 0.2
# The standard streams, the listener, pipes to child processes and imports.
_FILES_FOR_THE_PROCESS = 16
# The database and its log, and an asset or an upload.
_FILES_FOR_A_THREAD = 3
# Its socket, and the file in which a large request or reply waits.
_FILES_FOR_A_CONNECTION = 2
_FEWEST_CONNECTIONS = 4
# macOS calls its hard limit infinite, and yet refuses high values.
_LIMITS_TO_TRY = (4096, 2048, 1024, 512)


def raise_file_limit() -> int:
    """Raises this process's limit on open files if it is low, and returns the limit."""
    if sys.platform == "win32":
        return _LIMITS_TO_TRY[0]  # It has no such limit on sockets.
    import resource

    soft, hard = (
        sys.maxsize if limit == resource.RLIM_INFINITY else limit
        for limit in resource.getrlimit(resource.RLIMIT_NOFILE)
    )
    unchanged = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    for wanted in (min(limit, hard) for limit in _LIMITS_TO_TRY):
        if wanted > soft:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, unchanged))
                return wanted
    return soft


def connection_limit(files: int, threads: int) -> int:
    spare = files - _FILES_FOR_THE_PROCESS - threads * _FILES_FOR_A_THREAD
    return max(_FEWEST_CONNECTIONS, min(MOST_CONNECTIONS, spare // _FILES_FOR_A_CONNECTION))


def most_kept_open(limit: int) -> int:
    """Past this many, a reply tells the browser to close: safer than dropping it unannounced."""
    return limit * 3 // 4
