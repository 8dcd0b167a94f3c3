"""The span of a SQL statement. It has the statement's text, without literals or parameters."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

import asyncpg

from masthead import tracing

_MAX_TEXT_LENGTH = 4096
# Some literals come from the caller, such as the size of a page and the option of a `Select`.
_NAME_OR_LITERAL = re.compile(
    r"""(?P<name>"[^"]*"|\$\d+)"""
    r"|\bE'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|\b(?:\d+(?:\.\d+)?|true|false)\b",
    re.IGNORECASE | re.DOTALL,
)
_TABLE = re.compile(r'\b(?:FROM|INTO|UPDATE)\s+"?((?:content|masthead)_\w+)')


def statement_span(sql: str) -> tracing.MaybeSpan:
    return _span(sql) if tracing.is_recording() else tracing.NO_SPAN


@contextmanager
def _span(sql: str) -> Iterator[None]:
    summary, text = _describe(sql)
    attributes = {
        "db.system.name": "postgresql",
        "db.query.summary": summary,
        "db.query.text": text,
    }
    with tracing.start_span(summary, attributes, "CLIENT") as span:
        try:
            yield
        except asyncpg.PostgresError as error:
            span.set_attribute("db.response.status_code", error.sqlstate)
            raise


@lru_cache(maxsize=256)
def _describe(sql: str) -> tuple[str, str]:
    """Returns a summary such as `SELECT content_posts`, and the text with `?` for each literal."""
    text = _NAME_OR_LITERAL.sub(lambda found: found["name"] or "?", sql)
    operation = re.findall(r"\w+", text[:20])[:1]
    return " ".join(operation + _TABLE.findall(text)[:1]), text[:_MAX_TEXT_LENGTH]
