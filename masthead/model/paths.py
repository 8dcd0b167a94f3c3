"""Validates document paths, and derives them from the `path_from` field."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from masthead.model.naming import slug_of

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection

_LAST_NUMBER = 20
# The zero-width joiners are not among these, since Persian and Indic words need them.
_INVISIBLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff]")
_SCHEME_OR_HOST = re.compile(r"//|[A-Za-z][A-Za-z0-9+.-]*:")


def problem_with_path(path: str) -> str | None:
    """Returns why a link to `path` would break or lead elsewhere, or `None` if it is safe."""
    if _INVISIBLE.search(path):
        return "must not contain spaces or control characters"
    if re.search(r'[?#<>"\\]', path):
        return 'must not contain ?, #, <, >, " or a backslash'
    if _SCHEME_OR_HOST.match(path):
        return "must not start with // or a scheme such as https:"
    if {".", ".."}.intersection(unquote(path).split("/")):  # Browsers read %2e as a dot.
        return "must not have . or .. as a segment"
    return None


def path_candidates(collection: "BoundCollection", row: Mapping[str, Any]) -> Iterator[str]:
    """Yields candidate paths for a row without end, the best first."""
    source = str(collection.declared.path_from)
    title = collection.document_of({source: row[source]}, None)[source]
    yield (base := slug_of(title or "") or slug_of(collection.singular))
    for number in count(2):
        # Switch to the id, or each document with the same title would cost one more attempt.
        yield f"{base}-{number if number <= _LAST_NUMBER else row['id'][:8] + str(number)}"
