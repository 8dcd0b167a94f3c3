"""Validates document paths, lists their spellings, and derives them from the `path_from` field."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import count
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from masthead.model.fields.scalars import MAX_INDEXED_BYTES
from masthead.model.invisible import invisible_characters

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection

_LAST_NUMBER = 20
_SPACE_OR_CONTROL = re.compile(r"[\s\x00-\x1f\x7f-\x9f]")
# Joiners, variation selectors and tags are invisible, but some words and emoji need them.
_MODIFIER = re.compile("[\u200c\u200d\u180b-\u180f\ufe00-\ufe0f\U000e0020-\U000e01ef]")
_SCHEME_OR_HOST = re.compile(r"//|[A-Za-z][A-Za-z0-9+.-]*:")


def problem_with_path(path: str) -> str | None:
    """Returns why a link to `path` would break or lead elsewhere, or `None` if it is safe."""
    if _SPACE_OR_CONTROL.search(path):
        return "must not contain spaces or control characters"
    invisible = invisible_characters(path)
    for character in invisible:
        if len(invisible) == len(path) or not _MODIFIER.match(character):
            return f"must not contain the invisible character U+{ord(character):04X}"
    if re.search(r'[?#<>"\\]', path):
        return 'must not contain ?, #, <, >, " or a backslash'
    if _SCHEME_OR_HOST.match(path):
        return "must not start with // or a scheme such as https:"
    if {".", ".."}.intersection(unquote(path).split("/")):  # Browsers read %2e as a dot.
        return "must not have . or .. as a segment"
    return None


def path_spellings(path: object) -> list[object]:
    """The given path, and then its other Unicode normalization forms.

    Paths are stored as they were written. Release 0.1 derived them in the form NFKC.
    """
    if not isinstance(path, str) or len(path) > MAX_INDEXED_BYTES:
        return [path]
    others = (unicodedata.normalize(form, path) for form in ("NFC", "NFD", "NFKC"))
    return list(dict.fromkeys([path, *others]))


def path_candidates(collection: "BoundCollection", row: Mapping[str, Any]) -> Iterator[str]:
    """Yields candidate paths for a row without end, the best first."""
    from masthead.model.slugs import slug_of  # Here, to keep start-up fast.

    source = str(collection.declared.path_from)
    title = collection.document_of({source: row[source]}, None)[source]
    yield (base := slug_of(title or "") or slug_of(collection.singular))
    for number in count(2):
        # Switch to the id, or each document with the same title would cost one more attempt.
        yield f"{base}-{number if number <= _LAST_NUMBER else row['id'][:8] + str(number)}"
