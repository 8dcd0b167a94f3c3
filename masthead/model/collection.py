"""The declarations of collections and globals."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from masthead.model.access import Access, View
from masthead.model.fields import Field
from masthead.model.hooks import Hooks
from masthead.model.workflow import Workflow
from masthead.rules.tree import RuleForm


@dataclass(frozen=True, eq=False)
class Collection:
    """A kind of document. `name` is a plural in snake_case."""

    name: str
    _: KW_ONLY
    fields: Sequence[Field]
    description: str | None = None
    singular: str | None = None
    workflow: Workflow | None = None
    path_from: str | None = None
    keep_old_paths: bool = False
    """A path that was once live still finds its document."""
    tree: bool = False
    """Documents have a `parent`, and a manual order among their siblings."""
    orderable: bool = False
    """Documents have a manual order."""
    access: Access = field(default_factory=Access)
    hooks: Hooks = field(default_factory=Hooks)
    tenant_scoped: bool = False
    firewall: "RuleForm | None" = None
    """A rule that applies to every verb, even for super admins."""
    views: Sequence[View] = ()
    indexes: Sequence[Sequence[str]] = ()
    """Each lists the fields of one index, in order. `"-rank"` is descending."""
    unique: Sequence[Sequence[str]] = ()
    """Each lists fields in which no two documents may have all the same values."""
    delete_mode: Literal["soft", "hard"] = "soft"
    max_versions: int | None = None
    """Older versions of a document are pruned, but never the live one."""
    page_size: int | None = None
    max_page_size: int | None = None
    renamed_from: str | None = None


class Global(Collection):
    """A collection of exactly one document, which cannot be created or deleted.

    Until it is first saved, it has its default values.
    """
