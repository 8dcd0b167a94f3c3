"""The paths that a document may get from its `path_from` field."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.naming import slug_of

_LAST_NUMBER = 20


def paths_for(collection: BoundCollection, row: Mapping[str, Any]) -> Iterator[str]:
    """Best first, and without end."""
    source = str(collection.declared.path_from)
    title = collection.document_of({source: row[source]}, None)[source]
    yield (base := slug_of(title or "") or slug_of(collection.singular))
    for number in count(2):
        # Counting on would take a try for every document of the same title.
        yield f"{base}-{number if number <= _LAST_NUMBER else row['id'][:8] + str(number)}"
