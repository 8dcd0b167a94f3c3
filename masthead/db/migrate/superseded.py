"""Plans the start of a worker whose declaration a newer one has replaced, as in a rolling deploy.

Such a worker leaves the schema as it is. Otherwise, restarting it would undo the newer declaration.
"""

from collections.abc import Mapping
from dataclasses import replace

from masthead.db.migrate.declared import declared_layout
from masthead.db.migrate.drift import is_reshaped
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import FieldPair, MigrationStep, Plan, TablePlan
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog

_WARNING = (
    "A newer declaration has been applied to the database, so this one leaves the schema as it is, "
    "and may refuse some writes. To go back to this declaration, run `masthead migrate` with it."
)


def plan_for_superseded(catalog: Catalog, stored: Mapping[str, TableLayout]) -> Plan | None:
    """Returns `None` if the declaration cannot read the database, as after a rename.

    What has been pruned since is added again, empty and set aside, so that reads work.
    """
    plan = Plan(is_superseded=True, warnings=[_WARNING])
    for name, collection in catalog.collections.items():
        declared = declared_layout(collection)
        if name in stored:
            if is_reshaped(declared, stored[name]):
                return None
            plan.tables += _with_pruned_fields(stored[name], collection)
        elif any(other.former_name == name for other in stored.values()):
            return None
        else:
            step = MigrationStep(f"Create {name} again, set aside.", adds=name)
            layout = replace(declared, is_removed=True)
            plan.tables.append(TablePlan(None, collection, layout, steps=[step]))
    return plan


def _with_pruned_fields(old: TableLayout, collection: BoundCollection) -> list[TablePlan]:
    has = {each.name for each in old.fields}
    pairs, added = [], []
    for each in declared_layout(collection).fields:
        if each.name not in has:
            path = f"{old.name}.{each.name}"
            added.append(replace(each.without_constraints(), is_removed=True))
            step = MigrationStep(f"Add {path} again, set aside.", adds=path)
            pairs.append(
                FieldPair(path, None, collection.fields[each.name], added[-1], steps=[step])
            )
    layout = replace(old, fields=(*old.fields, *added))
    return [TablePlan(old, collection, layout, pairs)] if pairs else []
