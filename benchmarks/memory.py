"""The most memory that a process has held. Only Linux tells."""

from pathlib import Path


def peak_megabytes(process: str) -> float | None:
    # Not getrusage, whose figure a child inherits from its parent.
    try:
        status = Path("/proc", process, "status").read_text()
    except OSError:
        return None
    return int(status.partition("VmHWM:")[2].split()[0]) / 1000
