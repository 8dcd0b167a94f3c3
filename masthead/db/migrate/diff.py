"""Compares stored fields with declared fields, at every depth. It does not use the database."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from masthead import json_text
from masthead.db.migrate.layout import FieldLayout, TableLayout, kind_of
from masthead.db.migrate.plan import FieldPair, MigrationStep, Obstacle
from masthead.db.sqlalchemy_internals import DIALECT
from masthead.db.values import column_type
from masthead.model.fields import Field, Relation, Select
from masthead.model.fields.structures import Structure
from masthead.rules.operands import Variable


def sources_of(
    stored: Mapping[str, FieldLayout | TableLayout], declared: Mapping[str, str | None]
) -> dict[str, str]:
    """Maps each declared name to the stored name whose data it keeps.

    `declared` maps each declared name to its `renamed_from`.
    """
    renamed = {
        name: former
        for name, former in declared.items()
        if former and former in stored
        if name not in stored or stored[name].former_name != former
    }
    kept = {name: name for name in declared if name in stored and name not in renamed.values()}
    return kept | renamed


def naming_obstacles(
    prefix: str,
    stored: Mapping[str, FieldLayout | TableLayout],
    sources: Mapping[str, str],
    added: set[str],
) -> Iterator[Obstacle]:
    """Reports a name that is renamed twice, or that an outdated declaration adds again."""
    for source, count in Counter(sources.values()).items():
        if count > 1:
            yield Obstacle(f"{prefix}{source} is renamed twice", "Keep one renamed_from=.")
    # A worker with the declaration from before a rename must not add the old name as a new column.
    for name in sorted(stored.keys() - sources.values()):
        if (former := stored[name].former_name) in added and not stored[name].is_removed:
            yield Obstacle(
                f"{prefix}{former} has been renamed to {name}",
                f'Run the newer declaration, or go back with renamed_from="{name}".',
            )


@dataclass
class FieldDiff:
    """Pairs stored fields with declared fields, and lists the steps that each pair needs."""

    locales: tuple[str, ...]
    new_names: Mapping[str, str]
    """Maps the stored name of each collection to its declared name."""
    prune: bool
    obstacles: list[Obstacle]

    def pairs(
        self, path: str, field_layouts: Sequence[FieldLayout], fields: Mapping[str, Field]
    ) -> list[FieldPair]:
        stored = {field_layout.name: field_layout for field_layout in field_layouts}
        sources = sources_of(stored, {name: each.renamed_from for name, each in fields.items()})
        undeclared = stored.keys() - sources.values()
        self.obstacles += naming_obstacles(f"{path}.", stored, sources, fields.keys() - sources)
        removed = [
            self._pair_removed(f"{path}.{name}", field_layout, fields.get(name))
            for name, field_layout in stored.items()
            if name in undeclared
        ]
        return removed + [
            self._pair_declared(f"{path}.{name}", stored.get(sources.get(name, "")), field)
            for name, field in fields.items()
        ]

    def _pair_removed(self, path: str, old: FieldLayout, successor: Field | None) -> FieldPair:
        pair = FieldPair(path, old, None, None)
        if old.kind == "Block":
            pair.steps = [MigrationStep(f"Remove the block type {path}.", reads_values=True)]
            pair.must_be_unused = "Declare the block type again, or remove those blocks."
        elif self.prune:
            text = f"Delete {path} and its values, history included."
            pair.steps = [MigrationStep(text, reshapes=True, reads_values=old.column_type is None)]
        elif successor:
            pair.steps = [
                MigrationStep(f"Replace the unused {path}.", reshapes=True, reads_values=True)
            ]
            pair.must_be_unused = (
                f"Renaming {successor.renamed_from} would overwrite it. Pick another name, "
                "or delete these values with `masthead migrate --prune`."
            )
        else:
            pair.field_layout = replace(
                self._retargeted(old).without_constraints(), is_removed=True
            )
            if not old.is_removed:
                pair.steps = [MigrationStep(f"Set {path} aside. Its values stay until --prune.")]
        return pair

    def _retargeted(self, field_layout: FieldLayout) -> FieldLayout:
        target = self.new_names.get(field_layout.target or "", field_layout.target)
        targets = tuple(self.new_names.get(name, name) for name in field_layout.targets)
        in_values = field_layout.names_in_values or field_layout.targets  # They stay as they are.
        return replace(
            field_layout,
            target=target,
            targets=targets,
            names_in_values=() if in_values == targets else in_values,
            children=tuple(map(self._retargeted, field_layout.children)),
        )

    def _target_names(self, old: FieldLayout) -> dict[str, str]:
        names = (old.target,) if old.target else old.targets
        return {
            in_values: self.new_names.get(name, name)
            for in_values, name in zip(old.names_in_values or names, names, strict=True)
        }

    def _pair_declared(self, path: str, old: FieldLayout | None, new: Field) -> FieldPair:
        kind = kind_of(new)
        inner = old.children if old and old.kind == kind else ()
        children = self.pairs(path, inner, new.children) if isinstance(new, Structure) else []
        spare = tuple(each for each in (old.locales if old else ()) if each not in self.locales)
        field_layout = FieldLayout(
            new.name,
            kind,
            None if new.parent else column_type(new).compile(DIALECT),
            is_list=new.is_list,
            locales=(*self.locales, *(() if self.prune else spare)) if new.localized else (),
            is_required=new.required,
            is_unique=new.unique,
            is_indexed=new.index or new.unique,
            target=new.target if isinstance(new, Relation) and not new.is_polymorphic else None,
            targets=tuple(sorted(new.to))
            if isinstance(new, Relation) and new.is_polymorphic
            else (),
            options=tuple(new.options) if isinstance(new, Select) else (),
            children=tuple(child.field_layout for child in children if child.field_layout),
            former_name=new.renamed_from or (old.former_name if old else None),
            has_default=new.default is not None,
            default=self._constant_default(new),
        )
        pair = FieldPair(
            path, old, new, field_layout, children, pruned_locales=spare if self.prune else ()
        )
        if old is None:
            fills = new.required or new.default is not None
            pair.steps = [MigrationStep(f"Add {path}.", reads_values=fills, adds=path)]
        else:
            pair.target_names = self._target_names(old) if old.kind == kind else {}
            pair.steps = [
                *_storage_steps(pair, old, field_layout),
                *_constraint_steps(path, old, field_layout, new),
            ]
        return pair

    def _constant_default(self, field: Field) -> str | None:
        default = field.default
        if field.parent or field.unique or default is None:
            return None
        if callable(default) or isinstance(default, Variable):
            return None
        value = field.parse(default)
        return json_text.dump({self.locales[0]: value} if field.localized else value).decode()


def _storage_steps(pair: FieldPair, old: FieldLayout, new: FieldLayout) -> Iterator[MigrationStep]:
    """Yields the steps that change a field's name or how its values are stored."""

    def rewrite(text: str) -> MigrationStep:
        return MigrationStep(text, reshapes=True, reads_values=True)

    path = pair.path
    if old.name != new.name:
        # A column keeps its values. Keys in JSON are rewritten, and claims are rebuilt.
        reads = new.column_type is None or new.is_unique
        text = f"Rename {path.rpartition('.')[0]}.{old.name} to {new.name}."
        yield MigrationStep(text, reshapes=True, reads_values=reads)
    if old.kind != new.kind:
        yield rewrite(f"Convert {path} from {old.kind} to {new.kind}.")
    elif old.is_list != new.is_list:
        yield rewrite(f"Make {path} {'a list' if new.is_list else 'a single value'}.")
    if pair.target_names:
        yield from _target_steps(pair, old, new)
    if pair.pruned_locales:
        yield rewrite(f"Delete the {', '.join(pair.pruned_locales)} translations of {path}.")
    if new.locales and not old.locales:
        yield rewrite(f"Localize {path}. Its values become the {new.locales[0]} translations.")
    elif old.locales and not new.locales:
        yield rewrite(f"Stop localizing {path}.")
    elif old.locales[:1] != new.locales[:1]:
        yield rewrite(f"Copy {path} from {old.locales[0]} to {new.locales[0]} where it is missing.")


def _target_steps(pair: FieldPair, old: FieldLayout, new: FieldLayout) -> Iterator[MigrationStep]:
    """Yields the steps that change the collections that a relation can point at."""
    path, had = pair.path, list(pair.target_names.values())
    if not (old.targets and new.targets):
        if old.targets or had != [new.target]:
            text = f"Point {path} at {new.target or ' or '.join(new.targets)}."
            yield MigrationStep(text, reshapes=True, reads_values=True)
        return
    for before, after in pair.target_names.items():
        if before != after:
            text = f"Rename {before} to {after} in the values of {path}."
            yield MigrationStep(text, reshapes=True, reads_values=True)
    if added := [name for name in new.targets if name not in had]:
        yield MigrationStep(f"Let {path} point at {', '.join(added)}.")
    if removed := [name for name in had if name not in new.targets]:
        yield MigrationStep(f"Stop {path} pointing at {', '.join(removed)}.", reads_values=True)


def _constraint_steps(
    path: str, old: FieldLayout, new: FieldLayout, field: Field
) -> Iterator[MigrationStep]:
    """Yields the steps that change a field's constraints, locales or index, or restore it."""
    if old.is_removed:
        yield MigrationStep(f"Bring back {path}, which was set aside.")
    if old.locales and (added := [each for each in new.locales if each not in old.locales]):
        yield MigrationStep(f"Allow translations of {path} into {', '.join(added)}.")
    if new.options and (removed := [each for each in old.options if each not in new.options]):
        yield MigrationStep(
            f"Remove {', '.join(removed)} from the options of {path}.", reads_values=True
        )
    if new.is_required != old.is_required:
        word = "required" if new.is_required else "optional"
        yield MigrationStep(f"Make {path} {word}.", reads_values=new.is_required)
    if new.is_unique != old.is_unique:
        text = f"Make {path} unique." if new.is_unique else f"Allow duplicates in {path}."
        yield MigrationStep(text, reads_values=new.is_unique)
    elif new.is_indexed and not old.is_indexed:
        yield MigrationStep(f"Index {path}.", reads_values=field.holds_text)
