"""The types of the client and its methods.

Each signature is read from the real method, and only its annotations are replaced. So the two
cannot drift apart.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from inspect import Parameter, formatannotation
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from masthead.cli.codegen.documents import DocumentTypes, Variant, document_name, fields_in
from masthead.cli.codegen.inputs import InputTypes
from masthead.cli.codegen.module import INDENT, Module, literal, wrap
from masthead.model.aggregates import Function, Period, groupable_fields, measurable_fields
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.read_options import ReadMode
from masthead.services.client import Client
from masthead.services.client.collection import CollectionClient, document_verbs
from masthead.services.client.globals import GlobalClient
from masthead.services.client.reader import CollectionReader, Page, PlainDocument
from masthead.services.reading.aggregates import Aggregate

_RETURNS: dict[object, str] = {
    Any: "{document}",
    list[Any]: "list[{document}]",
    PlainDocument | None: "{document} | None",
    Page: "masthead.Page[{document}]",
    Aggregate: "masthead.Aggregate",
    list[Aggregate]: "list[masthead.Aggregate]",
    dict[str, int]: "dict[{status}, int]",
}
"""The typed result of a method, by the annotation of the real one."""
_WORKFLOW_METHODS = ("change_status", "unpublish", "count_by_status")
_TYPED = '''\
def typed(client: masthead.Client) -> TypedClient:
    """Returns the same client. A type checker then knows the project's names and types."""
    return cast(TypedClient, client)'''


class Signature(NamedTuple):
    """One way to call a method."""

    returns: str
    hints: Mapping[str, str | None]
    """The types that replace those of the real parameters. `None` leaves a parameter out."""
    required: str | None = None
    """The optional parameter whose presence selects this signature."""


def add_client(module: Module, catalog: Catalog) -> None:
    """Defines `TypedClient` and `typed`, after all the types that they lead to."""
    collections: list[Signature] = []
    globals_: list[Signature] = []
    for name, collection in catalog.collections.items():
        signature = Signature(_ClientTypes(module, collection).client(), {"name": literal(name)})
        (globals_ if collection.is_global else collections).append(signature)
    action = module.define_literal(module.name("ActionName"), catalog.actions)
    methods = [
        _method(Client.collection, collections, in_protocol=False),
        _method(Client.global_, globals_, in_protocol=False),
        _method(Client.action, [Signature("Any", {"name": action})]),
    ]
    module.define("TypedClient", _class("TypedClient(masthead.Client)", methods))
    module.define("typed", _TYPED)


class _ClientTypes:
    """Defines the protocol of the client for one collection or global, or for a view."""

    def __init__(self, module: Module, collection: BoundCollection, view: str | None = None):
        self._module = module
        self._collection = collection
        self._view = view
        self._fields = fields_in(collection, view)
        self._documents = DocumentTypes(module, collection)
        self._inputs = InputTypes(self._documents)
        self._document = self._documents.document(view)
        workflow = collection.workflow
        self._status = self._documents.scalar(collection.fields["status"]) if workflow else "Never"

    def client(self) -> str:
        real: type = GlobalClient if self._collection.is_global else CollectionClient
        functions = inspect.getmembers(CollectionReader if self._view else real, inspect.isfunction)
        hints = self._read_hints() | ({} if self._view else self._write_hints())
        methods = [
            _method(function, list(self._signatures(function, hints)))
            for name, function in functions
            if self._has(name)
        ]
        name = self._name("Client")
        return self._module.define(name, _class(f"{name}(Protocol)", methods))

    def _has(self, method: str) -> bool:
        collection = self._collection
        applies = dict.fromkeys(_WORKFLOW_METHODS, bool(collection.workflow)) | {
            "copy_to_locale": collection.is_translated,
            "move": collection.is_ordered,
            "view": bool(collection.views),
        }
        return applies.get(method, not method.startswith("_"))

    def _signatures(
        self, function: Callable[..., Any], hints: dict[str, str]
    ) -> Iterator[Signature]:
        if function is CollectionClient.view:
            for view in self._collection.views:
                client = _ClientTypes(self._module, self._collection, view).client()
                yield Signature(client, {"name": literal(view)})
            return
        real = inspect.signature(function)
        hints = hints | self._own_hints(function.__name__)
        result = _RETURNS.get(real.return_annotation) or formatannotation(real.return_annotation)
        plain, populated, translated = (
            result.format(document=self._documents.document(self._view, each), status=self._status)
            for each in Variant
        )
        has_populated = "populate" in real.parameters and populated != plain
        has_translated = "locale" in real.parameters and translated != populated
        if self._collection.catalog.locales and not has_translated:
            hints["locale"] = f"{self._locale()} | {literal(ALL_LOCALES)} | None"
        yield Signature(plain, {**hints, "populate": None} if has_populated else hints)
        if has_populated:
            yield Signature(populated, hints, required="populate")
        if has_translated:
            yield Signature(translated, hints | {"locale": literal(ALL_LOCALES)}, required="locale")

    def _read_hints(self) -> dict[str, str]:
        """The types of parameters, by the names that they have in every method."""
        module, inputs = self._module, self._inputs
        hints = {
            "mode": f"{module.define_literal(module.name('Mode'), ReadMode)} | masthead.ReadMode",
            "locale": f"{self._locale()} | None" if self._collection.catalog.locales else "None",
            "populate": "Sequence[str]",
            "computed": "Sequence[str] | Mapping[str, Mapping[str, Any]] | None",
        }
        if self._collection.is_global:
            return hints
        for function in Function:
            suffix = "Summable" if function in (Function.SUM, Function.AVG) else "Comparable"
            hints[function.value] = self._names(suffix, measurable_fields(self._fields, function))
        order = inputs.order(self._view)
        return hints | {
            "where": f"{inputs.where(self._view)} | masthead.Rule | None",
            "order_by": f"{order} | Sequence[{order}]",
            "by": self._names("Groupable", groupable_fields(self._fields)),
            "per": f"{module.define_literal(module.name('Period'), Period)} | None",
        }

    def _write_hints(self) -> dict[str, str]:
        return {
            "data": f"{self._inputs.update()} | {self._document}",
            "verb": self._module.define_literal(
                self._name("Verb"), document_verbs(self._collection)
            ),
            "status": self._status,
            "if_status": f"{self._status} | None" if self._collection.workflow else "None",
            "source": self._locale(),
            "target": self._locale(),
            "parent": "str | types.EllipsisType | None",
        }

    def _own_hints(self, method: str) -> dict[str, str]:
        """The types of the parameters that have another meaning in this method."""
        match method:
            case "create":
                return {"data": self._inputs.create()}
            case "create_many":
                return {"data": f"Sequence[{self._inputs.create()}]"}
            case "update_many":
                return {"data": self._inputs.update()}
            case "duplicate":
                return {"data": f"{self._inputs.update()} | None"}
            case "upsert":
                keys = self._collection.unique_keys.values()
                unique = dict.fromkeys(field.name for key in keys for field in key.fields)
                return {
                    "data": self._inputs.update(),
                    "by": f"{self._names('Unique', unique)} | None",
                }
        return {}

    def _name(self, suffix: str) -> str:
        return document_name(self._module, self._collection, self._view, suffix)

    def _names(self, suffix: str, names: Iterable[str]) -> str:
        """The type of a parameter that takes one of these names, or a list of them."""
        one = self._module.define_literal(self._name(suffix), names)
        return "tuple[()]" if one == "Never" else f"{one} | Sequence[{one}]"

    def _locale(self) -> str:
        locales = self._collection.catalog.locales
        return self._module.define_literal(self._module.name("Locale"), locales)


def _class(head: str, methods: Iterable[str]) -> str:
    return f"class {head}:\n" + "\n\n".join(methods)


def _method(
    function: Callable[..., Any], signatures: list[Signature], *, in_protocol: bool = True
) -> str:
    """Declares a method, with overloads if it has several signatures."""
    if len(signatures) < 2:
        (only,) = signatures or [Signature("Any", {"name": "Never"})]
        return _declaration(function, only)
    lines = [f"{INDENT}@overload\n{_declaration(function, each)}" for each in signatures]
    if not in_protocol:  # Elsewhere, overloads need an implementation.
        lines.append(_declaration(function, Signature("Any", {})))
    return "\n".join(lines)


def _declaration(function: Callable[..., Any], signature: Signature) -> str:
    prefix = "async def" if inspect.iscoroutinefunction(function) else "def"
    parameters = list(_parameters(function, signature))
    tail = f") -> {signature.returns}: ..."
    return wrap(f"{prefix} {function.__name__}(", parameters, tail, INDENT)


def _parameters(function: Callable[..., Any], signature: Signature) -> Iterator[str]:
    real = list(inspect.signature(function).parameters.values())[1:]
    kept = [each for each in real if signature.hints.get(each.name, "") is not None]
    yield "self"
    for kind, group in groupby(kept, key=attrgetter("kind")):
        if kind is Parameter.KEYWORD_ONLY:
            yield "*"
        for each in group:
            hint = signature.hints.get(each.name) or formatannotation(each.annotation)
            is_required = each.default is each.empty or each.name == signature.required
            stars = "**" if kind is Parameter.VAR_KEYWORD else ""
            yield f"{stars}{each.name}: {hint}{'' if is_required else ' = ...'}"
        if kind is Parameter.POSITIONAL_ONLY:
            yield "/"
