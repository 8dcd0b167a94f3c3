"""The declarations of hooks: a project's functions that run around reads and writes."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import TYPE_CHECKING, Any, TypeAlias

from masthead.rules.operands import Operand
from masthead.rules.tree import RuleForm

if TYPE_CHECKING:
    from masthead.services.client.context import Context

Hook: TypeAlias = Callable[["Context"], object]
"""A sync or async function of `ctx`. Any result is allowed, because a lambda always has one."""

_Condition: TypeAlias = "RuleForm | Operand | None"
BeforeReadHook: TypeAlias = Callable[["Context"], "_Condition | Awaitable[_Condition]"]
"""Returns a condition that narrows the read, or `None`."""

ContextFunction: TypeAlias = Callable[["Context"], Mapping[str, Any] | Awaitable[Mapping[str, Any]]]
"""The function in `Project(context=...)`."""

HookOrList: TypeAlias = Hook | Sequence[Hook]


@dataclass(frozen=True, eq=False)
class AfterRead:
    """An `after_read` hook that declares what it does, so that Masthead knows what it can hide.

    `changes` lists the stored fields that it may change, and `populate` the relations that it needs
    as documents. It does not run on documents that match the rule `unless`.
    """

    function: Hook
    _: KW_ONLY
    changes: Sequence[str] = ()
    unless: RuleForm = False
    populate: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Hooks:
    """The hooks of one collection, or of all.

    Each option is a sync or async function of `ctx`, or a list of them.
    """

    before_read: BeforeReadHook | Sequence[BeforeReadHook] = ()
    after_read: Hook | AfterRead | Sequence[Hook | AfterRead] = ()
    before_validate: HookOrList = ()
    before_create: HookOrList = ()
    after_create: HookOrList = ()
    before_update: HookOrList = ()
    after_update: HookOrList = ()
    before_delete: HookOrList = ()
    after_delete: HookOrList = ()
    before_undelete: HookOrList = ()
    after_undelete: HookOrList = ()
    before_purge: HookOrList = ()
    after_purge: HookOrList = ()
    before_change_status: HookOrList = ()
    after_change_status: HookOrList = ()
    before_unpublish: HookOrList = ()
    after_unpublish: HookOrList = ()

    def named(self, name: str) -> Sequence[Any]:
        """Returns the hooks of the option `name` as a sequence."""
        hooks = getattr(self, name)
        return hooks if isinstance(hooks, list | tuple) else (hooks,)


def combine_hooks(*parts: Hooks) -> Hooks:
    """Returns hooks that run those of each part in turn."""
    names = (option.name for option in fields(Hooks))
    return Hooks(**{name: [hook for part in parts for hook in part.named(name)] for name in names})
