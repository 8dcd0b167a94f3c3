"""Validates a query against a schema, by the rules of the GraphQL specification."""

from typing import NamedTuple

from graphql import (
    DocumentNode,
    GraphQLError,
    GraphQLSchema,
    OverlappingFieldsCanBeMergedRule,
    specified_rules,
    validate,
)

from masthead.schema.field_merging import FieldMergeChecker
from masthead.settings import Settings

_RULES = [rule for rule in specified_rules if rule is not OverlappingFieldsCanBeMergedRule]
_MAX_ERRORS = 20


class Validation(NamedTuple):
    """The outcome of validating a query."""

    errors: list[GraphQLError]
    field_count: int = 0
    """The most fields that the executor can need a plan for."""


def validate_query(
    schema: GraphQLSchema, document: DocumentNode, settings: Settings, *, explain: bool
) -> Validation:
    """Validates a query that is within the limits of `check_query`.

    Without `explain`, it stops early and suggests no names. Those errors are not for the caller.
    """
    max_errors = _MAX_ERRORS if explain else 1
    if errors := validate(schema, document, _RULES, max_errors, hide_suggestions=not explain):
        return Validation(errors)
    checker = FieldMergeChecker(schema, document, settings)
    return Validation(checker.check()[:max_errors], checker.field_count)
