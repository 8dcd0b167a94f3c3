"""`StoredFile`, the GraphQL type that a file field returns."""

from functools import partial

import strawberry

from masthead.compat.strawberry import define_type, fields_of
from masthead.resolvers import fields
from masthead.schema.resolver_fields import LevelField
from masthead.schema.type_factory import LevelType

StoredFile = define_type(type("StoredFile", (LevelType,), {}), "An uploaded file.")

fields_of(StoredFile).extend(
    LevelField(name, annotation, partial(fields.dict_value, name), description)
    for name, annotation, description in (
        ("id", strawberry.ID, "Write this id to another file field to use the same file there."),
        ("url", str, "Where to download it. The URL of a private file is signed, and expires."),
        ("name", str, "The file name that the uploader gave. Treat it as untrusted text."),
        ("size", int, "The size in bytes."),
        ("mime_type", str, "The media type, detected from the file's content."),
        ("width", int | None, "The width of an image, in pixels."),
        ("height", int | None, "The height of an image, in pixels."),
    )
)
