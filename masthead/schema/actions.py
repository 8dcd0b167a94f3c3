"""Builds the root field of each action."""

from functools import partial

from masthead.model.actions import BoundAction
from masthead.resolvers.actions import run_action
from masthead.schema.resolver_fields import RootField
from masthead.schema.signature_types import SignatureTypeBuilder
from masthead.schema.type_factory import optional


def action_field(action: BoundAction, signatures: SignatureTypeBuilder) -> RootField | None:
    """Returns `None` if the action's result is documents that have no type in this schema."""
    owner = f"the action {action.name}"
    result = signatures.result(action.result, owner) if action.result else bool
    arguments = signatures.arguments(action.arguments, owner)
    if result is None:
        return None
    resolver = partial(run_action, action)
    return RootField(action.name, optional(result), resolver, action.description, arguments)
