"""Writes valid GraphQL requests by walking a schema, so that what it gains is tried at once."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

from graphql import (
    get_named_type,
    get_nullable_type,
    is_abstract_type,
    is_enum_type,
    is_input_object_type,
    is_leaf_type,
    is_list_type,
    is_required_argument,
    is_required_input_field,
    print_ast,
    value_to_literal,
)

from masthead import Project
from masthead.testing.site import _api_of
from tests.properties.value_pools import Pools

# What a schema cannot say. Without it many requests would end at validation, and show little.
_ONE_OF = [("id", "path", "fullPath"), ("first", "last")]
_CHANCE_OF = {"where": 0.6, "orderBy": 0.6, "mode": 0.5, "after": 0.02, "before": 0.02}
_CHANCE_OF |= {"per": 0.05, "timeZone": 0.01}
_CHANCE_OF_OTHERS = 0.15
# These seldom tell documents apart, or are mostly refused, so they come up less often.
_DULL = {"versionId", "createdAt", "updatedAt", "createdBy", "deletedAt", "deletedBy", "TRASH"}
CURSORS = ("cursor", "startCursor", "endCursor")
_NO_CONTENT = Project(sign_up=True)


@dataclass
class Request:
    operation: str
    query: str = ""
    variables: dict = field(default_factory=dict)
    declarations: list = field(default_factory=list)
    fragments: list = field(default_factory=list)
    orders: dict = field(default_factory=dict)
    """The type and order of each list, by its alias. A cursor fits only those."""

    def __str__(self):
        return f"{self.query}\n{json.dumps(self.variables)}"


class Requests:
    """`flourish` is the chance of a fragment, directive or literal wherever one can stand.

    `seldom` names subjects and fields of `data` that are known to be refused nearly always.
    """

    def __init__(self, project, dice, *, flourish=0.0, never_write=(), never_create=(), seldom=()):
        self.pools = Pools(project, dice)
        self._dice = dice
        self._flourish = flourish
        self._chances = _CHANCE_OF | {"locale": 0.4 if project.locales else 0.01}
        self._seldom = set(seldom)
        self._never_write = list(never_write)
        self._never_create = list(never_create)
        self._schema = _api_of(project.catalog).schema._schema  # The sites have built it already.
        self._decks = defaultdict(list)
        self._cursors = defaultdict(list)

    def root_fields(self, operation):
        """All but those that a project without content has too."""
        built_in = _built_in_root_fields(operation)
        return {n: f for n, f in self._root(operation).fields.items() if n not in built_in}

    def next(self, operation, width=1):
        self._request = request = Request(operation)
        self._count = 0
        # A field with more arguments has more ways to go wrong, so it comes up more often.
        roots = [
            name
            for name, each in self.root_fields(operation).items()
            for _ in ([0] if self.pools.subject_of(name) in self._seldom else each.args or [0])
        ]
        names = [self._deal(operation, roots) for _ in range(width)]
        body = " ".join(self._field(self._root(operation), name, depth=3) for name in names)
        declared = f"({', '.join(request.declarations)})" if request.declarations else ""
        request.query = "\n".join([f"{operation}{declared} {{ {body} }}", *request.fragments])
        return request

    def learn(self, request, response):
        """Later requests send back the ids, versions and cursors in this response."""
        self.pools.learn_response(self._schema, self._root(request.operation), response.get("data"))
        self._learn_cursors(request, response.get("data"))

    def forget_cursors(self):
        self._cursors.clear()

    def _learn_cursors(self, request, data, listing=None):
        for item in data if isinstance(data, list) else ():
            self._learn_cursors(request, item, listing)
        for key, value in data.items() if isinstance(data, dict) else ():
            if value and listing and key.partition("_")[0] in CURSORS:
                kind, order = listing
                self._cursors[kind].append((value, order))
            self._learn_cursors(request, value, request.orders.get(key, listing))

    # Selections

    def _selection(self, kind, depth):
        if is_abstract_type(kind):
            cases = self._schema.get_possible_types(kind)
            parts = [f"... on {c.name} {self._selection_in_union(c, depth)}" for c in cases]
            return f"{{ __typename {' '.join(parts)} }}"
        parts = [self._field(kind, name, depth) for name in self._pick_fields(kind, depth)]
        if not parts or self._flourishes():
            parts.append("__typename")
        while self._flourishes():  # These may select a field again, which then has to merge.
            parts.insert(self._dice.randint(0, len(parts)), self._fragment(kind, depth - 1))
        return f"{{ {' '.join(parts)} }}"

    def _selection_in_union(self, kind, depth):
        """Aliased, since two members may give one name different types."""
        parts = [self._field(kind, n, depth, aliased=True) for n in self._pick_fields(kind, depth)]
        return f"{{ __typename {' '.join(parts)} }}"

    def _pick_fields(self, kind, depth):
        leaves = [n for n, f in kind.fields.items() if is_leaf_type(get_named_type(f.type))]
        branches = [name for name in kind.fields if name not in leaves]
        picked = [self._deal((kind, "leaves"), _weighted(leaves)) for _ in leaves[:4]]
        if _is_document(kind):  # Anything else only wraps, and does not count as depth.
            picked += ["id", "versionId"][: self._dice.randint(0, 2)]
            wanted = self._dice.randint(0, 2) if depth > 0 else 0
        else:
            picked += ["nodes"] if self._dice.random() < 0.6 else []
            wanted = 1
        picked += [self._deal((kind, "branches"), branches) for _ in branches[:wanted]]
        return [name for name in dict.fromkeys(picked) if name in kind.fields]

    def _field(self, parent, name, depth, aliased=False):
        declared = parent.fields[name]
        kind, text = get_named_type(declared.type), name
        if declared.args or aliased or self._flourishes():
            alias = f"{name}_{self._number()}"
            text = f"{alias}: {name}{self._arguments(name, declared, alias)}"
        text += self._directive()
        if is_leaf_type(kind):
            return text
        return f"{text} {self._selection(kind, depth - 2 * _is_document(kind))}"

    def _fragment(self, kind, depth):
        selection = self._selection(kind, depth)
        if self._dice.random() < 0.5:
            return (
                f"...{self._dice.choice(['', f' on {kind.name}'])}{self._directive()} {selection}"
            )
        name = f"F{self._number()}"
        self._request.fragments.append(f"fragment {name} on {kind.name} {selection}")
        return " ".join(f"...{name}{self._directive()}" for _ in range(self._dice.randint(1, 2)))

    def _directive(self):
        if not self._flourishes():
            return ""
        name, value = self._dice.choice(["skip", "include"]), self._dice.random() < 0.5
        kind = self._schema.get_directive(name).args["if"].type
        return f" @{name}(if: {self._spell(kind, value)})"

    # Arguments

    def _arguments(self, name, declared, alias):
        dice, kind = self._dice, get_named_type(declared.type)
        chosen = [
            each
            for each, argument in declared.args.items()
            if is_required_argument(argument)
            or dice.random() < self._chances.get(each, _CHANCE_OF_OTHERS)
        ]
        for group in _ONE_OF:
            if (
                known := [each for each in group if each in declared.args]
            ) and dice.random() < 0.95:
                required = [each for each in known if is_required_argument(declared.args[each])]
                chosen = [e for e in chosen if e not in known] + (required or [dice.choice(known)])
        subject = self.pools.subject_of(kind.name) or self.pools.subject_of(name)
        self._may_create = name.startswith("upsert")
        self._document = self.pools.document(subject)
        values = {each: self._value(declared.args[each].type, subject, [each]) for each in chosen}
        if "after" in declared.args:
            self._resume(kind, declared.args, values)
            self._request.orders[alias] = (kind, values.get("orderBy"))
        spelled = [f"{n}: {self._spell(declared.args[n].type, v)}" for n, v in values.items()]
        return f"({', '.join(spelled)})" if spelled else ""

    def _resume(self, kind, arguments, values):
        if self._cursors[kind] and self._dice.random() < 0.25:
            cursor, order = self._dice.choice(self._cursors[kind])
            values[self._dice.choice([n for n in ("after", "before") if n in arguments])] = cursor
            if "orderBy" in arguments:
                values["orderBy"] = order

    def _value(self, kind, subject, names):
        dice, nullable = self._dice, get_nullable_type(kind)
        if nullable is kind and dice.random() < (0.1 if "data" in names else 0.01):
            return None
        if is_list_type(nullable):
            length = dice.choice([0, 1, 1, 1, 1, 2, 2, 3])
            return [self._value(nullable.of_type, subject, names) for _ in range(length)]
        if is_enum_type(nullable):
            return dice.choice(_weighted(nullable.values))
        if is_input_object_type(nullable):
            return self._input(nullable, self.pools.subject_of(nullable.name) or subject, names)
        avoid = self._never_write if self._request.operation == "mutation" else ()
        if self._may_create and names[-1] == "id":
            avoid = self._never_create
        document = self._document if len(names) == 1 or "data" in names else {}
        return self.pools.draw(nullable, subject, names, document, avoid)

    def _input(self, kind, subject, names):
        required = [name for name, each in kind.fields.items() if is_required_input_field(each)]
        optional = [name for name in kind.fields if name not in required]
        # An entry of a filter or an order says one thing. Data may set several fields.
        wanted = self._dice.randint(1, 3) if names[-1] == "data" else 1
        if names[-1] == "data" and self._seldom and self._dice.random() < 0.9:
            optional = [name for name in optional if name not in self._seldom] or optional
        # Most leaks need a step through a relation, and every filter has to end.
        nesting = [name for name in optional if _nests(kind.fields[name])]
        steps = [name for name in nesting if name not in ("and", "or", "not")]
        if len(names) == 1:
            optional += steps * 2
        elif len(names) > 3:
            optional = [name for name in optional if name not in nesting] or optional
        deck = (kind, len(optional))
        picked = [self._deal(deck, _weighted(optional)) for _ in optional[:wanted]]
        return {
            name: self._value(kind.fields[name].type, subject, [*names, name])
            for name in dict.fromkeys(required + picked)
        }

    def _spell(self, kind, value):
        """As a variable, as a literal, or as the default of a variable that is left out."""
        literal = self._flourish and print_ast(value_to_literal(value, kind))
        if self._flourishes():
            return literal
        name = f"v{self._number()}"
        if self._flourishes():
            self._request.declarations.append(f"${name}: {kind} = {literal}")
        else:
            self._request.declarations.append(f"${name}: {kind}")
            self._request.variables[name] = value
        return f"${name}"

    # Chance

    def _deal(self, deck, cards):
        """From a shuffled deck, so that every card comes up before any comes up again."""
        if not self._decks[deck]:
            self._decks[deck] = self._dice.sample(cards, len(cards))
        return self._decks[deck].pop()

    def _flourishes(self):
        return self._dice.random() < self._flourish

    def _number(self):
        self._count += 1
        return self._count

    def _root(self, operation):
        return getattr(self._schema, f"{operation}_type")


@cache
def _built_in_root_fields(operation):
    schema = _api_of(_NO_CONTENT.catalog).schema._schema
    return set(getattr(getattr(schema, f"{operation}_type"), "fields", ()))


def _is_document(kind):
    fields = getattr(kind, "fields", ())
    return "id" in fields and "node" not in fields  # An event has both.


def _weighted(names):
    return [name for name in names for _ in range(1 if name in _DULL else 4)]


def _nests(input_field):
    """Whether it takes an input that holds further inputs."""
    inner = getattr(get_named_type(input_field.type), "fields", {})
    return any(is_input_object_type(get_named_type(each.type)) for each in inner.values())
