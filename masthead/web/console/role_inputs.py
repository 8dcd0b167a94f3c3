"""The inputs with which several pages give roles, and the questions that they ask first."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from masthead.errors import Forbidden
from masthead.model.fields import Field
from masthead.rules.actors import ALL_TENANTS
from masthead.rules.roles import Role
from masthead.services.inspection.admin_ui_permissions import (
    administrative_roles,
    default_role_with,
    own_abilities_lost,
    roles_that_reach_tenants,
)
from masthead.services.inspection.plain_words import PlainWords
from masthead.web.console.labels import LabelledSelect, Labels, join_names
from masthead.web.console.request import ConsoleRequest

TENANT_LABEL = {"tenant": "Roles apply in"}


def role_labels(request: ConsoleRequest) -> Labels:
    roles = request.ctx.actor.role_registry.roles
    return Labels({name: role.label or name for name, role in roles.items()})


def labels_for_template(request: ConsoleRequest) -> dict[str, object]:
    return {
        "role_names": role_labels(request),
        "tenant_names": Labels(request.tenants),
        "default_role_with": partial(default_role_with, request.ctx),
    }


def default_role_note(request: ConsoleRequest, who: str) -> str | None:
    """Tells those who choose roles that the default role may come with them."""
    if (role := default_role_with(request.ctx, ())) is None:
        return None
    note = f"{who} with no global role gets the default role, {role_labels(request)[role]}."
    return f"{note} A role in one tenant does not replace it." if request.tenants else note


def merge_ticks(saved: Sequence[str], shown: Collection[str], sent: Sequence[str]) -> list[str]:
    """Applies only the ticks that this user changed, so that someone else's changes stay."""
    kept = [key for key in saved if key in sent or key not in shown]
    return list(dict.fromkeys([*kept, *(key for key in sent if key not in shown)]))


def roles_field(request: ConsoleRequest, offered: Iterable[str], note: str | None = None) -> Field:
    """A field that offers some roles. Unless there is a `note`, it says why others are missing."""
    options, labels = list(dict.fromkeys(offered)), role_labels(request)
    if note is None and not request.ctx.actor.is_super_admin:
        note = "You can give only the roles that allow no more than your own."
    return LabelledSelect("roles", options, labels, many=True, description=note)


def tenant_fields(request: ConsoleRequest) -> list[Field]:
    """The choice of where a new user or key has its roles, if there is a tenant to choose."""
    if not request.tenants:
        return []
    labels = {ALL_TENANTS: "Every tenant", **Labels(request.tenants)}
    note = "A role in one tenant applies only to that tenant's documents and members."
    return [
        LabelledSelect(
            "tenant", list(labels), labels, required=True, default=ALL_TENANTS, description=note
        )
    ]


def pop_tenant(values: dict[str, str]) -> str | None:
    """Takes the choice of `tenant_fields` out of a form's values. `None` means every tenant."""
    tenant = values.pop("tenant", None)
    return None if tenant == ALL_TENANTS else tenant


def confirm_roles(
    request: ConsoleRequest,
    who: str,
    label: str,
    *,
    added: Collection[str] = (),
    removed: Collection[str] = (),
    tenant: str | None = None,
) -> None:
    """Asks before someone loses a role, or gets one that does more or less than it seems to."""
    names, effects = role_labels(request), []
    has_no_tenants = request.has_ability("admin.tenants.read") and not request.tenants
    if not (tenant or has_no_tenants) and (wide := roles_that_reach_tenants(request.ctx, added)):
        effects.append(f"have {_roles(names.of(wide))} in every tenant, also in future ones")
    where = f" in {Labels(request.tenants)[tenant]}" if tenant else ""
    if tenant and (limited := administrative_roles(request.ctx, added)):
        effects.append(
            f"get no administrative abilities from {_roles(names.of(limited))}{where}, "
            "because only a global role gives those"
        )
    if removed:
        effects.append(f"lose {_roles(names.of(sorted(removed)))}{where}")
    if effects:
        request.confirm(f"{who} will {', and '.join(effects)}.", label)


def confirm_own_loss(request: ConsoleRequest, edited: Mapping[str, Role | None]) -> str | None:
    """Asks before a role is changed so that the user loses part of the administration.

    Returns where to go afterwards, if they can no longer open a role's pages.
    """
    if lost := own_abilities_lost(request.ctx, edited):
        words = PlainWords(request.ctx.actor.role_registry)
        request.confirm(
            f"You will lose {join_names([words.ability(key) for key in lost])} yourself. "
            "Only another administrator can give that back.",
            "Give up my access",
        )
    return request.url() if "admin.roles.read" in lost else None


@contextmanager
def catch_refusals(request: ConsoleRequest) -> Iterator[None]:
    """Like `request.catch_errors`, but a refusal names abilities and roles as the pages do."""
    with request.catch_errors():
        try:
            yield
        except Forbidden as error:
            words = PlainWords(request.ctx.actor.role_registry)
            raise Forbidden(words.refusal(error)) from None


def _roles(names: list[str]) -> str:
    return f"the {'roles' if names[1:] else 'role'} {join_names(names)}"
