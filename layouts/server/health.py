"""`/health`: the server is up, and whether this worker's models run at full speed."""

from flask import Response, request

from sim.engine.backends.compiled.kernel import Status
from sim.models import STOCK_FLOW

_SLOW = (Status.RETRYING, Status.FAILED)


def answer() -> Response:
    """Always 200, as a slow server is better than none. Just "OK" while nothing is wrong."""
    lines = ["OK"]
    for name, model in STOCK_FLOW.items():
        status = model.kernel.status if model.kernel else Status.OFF
        # The cause stays in the log, as it can name the server's folders.
        if status in _SLOW:
            lines.append(f"{name}: {status} (runs slowly; the server's log says why)")
        elif "details" in request.args:
            lines.append(f"{name}: {status}")
    return Response("\n".join(lines), mimetype="text/plain", headers={"Cache-Control": "no-store"})
