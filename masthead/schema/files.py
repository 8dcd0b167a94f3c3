"""The type as which a file field reads."""

from functools import partial
from typing import Any

import strawberry

from masthead.resolvers import fields
from masthead.schema.type_factory import ByLevel, LevelField, define, fields_of

StoredFile: Any = define(type("StoredFile", (ByLevel,), {}), "An uploaded file.")

fields_of(StoredFile).extend(
    LevelField(name, kind, partial(fields.entry, name), description)
    for name, kind, description in (
        ("id", strawberry.ID, "Write it into a file field to use the file there too."),
        ("url", str, "Where its bytes are. A private file's is signed, and expires."),
        ("name", str, "As its sender named it. Treat it as text from a stranger."),
        ("size", int, "In bytes."),
        ("mime_type", str, "Judged by its content."),
        ("width", int | None, "Of an image, in pixels."),
        ("height", int | None, "Of an image, in pixels."),
    )
)
