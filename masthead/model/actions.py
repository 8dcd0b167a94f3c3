"""A project's own root fields, each a typed function."""

import inspect
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from inspect import Parameter
from types import NoneType
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, suggest
from masthead.model import checks
from masthead.model.action_annotations import Shapes, hints_of
from masthead.model.action_types import DocumentOf, Members
from masthead.model.binding import Binder
from masthead.model.bound import BoundCollection, BoundRule, error_context
from masthead.model.collection import Collection
from masthead.rules.parse import as_rule
from masthead.rules.tree import ALWAYS, Compare, Related, RuleForm, Via, walk

if TYPE_CHECKING:
    from masthead.model.catalog import Catalog

NO_DOCUMENT = "An action has no document, so its rule can only ask about the caller."
_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_NAMED = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
_NEEDS_ACCESS = "Say who may call it, as in @action(access=AUTHENTICATED)."


@dataclass(frozen=True, eq=False)
class Action:
    """What `@action` makes of a function."""

    function: Callable[..., Awaitable[Any]]
    access: "RuleForm | None"
    mutation: bool
    tenant_scoped: bool
    redact: Sequence[str]


def action(
    *bare: object,
    access: "RuleForm | None" = None,
    mutation: bool = False,
    tenant_scoped: bool = False,
    redact: Sequence[str] = (),
) -> Callable[[Callable[..., Awaitable[Any]]], Action]:
    """Makes a root field of an async function of `ctx` and typed arguments.

    `access` is required. A `mutation` is one transaction. With `tenant_scoped` the caller must
    pick a tenant, and their roles there count. `redact` names what the audit log must not keep.
    """
    if bare:
        raise DeclarationError(f"{getattr(bare[0], '__name__', 'An action')}: {_NEEDS_ACCESS}")
    return lambda function: Action(function, access, mutation, tenant_scoped, redact)


class BoundAction:
    def __init__(self, declared: Action, catalog: "Catalog") -> None:
        self.declared = declared
        self.name: str = getattr(declared.function, "__name__", "")
        self.description = inspect.getdoc(declared.function)
        self.subject = BoundCollection(
            Collection(self.name, fields=(), tenant_scoped=declared.tenant_scoped), catalog
        )
        """Rules are bound to a collection. This one stores nothing, and is in no catalog."""
        with error_context(f"Action {self.name}"):
            checks.check_name(self.name)
            checks.check_not_ours(self.name)
            self.rule = self._bind_access()
            self._read_signature()

    def _bind_access(self) -> BoundRule:
        if self.declared.access is None or (source := as_rule(self.declared.access)) is ALWAYS:
            raise DeclarationError(f"{_NEEDS_ACCESS} PUBLIC lets anyone.")
        if any(isinstance(node, Compare | Related | Via) for node in walk(source)):
            raise DeclarationError(f"{NO_DOCUMENT} Check the rest in the function.")
        return BoundRule(source, Binder(self.subject).bind(source))

    def _read_signature(self) -> None:
        function = self.declared.function
        every = list(inspect.signature(function).parameters.values())
        if (
            not inspect.iscoroutinefunction(function)
            or not every
            or every[0].kind not in _POSITIONAL
        ):
            raise DeclarationError(f"Write it as async def {self.name}(ctx, ...).")
        hints, parameters = hints_of(function), every[1:]
        for each in parameters:
            if each.name not in hints or each.kind not in _NAMED:
                raise DeclarationError(f"Give {each.name} a name and a type, as in `count: int`.")
        if "return" not in hints:
            raise DeclarationError("Say what it returns, as in `-> int` or `-> None`.")
        self.defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
        self.arguments = Members(with_default=set(self.defaults))
        inputs = Shapes()
        inputs.fill(self.arguments, {each.name: hints[each.name] for each in parameters}, self.name)
        self._check_redact(inputs.names)
        with error_context("its result"):
            shapes, hint = Shapes(self._check_document), hints["return"]
            self.result = None if hint is NoneType else shapes.of(hint, self.name)

    def _check_document(self, kind: DocumentOf) -> None:
        collections = self.subject.catalog.collections
        if kind.collection not in collections:
            fix = suggest(kind.collection, collections)
            raise DeclarationError(f"There is no collection {kind.collection!r}.{fix}")
        if kind.view and kind.view not in (views := collections[kind.collection].views):
            fix = suggest(kind.view, views)
            raise DeclarationError(f"{kind.collection} has no view {kind.view!r}.{fix}")

    def _check_redact(self, inputs: set[str]) -> None:
        checks.check_list_of(str, self.declared.redact, "redact")
        for name in set(self.declared.redact) - inputs:
            raise DeclarationError(f"redact= names no input: {name!r}.{suggest(name, inputs)}")
