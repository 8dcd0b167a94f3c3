"""The `File` field, and helpers that find the file ids in values."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from masthead.errors import DeclarationError
from masthead.model.fields.base import Field, Listable, Translations
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.model.media_types import is_accepted
from masthead.rules.tree import Op

_MEDIA_TYPE = re.compile(r"[a-z]+/(\*|[a-z0-9][a-z0-9.+_-]*)", re.IGNORECASE | re.ASCII)


@dataclass(eq=False)
class File(Listable):
    """An uploaded file, or an ordered list of them with `many=True`. It stores the upload's id.

    `accept` lists media types, such as `"image/*"`. A `private` file's URL is signed and expires.
    """

    _: KW_ONLY
    accept: Sequence[str] = ()
    private: bool = False

    is_sortable = False
    item_operators = list_operators = frozenset({Op.IS_NULL})

    def parse_item(self, value: Any) -> str:
        if (parsed := _id_of(value)) is None:
            raise ValueError("must be the id of an upload")
        return parsed

    def check_type(self, mime_type: str) -> None:
        if self.accept and not is_accepted(mime_type, self.accept):
            raise ValueError(
                f"accepts only {' or '.join(self.accept)}, but this file is {mime_type}"
            )

    def check_declaration(self) -> None:
        if not isinstance(self.accept, list | tuple) or not all(
            isinstance(each, str) and _MEDIA_TYPE.fullmatch(each) for each in self.accept
        ):
            raise DeclarationError('accept= must list media types: ["image/*", "application/pdf"].')
        if not isinstance(self.private, bool):
            raise DeclarationError("private= must be True or False.")
        if self.default is not None:
            raise DeclarationError("A file field cannot have a default. Remove default=.")
        super().check_declaration()


def file_ids(value: Any) -> list[str]:
    """Returns the ids in a file field's value, which may be unvalidated input."""
    values = value.values() if isinstance(value, Translations) else [value]
    members = (m for each in values for m in (each if isinstance(each, list | tuple) else [each]))
    return list(filter(None, map(_id_of, members)))


def files_in(fields: Mapping[str, Field], data: Any) -> Iterator[tuple[File, str]]:
    """Yields each file id in a document or an input, at any depth, with its field."""
    for field, holder in walk_values(fields, data):
        if isinstance(field, File):
            yield from ((field, id) for id in file_ids(holder[field.name]))


def _id_of(value: Any) -> str | None:
    """Accepts an id, or a whole file as it was read or uploaded."""
    return parse_id(value.get("id") if isinstance(value, Mapping) else value)
