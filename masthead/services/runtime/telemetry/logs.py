"""Formats log lines as text or JSON, with the request id and with secrets redacted."""

import json
import logging
import re
from collections.abc import Iterator
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any
from urllib.parse import unquote

from pydantic import SecretStr

from masthead.settings import Settings

current_request: ContextVar[str | None] = ContextVar("current_request", default=None)

_URL_PASSWORD = re.compile(r"(?:://[^/:@\s]*:|[?&]password=)([^\s]+(?=@)|[^&\s]+$)")
_MIN_SECRET_LENGTH = 8  # Hiding a password like "app" wherever it occurs would give it away.
_SECRET_PATTERNS = (
    r"(?<=://)[^/\s:@]*:[^\s@]+(?=@)",  # The credentials in a URL.
    r"(?<=[Bb]earer )[\w.~+/=-]{16,}",
    r"\beyJ[\w-]+\.[\w-]+\.[\w-]*",  # An access token.
    r"\bmh[a-z]_[\w-]{16,}",  # An API key or a refresh token.
    r"\$argon2\S+",
    r"(?<=\nDETAIL:  ).+",  # PostgreSQL quotes the row that it refused.
)


class RedactingFormatter(logging.Formatter):
    """Formats a log record and redacts secrets.

    In JSON, the record's `fields`, passed in `extra`, become keys. Its other extras are left out.
    """

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._as_json = settings.log_format == "json"
        known = {each for each in _secrets_in(settings) if len(each) >= _MIN_SECRET_LENGTH}
        longest_first = map(re.escape, sorted(known, key=len, reverse=True))
        self._secret = re.compile("|".join([*longest_first, *_SECRET_PATTERNS]))

    def format(self, record: logging.LogRecord) -> str:
        time = datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")
        message = self._redact(record.getMessage())
        trace = self._redact(self.formatException(record.exc_info)) if record.exc_info else None
        request = current_request.get()
        if not self._as_json:
            parts = (time, record.levelname, request and f"[{request}]", message)
            return " ".join(filter(None, parts)) + (f"\n{trace}" if trace else "")
        line: dict[str, Any] = {
            "time": time,
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "request_id": request,
            "message": message,
            **getattr(record, "fields", {}),
            "exception": trace,
        }
        return json.dumps(
            {key: each for key, each in line.items() if each is not None}, default=str
        )

    def _redact(self, text: str) -> str:
        return self._secret.sub("[redacted]", text)


def _secrets_in(settings: Settings) -> Iterator[str]:
    for _, setting in settings:
        for value in setting if isinstance(setting, tuple) else [setting]:
            if isinstance(value, SecretStr):
                yield value.get_secret_value()
            elif isinstance(value, str):
                for password in _URL_PASSWORD.findall(value):
                    yield from (password, unquote(password))
