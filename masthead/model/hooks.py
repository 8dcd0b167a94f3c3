"""Functions of `ctx` that run around reads and writes."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

from masthead.rules.tree import RuleForm

Hook: TypeAlias = Callable[[Any], Any]
OneOrMore: TypeAlias = Hook | Sequence[Hook]


@dataclass(frozen=True, eq=False)
class AfterRead:
    """An `after_read` hook that says what it does, so that the engine knows what is masked.

    `changes` are the stored fields that it may change, and `populate` the relations that it needs
    as documents. It does not run where the rule `unless` holds.
    """

    function: Hook
    _: KW_ONLY
    changes: Sequence[str] = ()
    unless: RuleForm = False
    populate: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Hooks:
    """Each takes one function of `ctx`, sync or async, or a list of them."""

    before_read: OneOrMore = ()
    after_read: Hook | AfterRead | Sequence[Hook | AfterRead] = ()
    before_validate: OneOrMore = ()
    before_create: OneOrMore = ()
    after_create: OneOrMore = ()
    before_update: OneOrMore = ()
    after_update: OneOrMore = ()
    before_delete: OneOrMore = ()
    after_delete: OneOrMore = ()
    before_change_status: OneOrMore = ()
    after_change_status: OneOrMore = ()
    before_unpublish: OneOrMore = ()
    after_unpublish: OneOrMore = ()

    def named(self, name: str) -> Sequence[Any]:
        hooks = getattr(self, name)
        return hooks if isinstance(hooks, list | tuple) else (hooks,)
