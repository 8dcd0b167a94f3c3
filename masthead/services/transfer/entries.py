"""The documents of an import, once they are read and checked and before they are written."""

from typing import Any, NamedTuple

from masthead.services.transfer.problems import ColumnProblem, SourceLine


class Entry(NamedTuple):
    """One document to write."""

    place: SourceLine
    id: str | None
    """The id in the file."""
    new_id: str | None
    """The id for a document that has none in the file, if other rows may point to it."""
    input: dict[str, Any]
    status: str | None
    origin: dict[str, Any]
    promised: dict[tuple[str, str], str]
    """Its relation targets that are in the same import, as (collection, id) to field path."""
    absent: frozenset[str]
    """The paths of the required fields for which its table has no column."""
    unresolved: dict[str, ValueError]
    """By the name of the field, why a value that is left for a hook matches nothing."""

    def clarify(self, path: str, message: str) -> str | ValueError:
        """Replaces an error of the write, if the import knows more about its cause."""
        if message == "is required" and path in self.absent:
            return ColumnProblem(
                f"is required, but there is no such column. Add it, or pass --rename COLUMN={path}"
            )
        if message == "must be an id":
            return self.unresolved.get(path.rpartition(".")[2], message)
        return message
