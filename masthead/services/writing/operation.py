"""What the pipeline carries, and the steps that each kind of write fills in."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import partial
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple

from masthead.db.connection import ConstraintViolated, Row
from masthead.db.versions import versions_of
from masthead.errors import MastheadError, NotFound, ValidationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind
from masthead.model.bound import BoundCollection
from masthead.model.conditions import varies_by_locale
from masthead.model.fields import Field
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import Rule
from masthead.services.access.authorization import access_error, assert_actor_can_perform
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.row_checks import rows_matching
from masthead.services.access.scope import Scope
from masthead.services.runtime.context import RequestContext

_TICK = timedelta(microseconds=1)


@dataclass(eq=False)
class Write:
    """One document's way through the pipeline."""

    id: Any = None
    input: Mapping[str, Any] = field(default_factory=dict)
    if_version: Any = None
    item: int | str | None = None
    """What errors call it when it is one of many: its number in the input, or its id."""
    origin: Mapping[str, Any] = field(default_factory=dict)
    """The `created_at` and `created_by` that a new document had where it comes from."""
    if_status: Any = None
    """The status that the caller saw. A change of status keeps the version, so it takes both."""
    promised: Container[tuple[str, str]] = ()
    """Targets, by collection and id, that this transaction creates and then has to check."""
    keeps_item_ids: bool = False
    """True where the input is this very document, as it was stored here or elsewhere."""

    evaluator: RuleEvaluator = field(init=False)
    previous: Row = field(init=False, default_factory=dict)
    """The latest version as it is stored. A new document has none."""
    result: Row = field(init=False, default_factory=dict)
    changed: list[str] = field(init=False, default_factory=list)
    """The fields that the write sets."""
    guarded: list[Field] = field(init=False, default_factory=list)
    """Those that the caller set, inner ones too, and that field rules are therefore about."""
    translated: dict[str, list[Field]] = field(init=False, default_factory=dict)
    """Those of them that it set in each locale other than the operation's own."""
    has_effect: bool = field(init=False, default=True)

    @property
    def guarded_by_locale(self) -> dict[str | None, list[Field]]:
        """`None` stands for the operation's own locale, in which every write is judged."""
        return dict([(None, self.guarded), *self.translated.items()])

    def annotate_error(self, error: MastheadError, locale: str | None = None) -> MastheadError:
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
    """A rule that a row has to meet for a write to go on."""

    write: Write
    row: Row
    rule: Rule
    error: Callable[[], MastheadError]
    locale: str | None = None
    """`None` for the operation's own."""


class Operation:
    """A kind of write. The pipeline calls the steps below in the order in which they stand."""

    name: ClassVar[str]
    """Its name in the audit log."""
    hook: ClassVar[str | None] = None
    verb: Verb
    finds_documents_in: ClassVar[ReadMode | None] = ReadMode.LATEST
    input_is_stored: ClassVar[bool] = False
    """True where the input comes from the document itself, and so brings it no new file."""

    scope: Scope
    """Where the pipeline found the documents."""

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
        """Every rule is judged in this locale, and again in each other that a write changes."""
        self.versions = versions_of(collection)
        self._upserts = upserts
        self._last_moment = datetime.min.replace(tzinfo=UTC)

    async def admit(self, write: Write) -> None:
        """Refuse on what depends on the caller alone."""
        await assert_actor_can_perform(write.evaluator, self.access_request(self.verb))

    async def load_inputs(self, writes: Sequence[Write]) -> None:
        """For a write whose input is stored content. The documents are locked by now."""

    def verb_for(self, write: Write) -> Verb:
        """The verb whose predicate the latest version must meet."""
        return self.verb

    async def prepare(self, writes: Sequence[Write]) -> None:
        """Set each write's `result`, or refuse."""
        raise NotImplementedError

    async def take_from_hook(self, write: Write, document: dict[str, Any]) -> None:
        """A `before_*` hook has had `document`, a copy of the result."""

    async def check_results(self, writes: Sequence[Write]) -> None:
        """Refuse a result that the caller may not leave behind."""

    async def store(self, writes: Sequence[Write]) -> None:
        raise NotImplementedError

    # What the steps share.

    def set_input(self, write: Write, data: Any) -> None:
        """Rules can ask about the input, so each input has a judge of its own."""
        if not isinstance(data, Mapping):
            raise ValidationError({"data": "must map field names to values"})
        write.input = MappingProxyType(dict(data))
        write.evaluator = RuleEvaluator(self.ctx, self.collection, self.read_options, write.input)

    def access_request(self, verb: Verb, *, of_result: bool = False) -> AccessRequest:
        return AccessRequest(self.collection, verb, of_result=of_result, upserts=self._upserts)

    def evaluator_in(self, write: Write, locale: str | None) -> RuleEvaluator:
        if locale is None:
            return write.evaluator
        return RuleEvaluator(
            self.ctx, self.collection, self.read_options._replace(locale=locale), write.input
        )

    async def requirement(
        self,
        write: Write,
        row: Row,
        access_request: AccessRequest,
        locale: str | None = None,
        skipping: Sequence[StepKind] = (),
    ) -> Requirement:
        """What the decision asks of `row`. It raises at once for a plain no."""
        evaluator = self.evaluator_in(write, locale).for_document(row)
        with write.annotating_errors(locale):
            rule = await assert_actor_can_perform(evaluator, access_request, skipping=skipping)
        return Requirement(
            write, row, rule, partial(access_error, evaluator.actor, access_request), locale
        )

    async def assert_met(self, requirements: Sequence[Requirement]) -> None:
        by_locale: dict[str | None, list[Requirement]] = {}
        for each in requirements:
            # Rules that come out alike in every locale share their statements.
            locale = each.locale if each.locale and varies_by_locale(each.rule) else self.locale
            by_locale.setdefault(locale, []).append(each)
        for locale, some in by_locale.items():
            cases = [(each.row, each.rule) for each in some]
            verdicts = await rows_matching(self.ctx, self.collection, cases, locale)
            for each, holds in zip(some, verdicts, strict=True):
                if not holds:
                    raise each.write.annotate_error(each.error(), each.locale)

    async def holds(self, row: Row, rule: Rule, locale: str | None = None) -> bool:
        return (
            await rows_matching(self.ctx, self.collection, [(row, rule)], locale or self.locale)
        )[0]

    async def add_documents(self, rows: Sequence[Row]) -> set[str]:
        """Returns the ids that were free."""
        try:
            return await self.versions.add_documents(self.ctx.db, rows)
        except ConstraintViolated:
            raise NotFound(f"There is no tenant {self.ctx.tenant!r}.") from None

    def document_of(self, row: Row) -> dict[str, Any] | None:
        return self.collection.document_of(row, self.read_options.locale) or None

    def moment_after(self, previous: Row) -> datetime:
        """Now, but past the previous version and the previous write, which are ordered by it."""
        earliest = max(self._last_moment, previous.get("updated_at", self._last_moment)) + _TICK
        self._last_moment = max(datetime.now(UTC), earliest)
        return self._last_moment
