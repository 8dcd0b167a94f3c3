"""A server's log goes to standard error."""

import logging

from masthead.services.runtime.telemetry.logs import Formatter
from masthead.settings import Settings


def configure_server_logging(settings: Settings) -> None:
    for handler in logging.getLogger().handlers:
        handler.setFormatter(Formatter(settings))
    logging.captureWarnings(True)
    logging.getLogger("masthead").setLevel(settings.log_level.upper())
    access = logging.getLogger("uvicorn.access")
    access.setLevel(logging.INFO)
    access.addFilter(_without_query_string)


def _without_query_string(record: logging.LogRecord) -> bool:
    """It may hold variables, or the signature of a link to a file."""
    assert isinstance(record.args, tuple)
    client, method, target, version, status = record.args
    path = str(target).partition("?")[0]
    record.args = (client, method, path, version, status)
    record.fields = {"client": client, "method": method, "path": path, "status": status}
    return True
