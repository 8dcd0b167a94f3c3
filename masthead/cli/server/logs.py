"""Configures the format and level of a server's log, which goes to standard error."""

import logging

from masthead.cli.server.uvicorn_internals import redact_access_record
from masthead.services.runtime.telemetry.logs import RedactingFormatter
from masthead.settings import Settings


def configure_server_logging(settings: Settings) -> None:
    for handler in logging.getLogger().handlers:
        handler.setFormatter(RedactingFormatter(settings))
    logging.captureWarnings(True)
    logging.getLogger("masthead").setLevel(settings.log_level.upper())
    access = logging.getLogger("uvicorn.access")
    access.setLevel(logging.INFO)
    access.addFilter(redact_access_record)
