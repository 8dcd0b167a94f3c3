"""The rules of a collection, one for each verb."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum

from masthead.model.naming import camel_case
from masthead.rules.tree import RuleForm


class Verb(StrEnum):
    """What a caller does to a collection. Each has an ability, and a rule in `Access`."""

    READ = "read"
    CREATE = "create"
    UPDATE = "update"
    DELETE = "delete"
    READ_HISTORY = "read_history"
    READ_DELETED = "read_deleted"
    PURGE = "purge"
    READ_DRAFTS = "read_drafts"
    CHANGE_STATUS = "change_status"
    PUBLISH = "publish"

    @property
    def key(self) -> str:
        """As abilities and GraphQL spell it."""
        return camel_case(self.value)

    @property
    def is_read(self) -> bool:
        return self.value.startswith("read")


NOT_ON_GLOBALS = (Verb.CREATE, Verb.DELETE, Verb.READ_DELETED, Verb.PURGE)
WORKFLOW_VERBS = (Verb.READ_DRAFTS, Verb.CHANGE_STATUS, Verb.PUBLISH)


@dataclass(frozen=True, kw_only=True, eq=False)
class Access:
    """Rules narrow what abilities grant. Only naming `PUBLIC` or `AUTHENTICATED` opens a verb."""

    read: "RuleForm | None" = None
    create: "RuleForm | None" = None
    update: "RuleForm | None" = None
    delete: "RuleForm | None" = None
    read_history: "RuleForm | None" = None
    read_deleted: "RuleForm | None" = None
    purge: "RuleForm | None" = None
    read_drafts: "RuleForm | None" = None
    change_status: "RuleForm | None" = None
    publish: "RuleForm | None" = None

    update_result: "RuleForm | None" = None
    """What an updated document must meet. Falls back to `update`."""
    transition: "RuleForm | None" = None
    """Narrows every change of status. Falls back to `update`."""
    upsert: "RuleForm | None" = None
    """Narrows the create or update that an upsert becomes."""
    serve: "RuleForm | None" = None
    """Narrows who gets a file's bytes, of those who read its field."""
    introspect: "RuleForm | None" = None
    """Whether introspection shows the collection. Falls back to "may do anything here"."""


FALLBACKS = {"update_result": "update", "transition": "update"}


@dataclass(frozen=True, eq=False)
class View:
    """Some fields of a collection, with an ability of their own and `read` as the read rule."""

    name: str
    _: KW_ONLY
    fields: Sequence[str]
    read: "RuleForm | None" = None
    description: str | None = None
