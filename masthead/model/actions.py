"""Actions: a project's own GraphQL queries and mutations, each declared as a typed function."""

import inspect
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from functools import partial
from types import NoneType
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, suggest
from masthead.model import checks
from masthead.model.action_annotations import (
    POSITIONAL,
    AnnotationReader,
    check_document,
    resolved_hints,
)
from masthead.model.binder import Binder
from masthead.model.bound import BoundCollection
from masthead.model.bound_rules import BoundRule
from masthead.model.collection import Collection
from masthead.model.error_context import error_context
from masthead.rules.parser import as_rule
from masthead.rules.traversal import walk
from masthead.rules.tree import ALWAYS, Compare, Related, RuleForm, Via

if TYPE_CHECKING:
    from masthead.model.catalog import Catalog

NO_DOCUMENT = "An action has no document, so its rule can depend only on the caller."
_NEEDS_ACCESS = "Say who may call it, as in @action(access=AUTHENTICATED)."


@dataclass(frozen=True, eq=False)
class Action:
    """A function with its options, as `@action` returns it."""

    function: Callable[..., Awaitable[Any]]
    access: "RuleForm | None"
    mutation: bool
    tenant_scoped: bool
    redact: Sequence[str]
    audit: bool

    @property
    def name(self) -> str:
        return getattr(self.function, "__name__", "")


def action(
    *bare: object,
    access: "RuleForm | None" = None,
    mutation: bool = False,
    tenant_scoped: bool = False,
    redact: Sequence[str] = (),
    audit: bool = True,
) -> Callable[[Callable[..., Awaitable[Any]]], Action]:
    """Turns an async function of `ctx` and typed arguments into a GraphQL root field.

    `access` is required. A `mutation` runs in one transaction. With `tenant_scoped`, the caller
    must select a tenant, and their roles in it apply. `redact` lists the inputs that the audit log
    must not store. A query with `audit=False` adds nothing to that log.
    """
    if bare:
        raise DeclarationError(f"{getattr(bare[0], '__name__', 'An action')}: {_NEEDS_ACCESS}")
    return lambda function: Action(function, access, mutation, tenant_scoped, redact, audit)


class BoundAction:
    """An action checked against its project, with its rule bound and its types read."""

    def __init__(self, declared: Action, catalog: "Catalog") -> None:
        self.declared = declared
        self.name = declared.name
        self.description = inspect.getdoc(declared.function)
        self.subject = BoundCollection(
            Collection(self.name, fields=(), tenant_scoped=declared.tenant_scoped), catalog
        )
        """A placeholder, since rules are bound to a collection. It has no table."""
        with error_context(f"Action {self.name}"):
            checks.check_name(self.name)
            checks.check_not_reserved(self.name)
            if declared.mutation and not declared.audit:
                raise DeclarationError("A mutation is always audited. Remove audit=False.")
            self.rule = self._bind_access()
            self._read_signature()

    def _bind_access(self) -> BoundRule:
        if self.declared.access is None or (source := as_rule(self.declared.access)) is ALWAYS:
            raise DeclarationError(f"{_NEEDS_ACCESS} Use PUBLIC to allow anyone.")
        if any(isinstance(node, Compare | Related | Via) for node in walk(source)):
            raise DeclarationError(f"{NO_DOCUMENT} Check the rest in the function.")
        return BoundRule(source, Binder(self.subject).bind(source))

    def _read_signature(self) -> None:
        function = self.declared.function
        declared = list(inspect.signature(function).parameters.values())
        if (
            not inspect.iscoroutinefunction(function)
            or not declared
            or declared[0].kind not in POSITIONAL
        ):
            raise DeclarationError(f"Write it as async def {self.name}(ctx, ...).")
        hints, parameters = resolved_hints(function), declared[1:]
        inputs = AnnotationReader()
        self.arguments = inputs.arguments(parameters, hints, self.name)
        if "return" not in hints:
            raise DeclarationError("Say what it returns, as in `-> int` or `-> None`.")
        self.defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
        self._check_redact(inputs.names)
        with error_context("its result"):
            results = AnnotationReader(partial(check_document, self.subject.catalog))
            hint = hints["return"]
            self.result = None if hint is NoneType else results.convert(hint, self.name)

    def _check_redact(self, inputs: set[str]) -> None:
        checks.check_list_of(str, self.declared.redact, "redact")
        for name in set(self.declared.redact) - inputs:
            raise DeclarationError(
                f"redact= lists an unknown input: {name!r}.{suggest(name, inputs)}"
            )
