"""`Operation` is a kind of write, such as update. `Write` is the state of one document in it."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import partial
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple

from masthead.db.migrate.drift import Drift, WriteKind
from masthead.db.session import ConstraintViolated, Row, schema_changed
from masthead.db.versions import Lock, VersionStore, versions_of
from masthead.errors import MastheadError, NotFound, ValidationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind
from masthead.model.bound import BoundCollection
from masthead.model.conditions import varies_by_locale
from masthead.model.fields import Field
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import Actor
from masthead.rules.tree import Rule
from masthead.services.access.authorization import access_error, assert_actor_can_perform
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.row_checks import rows_matching
from masthead.services.access.scope import Scope
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.declarations import current_drift

TICK = timedelta(microseconds=1)


@dataclass(eq=False)
class Write:
    """One document in the pipeline: what the caller sent, and what the pipeline found and built."""

    id: Any = None
    """As the caller sent it. Locking the document replaces it by the parsed id."""
    input: Mapping[str, Any] = field(default_factory=dict)
    if_version: str | None = None
    item: int | str | None = None
    """Identifies the write in the errors of a bulk write: its index in the input, or its id."""
    origin: Mapping[str, Any] = field(default_factory=dict)
    """The `created_at` and `created_by` of an imported document."""
    if_status: str | None = None
    """The status that the caller saw. `if_version` cannot detect a change of status."""
    promised: Container[tuple[str, str]] = ()
    """Relation targets, by collection and id, that this transaction creates and checks later."""
    keeps_item_ids: bool = False
    """True if the input is a copy of this same document, stored here or elsewhere."""

    previous: Row = field(init=False, default_factory=dict)
    """The latest version as it is stored. A new document has none."""
    live: Row = field(init=False, default_factory=dict)
    """The live version before the write, if there is one. It is loaded only for hooks."""
    scope: Scope | None = field(init=False, default=None)
    """The read scope in which `previous` was found. A new document has none."""
    result: Row = field(init=False, default_factory=dict)
    """The version to store."""
    changed: list[str] = field(init=False, default_factory=list)
    """The fields that the write sets."""
    guarded: list[Field] = field(init=False, default_factory=list)
    """The fields that the caller set, including nested ones. Field rules apply to these."""
    translated: dict[str, list[Field]] = field(init=False, default_factory=dict)
    """The `guarded` fields that are set in each locale other than the operation's own."""
    is_moved: bool = field(init=False, default=False)
    """True if a stored document gets a new place in a tree or a manual order."""
    has_effect: bool = field(init=False, default=True)
    _evaluator: RuleEvaluator | None = field(init=False, default=None, repr=False)
    """The cache of `Operation.evaluator_for`."""

    @property
    def guarded_by_locale(self) -> dict[str | None, list[Field]]:
        """The key `None` means the operation's own locale, in which every write is checked."""
        return dict([(None, self.guarded), *self.translated.items()])

    def annotate_error(self, error: MastheadError, locale: str | None = None) -> MastheadError:
        """Adds the item and the locale to the error's message and details."""
        for name, value in (("locale", locale), ("item", self.item)):
            if value is not None and name not in error.details:
                error.details[name] = value
                error.message = f"{name.capitalize()} {value}: {error.message}"
                error.args = (error.message,)
        return error

    @contextmanager
    def annotating_errors(self, locale: str | None = None) -> Iterator[None]:
        try:
            yield
        except MastheadError as error:
            self.annotate_error(error, locale)
            raise


class Requirement(NamedTuple):
    """A rule that a row must match for a write to continue."""

    write: Write
    row: Row
    rule: Rule
    error: Callable[[], MastheadError]
    locale: str | None = None
    """`None` for the operation's own."""


class Operation:
    """A kind of write, such as create or delete.

    The pipeline calls its steps in the order below.
    """

    name: ClassVar[str]
    """Its name in the audit log."""
    hook: ClassVar[str | None] = None
    """The name of its hooks, without `before_` or `after_`."""
    verb: Verb
    kinds: ClassVar[tuple[WriteKind, ...]] = (WriteKind.CHANGE_STATE,)
    """What it does with values, which decides whether an outdated worker may run it."""
    lookup_mode: ClassVar[ReadMode | None] = ReadMode.LATEST
    """The read mode in which it finds its documents, or `None` if it creates them."""
    lock: ClassVar[Lock] = Lock.CHANGE
    takes_offline: bool = False
    """True if its documents have no live version afterwards."""
    input_is_stored: ClassVar[bool] = False
    """True if the input comes from the document itself, and so cannot attach a new file."""

    def __init__(
        self,
        ctx: RequestContext,
        collection: BoundCollection,
        locale: str | None = None,
        *,
        upserts: bool = False,
    ) -> None:
        self.ctx = ctx
        self.collection = collection
        self.read_options = ReadOptions(ReadMode.LATEST, collection.catalog.locale(locale))
        self.locale = collection.catalog.locale(None if locale == ALL_LOCALES else locale)
        """Rules are evaluated in this locale, and again in each other one that a write changes."""
        self._drift = Drift()
        self._upserts = upserts
        self._last_timestamp = datetime.min.replace(tzinfo=UTC)

    async def check_caller(self, write: Write) -> None:
        """Runs the checks that need no document, such as roles and abilities."""
        await assert_actor_can_perform(self.evaluator_for(write), self.access_request(self.verb))

    async def check_schema(self) -> None:
        """Refuses a write that a newer declaration in the database has made unsafe."""
        self._drift = await current_drift(self.ctx, self.collection)
        if self._drift.refused.intersection(self.kinds):
            raise schema_changed()

    async def load_inputs(self, writes: Sequence[Write]) -> None:
        """Builds the input of a write that copies stored content. The documents are locked."""

    def verb_for(self, write: Write) -> Verb:
        """The verb whose predicate the latest version must match."""
        return self.verb

    async def prepare(self, writes: Sequence[Write]) -> None:
        """Sets each write's `result`, or raises an error."""
        raise NotImplementedError

    async def apply_hook_changes(self, write: Write, document: dict[str, Any]) -> None:
        """Applies what a `before_*` hook changed in `document`, a copy of the result."""

    async def check_results(self, writes: Sequence[Write]) -> None:
        """Checks that the caller may store the results."""

    def check_changed_fields(self, writes: Sequence[Write]) -> None:
        """Refuses a change to a field that has more in the database's newer declaration."""
        for write in writes:
            frozen = self._drift.frozen_columns if write.previous else self._drift.stricter_lists
            if frozen.intersection(write.changed):
                raise schema_changed()

    async def store(self, writes: Sequence[Write]) -> None:
        """Writes the results to the database."""
        raise NotImplementedError

    async def follow_up(self, writes: Sequence[Write]) -> None:
        """Performs the writes to other documents that these cause, in the same transaction."""

    # Helpers for the steps above.

    @property
    def actor(self) -> Actor:
        return self.ctx.actor_on(self.collection)

    @property
    def versions(self) -> VersionStore:
        return versions_of(self.collection, self._drift)

    def set_input(self, write: Write, data: object) -> None:
        """Gives the write a read-only copy of `data` as its input."""
        if not isinstance(data, Mapping):
            raise ValidationError({"data": "must map field names to values"})
        write.input = MappingProxyType(dict(data))
        write._evaluator = None

    def access_request(self, verb: Verb, *, of_result: bool = False) -> AccessRequest:
        return AccessRequest(self.collection, verb, of_result=of_result, upserts=self._upserts)

    def evaluator_for(self, write: Write, locale: str | None = None) -> RuleEvaluator:
        """Returns the write's rule evaluator. Each has its own, since rules can read the input."""
        if locale is not None:
            read_options = self.read_options._replace(locale=locale)
            return RuleEvaluator(self.ctx, self.collection, read_options, write.input)
        if write._evaluator is None:
            write._evaluator = RuleEvaluator(
                self.ctx, self.collection, self.read_options, write.input
            )
        return write._evaluator

    async def requirement(
        self,
        write: Write,
        row: Row,
        access_request: AccessRequest,
        locale: str | None = None,
        skipping: Sequence[StepKind] = (),
    ) -> Requirement:
        """Returns the rule that `row` must match. Raises if no row could be allowed."""
        evaluator = self.evaluator_for(write, locale).for_document(row)
        with write.annotating_errors(locale):
            rule = await assert_actor_can_perform(evaluator, access_request, skipping=skipping)
        return Requirement(
            write, row, rule, partial(access_error, evaluator.actor, access_request), locale
        )

    async def assert_met(self, requirements: Sequence[Requirement]) -> None:
        """Checks the requirements in SQL, and raises the error of the first that fails."""
        by_locale: dict[str | None, list[Requirement]] = {}
        for each in requirements:
            # Rules that do not depend on the locale share their statements.
            locale = each.locale if each.locale and varies_by_locale(each.rule) else self.locale
            by_locale.setdefault(locale, []).append(each)
        for locale, batch in by_locale.items():
            cases = [(each.row, each.rule) for each in batch]
            results = await rows_matching(self.ctx, self.collection, cases, locale)
            for each, matches in zip(batch, results, strict=True):
                if not matches:
                    raise each.write.annotate_error(each.error(), each.locale)

    async def row_matches(self, row: Row, rule: Rule, locale: str | None = None) -> bool:
        return (
            await rows_matching(self.ctx, self.collection, [(row, rule)], locale or self.locale)
        )[0]

    async def add_documents(self, rows: Sequence[Row]) -> set[str]:
        """Inserts new documents, and returns the ids that were not already in use."""
        if WriteKind.CREATE in self._drift.refused:  # The first save of a global creates it.
            raise schema_changed()
        try:
            return await self.versions.add_documents(self.ctx.db, rows)
        except ConstraintViolated:
            raise NotFound(f"There is no tenant {self.ctx.tenant!r}.") from None

    def document_of(self, row: Row) -> dict[str, Any] | None:
        return self.collection.document_of(row, self.read_options.locale) or None

    def next_timestamp(self, previous: Row) -> datetime:
        """Returns the current time, but always later than the previous version and write.

        Versions and writes are ordered by this timestamp.
        """
        last = self._last_timestamp
        earliest = max(last, previous.get("updated_at", last)) + TICK
        self._last_timestamp = max(datetime.now(UTC), earliest)
        return self._last_timestamp
