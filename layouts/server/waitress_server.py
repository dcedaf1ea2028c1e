"""waitress, made to drop idle connections. As it comes, it leaves newcomers waiting when full."""

import socket
import time
from typing import Any, cast
from wsgiref.types import WSGIApplication

from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer

from layouts.server import connections

_THREADS = 8
# Bad wifi can halt a transfer for a while, so it gets longer than an idle connection.
_STALLED_SECONDS, _STALLED_SECONDS_WHEN_FULL = 120, 5


class _Connection(HTTPChannel):
    def service(self) -> None:
        if cast("Server", self.server).is_crowded:
            cast("Any", self.requests[0]).headers["CONNECTION"] = "close"
        super().service()

    def readable(self) -> bool:
        # The loop still asks one that was dropped in this turn. Watching its file number would
        # stop the server on Windows, and elsewhere close the newcomer that is given that number.
        return self.socket is not None and super().readable()

    def writable(self) -> bool:
        return self.socket is not None and super().writable()

    def is_droppable(self, now: float, *, full: bool) -> bool:
        if self.requests:  # We are the ones who are slow.
            return False
        if self.request is not None or self.total_outbufs_len:
            patience: float = _STALLED_SECONDS_WHEN_FULL if full else _STALLED_SECONDS
        else:
            patience = connections.GRACE_SECONDS if full else connections.IDLE_SECONDS
        return now - self.last_activity > patience and not self._has_unread_request()

    def _has_unread_request(self) -> bool:
        try:
            return bool(self.readable() and self.socket and self.socket.recv(1, socket.MSG_PEEK))
        except OSError:
            return False


class Server(TcpWSGIServer):
    channel_class = _Connection

    def __init__(self, application: WSGIApplication, listener: socket.socket) -> None:
        self._limit = connections.connection_limit(connections.raise_file_limit(), _THREADS)
        settings = Adjustments(
            sockets=[listener],
            threads=_THREADS,
            cleanup_interval=1,
            # select() fails on a file numbered over 1023. Windows has no poll, and no such fault.
            asyncore_use_poll=True,
            # layouts/server/proxy.py decides whom to believe, as it does under gunicorn.
            clear_untrusted_proxy_headers=False,
        )
        # Given as an argument, it would be cut to whole seconds.
        settings.asyncore_loop_timeout = cast("int", connections.GRACE_SECONDS)
        about = (listener.family, listener.type, listener.proto, listener.getsockname())
        super().__init__(
            application, _sock=listener, adj=settings, sockinfo=about, bind_socket=False
        )

    @property
    def is_crowded(self) -> bool:
        return len(self._open()) > connections.most_kept_open(self._limit)

    def readable(self) -> bool:
        """Whether to let a newcomer in."""
        now = time.time()
        if now >= self.next_channel_cleanup:
            self.next_channel_cleanup = int(now) + self.adj.cleanup_interval
            for connection in self._open():
                if connection.is_droppable(now, full=False):
                    connection.handle_close()
        return len(self._open()) < self._limit or self._longest_idle() is not None

    def handle_accept(self) -> None:
        full = len(self._open()) >= self._limit
        idle = self._longest_idle() if full else None
        if idle is not None or not full:
            super().handle_accept()
        # Only now, or the newcomer would get its file number and any event still due to it.
        if idle is not None:
            idle.handle_close()

    def _open(self) -> list[_Connection]:
        return list(cast("Any", self).active_channels.values())

    def _longest_idle(self) -> _Connection | None:
        now = time.time()
        oldest_first = sorted(self._open(), key=lambda connection: connection.last_activity)
        return next((one for one in oldest_first if one.is_droppable(now, full=True)), None)
