"""Parses rules and filters that are written as dicts, such as `{"status": "published"}`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from masthead.errors import DeclarationError, suggest
from masthead.rules.tree import (
    ALWAYS,
    NO_ROWS,
    And,
    Compare,
    Not,
    Op,
    Or,
    Quantifier,
    Related,
    Rule,
)
from masthead.rules.variable_names import parse_value

_OPS = {op.value: op for op in Op}
_QUANTIFIERS: dict[str, Quantifier] = {"$some": "some", "$every": "every", "$none": "none"}
_LOGIC = ("$and", "$or", "$not")
_PATH = "$path"


@dataclass(frozen=True)
class MappingParser:
    """Parses the mapping form. Rules can use variables in it, and filters cannot."""

    parse_nested: Callable[[Any], Rule]
    has_variables: bool

    def parse(self, mapping: Mapping[str, Any]) -> Rule:
        if not mapping:
            raise DeclarationError("An empty condition is not allowed. Fill it in or remove it.")
        return _joined([self._entry(key, value) for key, value in mapping.items()])

    def _entry(self, key: object, value: Any) -> Rule:
        if not isinstance(key, str):
            raise DeclarationError(f"{key!r} is not a valid field name.")
        if key == "$not":
            return Not(self.parse_nested(value))
        if key in _LOGIC:
            if not isinstance(value, list | tuple):
                raise DeclarationError(f"{key} requires a list of conditions.")
            parts = tuple(map(self.parse_nested, value))
            if key == "$or":
                return Or(parts) if parts else NO_ROWS
            if not parts and self.has_variables:
                raise DeclarationError("An empty $and would match everything. Add a condition.")
            return And(parts)
        if key in _OPS or key in _QUANTIFIERS or key == _PATH:
            raise DeclarationError(f"The operator {key[1:]} must be directly under a field.")
        if key.startswith("$"):
            known = [*_OPS, *_QUANTIFIERS, *_LOGIC]
            raise DeclarationError(f"There is no operator {key}.{suggest(key, known)}")
        if type(value) is not str and isinstance(value, Mapping):
            return self._operators(key, value)
        return Compare(key, Op.EQ, self._value(value))

    def _operators(self, field: str, operators: Mapping[str, Any]) -> Rule:
        if not operators:
            raise DeclarationError(f"The condition on {field!r} is empty. Was a variable left out?")
        if _PATH in operators:
            return self._at_path(field, dict(operators))
        parts: list[Rule] = []
        nested = {}
        for key, value in operators.items():
            if key in _OPS:
                parts.append(Compare(field, _OPS[key], self._value(value)))
            elif key in _QUANTIFIERS:
                any_at_all = isinstance(value, Mapping) and not value and not self.has_variables
                where = ALWAYS if any_at_all else self.parse_nested(value)
                parts.append(Related(field, _QUANTIFIERS[key], where))
            else:
                nested[key] = value
        if nested:
            parts.append(Related(field, "one", self.parse_nested(nested)))
        return _joined(parts)

    def _at_path(self, field: str, operators: dict[str, Any]) -> Rule:
        """Parses a condition inside JSON. Unlike nested mappings, it allows any text as a key."""
        path = operators.pop(_PATH)
        if not isinstance(path, list | tuple) or not all(isinstance(key, str) for key in path):
            raise DeclarationError(f"The path in {field!r} must be a list of strings.")
        names: list[str] = [field, *path]
        *outer, last = names
        rule = self._operators(last, operators)
        for name in reversed(outer):
            rule = Related(name, "one", rule)
        return rule

    def _value(self, value: Any) -> Any:
        if not self.has_variables:
            return value
        if isinstance(value, list | tuple | set | frozenset):
            return [self._value(item) for item in value]
        return parse_value(value) if isinstance(value, str) else value


def _joined(parts: list[Rule]) -> Rule:
    return parts[0] if len(parts) == 1 else And(tuple(parts))
