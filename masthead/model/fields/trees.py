"""The fields that Masthead works out from a document's place in a tree."""

from dataclasses import dataclass

from masthead.model.fields.base import Unstored


@dataclass(eq=False)
class Ancestors(Unstored):
    """The documents above this one in its collection `to`, the topmost first."""

    to: str = ""

    @property
    def is_list(self) -> bool:
        return True


class FullPath(Unstored):
    """The paths of a document's ancestors and its own, joined by slashes."""

    is_text = True
