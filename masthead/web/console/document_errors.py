"""Rewords the refusals of writes to documents, where that needs to know the project's fields."""

import mimetypes
import re

from masthead.errors import Conflict, MastheadError, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.trees import PARENT
from masthead.web.console.messages import describe_path
from masthead.web.console.templating import humanize

_RESTRICTED = re.compile(r"cannot be deleted while (\w+)\.(\S+) points at it\.$")
_WRONG_TYPE = re.compile(r"accepts only (.+), but this file is (\S+)")
_FAMILIES = {"image": "images", "video": "videos", "audio": "audio files", "text": "text files"}


def explain_restriction(collection: BoundCollection, error: MastheadError) -> MastheadError:
    """Says what to do about a delete that a relation refused. Other errors stay as they are."""
    if not (found := _RESTRICTED.search(error.message)):
        return error
    name, path = found.groups()
    refusal = f"This {humanize(collection.singular).lower()} cannot be deleted"
    if collection.is_tree and (name, path) == (collection.name, PARENT):
        return Conflict(
            f"{refusal} yet. Move or delete the {humanize(name).lower()} below it first."
        )
    return Conflict(
        f"{refusal}, because it is used as {describe_path(path)} in {humanize(name)}. "
        "Remove it there first."
    )


def explain_file_type(error: ValidationError) -> ValidationError:
    """Names the kinds of file that a field accepts, in place of their media types."""

    def reword(found: re.Match[str]) -> str:
        kinds = " or ".join(dict.fromkeys(map(_kind_of_file, found[1].split(" or "))))
        return f"accepts only {kinds}. Choose another file"

    problems = {path: _WRONG_TYPE.sub(reword, each) for path, each in error.fields.items()}
    return ValidationError(problems) if problems else error


def _kind_of_file(media_type: str) -> str:
    family, _, subtype = media_type.partition("/")
    if subtype == "*":
        return _FAMILIES.get(family, f"{family} files")
    extension = mimetypes.guess_extension(media_type)
    return f"{extension[1:].upper() if extension else media_type} files"
