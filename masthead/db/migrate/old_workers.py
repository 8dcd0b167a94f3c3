"""Says what a planned change means for the workers that still run the old declaration."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from masthead.db.migrate.drift import WriteKind, drift_between
from masthead.db.migrate.plan import FieldPair, TablePlan

_VERBS = {
    WriteKind.CREATE: ["create"],
    WriteKind.UPDATE: ["update"],
    WriteKind.CHANGE_STATE: ["publish", "delete"],
}


def notes_on(table: TablePlan) -> Iterator[str]:
    if not (table.old and table.new and table.layout):
        return
    if table.old.search_columns:
        yield (
            f"Workers of release 0.1 do not update the search index of {table.new.name}. "
            "If any are running, run `masthead reindex` after the last has stopped."
        )
        return
    old = replace(table.old, fields=tuple(f for f in table.old.fields if not f.is_removed))
    prunes_history = bool(table.new.declared.max_versions)
    refused = drift_between(old, table.layout, prunes_history=prunes_history).refused
    if verbs := [verb for kind, each in _VERBS.items() if kind in refused for verb in each]:
        listed = " or ".join(filter(None, [", ".join(verbs[:-1]), verbs[-1]]))
        yield f"Until they are replaced, old workers refuse to {listed} {table.new.name}."
    for path in _no_longer_required(table.pairs):
        yield f"Old workers require {path}, and fail to read it in documents that lack it."


def _no_longer_required(pairs: Sequence[FieldPair]) -> Iterator[str]:
    for pair in pairs:
        old, new = pair.old, pair.field_layout
        gets_default = new and new.is_removed and new.default
        if old and new and old.is_required and not (new.is_required or gets_default):
            yield pair.path
        yield from _no_longer_required(pair.children)
