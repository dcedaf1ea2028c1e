"""gunicorn's threaded worker, made to bear the connections that browsers open and leave unused.

As it comes, each of those holds a thread for five seconds, and too many end the worker.
"""

import selectors
import time
from functools import partial
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from layouts.server import connections


class Worker(ThreadWorker):  # type: ignore[misc]
    def init_process(self) -> None:
        limit = connections.connection_limit(connections.raise_file_limit(), self.cfg.threads)
        self.worker_connections = min(limit, self.cfg.worker_connections)
        self.max_keepalived = connections.most_kept_open(self.worker_connections)
        super().init_process()

    def enqueue_req(self, conn: Any) -> None:
        """A new connection gets a thread only once it has sent something."""
        if conn.initialized or conn.data_ready:
            super().enqueue_req(conn)
            return
        conn.timeout = time.monotonic() + connections.IDLE_SECONDS
        self.pending_conns.append(conn)
        wake = partial(self.on_pending_socket_readable, conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, wake)

    def wait_for_and_dispatch_events(self, timeout: float) -> None:
        super().wait_for_and_dispatch_events(min(timeout, connections.GRACE_SECONDS))

    def murder_pending(self) -> None:
        """Closes unused connections: early, if it must make room or is stopping."""
        full = self.nr_conns >= self.worker_connections
        now = time.monotonic()
        for place, conn in enumerate(self.pending_conns):
            waited = now - (conn.timeout - connections.IDLE_SECONDS)
            if waited < connections.GRACE_SECONDS or (self.alive and (place or not full)):
                break
            conn.timeout = now
        super().murder_pending()
