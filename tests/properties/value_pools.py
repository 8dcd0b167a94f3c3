"""The values that generated requests draw from: whatever was written, and whatever came back."""

from collections import defaultdict

from graphql import get_named_type, is_abstract_type, is_leaf_type

from masthead import json_text
from masthead.model.naming import camel_case

_ANY_OF_TYPE = {
    "ID": ["00000000-0000-4000-8000-000000000000", "no id"],
    "String": ["a", "e", "", "%", "en", "fr"],
    "Int": [0, 1, 2, 2, 3, 3, 5],
    "Float": [-1.5, 0.0, 2.5],
    "Decimal": ["0", "2.50"],
    "Boolean": [True, False],
    "Date": ["2030-01-01"],
    "DateTime": ["2030-01-01T00:00:30Z"],
    "JSON": [{"a": [1, None]}, "a", 1],
}
_ALSO_FITS = {"id": ["ids"], "versionId": ["ifVersion"], "title": ["search"], "notes": ["search"]}


class Pools:
    """Values are filed under their field's name, and under their subject, such as "post"."""

    def __init__(self, project, dice):
        self._dice = dice
        self._subjects = {name: each.singular for name, each in project.catalog.collections.items()}
        self._values = defaultdict(list)
        self._documents = defaultdict(list)
        for name in ("locale", "source", "target"):
            self._values[None, name] += project.locales

    def subject_of(self, name):
        """What a name such as `PostWhere` or `deletePost` is about, if it says."""
        found = [s for s in self._subjects.values() if s.replace("_", "") in name.lower()]
        return max(found, key=len, default=None)

    def learn_world(self, world):
        for collection, document in world.written:
            self._add(self._subjects[collection], json_text.load(json_text.dump(document)))

    def learn_response(self, schema, kind, data):
        """A response key is a field's name, or that name with `_` and a number."""
        if isinstance(data, list):
            for item in data:
                self.learn_response(schema, kind, item)
        elif data is not None:
            kinds = schema.get_possible_types(kind) if is_abstract_type(kind) else [kind]
            fields = {name: field for each in kinds for name, field in each.fields.items()}
            leaves = {}
            for key, value in data.items():
                if field := fields.get(name := key.partition("_")[0]):
                    if is_leaf_type(inner := get_named_type(field.type)):
                        leaves[name] = value
                    else:
                        self.learn_response(schema, inner, value)
            self._add(self.subject_of(kind.name), leaves)

    def document(self, subject):
        """One that was seen, so that a request can name an id together with its own version."""
        return self._dice.choice(self._documents[subject] or [{}])

    def draw(self, scalar, subject, names, document, avoid=()):
        """`names` lead to the value, as in `where`, `rank`, `gte`. The last known one counts."""
        sources = [
            source
            for name in reversed(names)
            for source in (
                [document[name]] if name in document and self._dice.random() < 0.7 else [],
                self._values[subject, name],
                self._values[None, name],
            )
        ]
        for values in sources if self._dice.random() < 0.95 else ():
            if values and _fits(scalar, value := self._dice.choice(values)) and value not in avoid:
                return value
        return self._dice.choice(_ANY_OF_TYPE[scalar.name])

    def _add(self, subject, document):
        known = {}
        for key, value in document.items():
            name = camel_case(key)
            for item in value if isinstance(value, list) else [value]:
                if isinstance(item, dict):
                    self._add(None, item)
                elif item is not None:
                    known |= dict.fromkeys([name, *_ALSO_FITS.get(name, ())], item)
                    for pool in [(subject, name), (None, name)]:
                        if item not in self._values[pool]:
                            self._values[pool].append(item)
            for other in _ALSO_FITS.get(name, ()):
                self._values[subject, other] = self._values[subject, name]
        if "id" in known and "versionId" in known:
            self._documents[subject].append(known)


def _fits(scalar, value):
    try:
        scalar.coerce_input_value(value)
    except Exception:
        return False
    return True
