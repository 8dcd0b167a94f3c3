"""The access rules of a collection, its verbs, and its views."""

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
        """The verb's name in abilities and in GraphQL."""
        return camel_case(self.value)

    @property
    def is_read(self) -> bool:
        return self.value.startswith("read")


NOT_ON_GLOBALS = (Verb.CREATE, Verb.DELETE, Verb.READ_DELETED, Verb.PURGE)
WORKFLOW_VERBS = (Verb.READ_DRAFTS, Verb.CHANGE_STATUS, Verb.PUBLISH)


@dataclass(frozen=True, kw_only=True, eq=False)
class Access:
    """The access rules of a collection.

    Rules narrow what abilities grant. A rule grants access itself only if it names `PUBLIC` or
    `AUTHENTICATED`.
    """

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
    """What a document must match after an update. Falls back to `update`."""
    transition: "RuleForm | None" = None
    """Narrows every change of status. Falls back to `update`."""
    upsert: "RuleForm | None" = None
    """Narrows the create or update that an upsert becomes."""
    serve: "RuleForm | None" = None
    """Narrows who may download a file, among those who can read its field."""
    introspect: "RuleForm | None" = None
    """Whether introspection shows the collection. By default, any access to it is enough."""


FALLBACKS = {"update_result": "update", "transition": "update"}


@dataclass(frozen=True, eq=False)
class View:
    """A subset of a collection's fields, with its own ability and its own `read` rule."""

    name: str
    _: KW_ONLY
    fields: Sequence[str]
    read: "RuleForm | None" = None
    description: str | None = None
