"""The page that explains one access decision, for people who are not programmers."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import copy
from itertools import groupby

from starlette.responses import JSONResponse, Response

from masthead.errors import AccountDisabled, NotFound
from masthead.model.access import Verb
from masthead.model.access_steps import StepKind
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation, User
from masthead.model.read_options import ReadMode
from masthead.rules.actors import ALL_TENANTS
from masthead.services.inspection.explain import DecisionStep, explain
from masthead.services.inspection.holders import membership_in
from masthead.services.inspection.reasons import PlainReasons
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.services.reading.can import UNDELETE
from masthead.web.console.display_names import DisplayNames, names_for_ids
from masthead.web.console.document_options import matching_options
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.role_inputs import labels_for_template


async def show(request: ConsoleRequest) -> Response:
    request.require_ability("admin.permissions.read")
    params = {name: text.strip() for name, text in request.query.items() if text.strip()}
    decision = None
    if "collection" in params and "verb" in params:
        with request.catch_errors():
            _assert_tenant_exists(request, params.get("tenant"))
            decision = await explain(
                request.ctx,
                user=params.get("user"),
                collection=params["collection"],
                verb=params["verb"],
                document_id=params.get("document"),
                tenant=params.get("tenant"),
                locale=params.get("locale"),
                reasons=PlainReasons(request.ctx.actor.role_registry),
            )
    tenant, is_outsider = await _tenant_of(request, params) if decision else (None, False)
    return await request.render(
        "explain.html",
        params=params,
        decision=decision,
        explained_tenant=tenant,
        is_outsider=is_outsider,
        steps=list(_mark_unneeded(decision.steps)) if decision else [],
        verbs=[*(verb.key for verb in Verb), UNDELETE],
        verbs_of=_verbs_of,
        names=await _names(request, params),
        **labels_for_template(request),
    )


async def document_options(request: ConsoleRequest) -> Response:
    """The search results for the document picker, in the form's collection, tenant and locale."""
    request.require_ability("admin.permissions.read")
    ctx, query = request.ctx, request.query
    collection = request.catalog.collection(query.get("collection", ""))
    ctx.identify(ctx.actor, query.get("tenant", "").strip() or ctx.tenant)
    if collection.is_global:
        return JSONResponse([{"label": "A global has only one document."}])
    if collection.tenant_scoped and not ctx.tenant:
        return JSONResponse([{"label": "Choose a tenant first."}])
    if not await has_any_access(ctx, collection, Verb.READ):
        return JSONResponse([{"label": "You cannot read these documents, so you cannot pick one."}])
    choices = await matching_options(request, collection, ReadMode.LATEST)
    if await has_any_access(ctx, collection, Verb.READ_DELETED):
        choices += await matching_options(request, collection, ReadMode.TRASH)
    return JSONResponse(choices)


async def _tenant_of(request: ConsoleRequest, params: Mapping[str, str]) -> tuple[str | None, bool]:
    """The tenant that the answer is about, and whether the user is known to be no member of it."""
    if not request.catalog.collection(params["collection"]).tenant_scoped:
        return None, False
    if "user" in params and request.has_ability("admin.users.read"):
        with suppress(AccountDisabled):
            tenant, is_member = await membership_in(
                request.ctx, params["user"], params.get("tenant")
            )
            return tenant, not is_member and tenant not in (None, ALL_TENANTS)
    return params.get("tenant"), False


def _assert_tenant_exists(request: ConsoleRequest, tenant: str | None) -> None:
    """Only a user who may list the tenants is told that one is missing."""
    is_listed = request.tenants and request.has_ability("admin.tenants.read")
    if is_listed and tenant not in (None, "*", *request.tenants):
        raise NotFound(f"There is no tenant “{tenant}”.")


def _verbs_of(collection: BoundCollection) -> list[str]:
    keys = [verb.key for verb in collection.verbs]
    return [*keys, UNDELETE] if Verb.DELETE in collection.verbs else keys


async def _names(request: ConsoleRequest, params: Mapping[str, str]) -> DisplayNames:
    """The names of the user and the document, which may be in another tenant than the console."""
    names = await names_for_ids(request, [(User("user"), filter(None, [params.get("user")]))])
    if "document" in params and params.get("collection") in request.catalog.collections:
        ctx, in_tenant = request.ctx, copy(request)
        in_tenant.ctx = ctx.acting_as(ctx.actor, params.get("tenant", ctx.tenant))
        ids = [(Relation("id", params["collection"]), [params["document"]])]
        for mode in (ReadMode.LATEST, ReadMode.TRASH):
            names.update(await names_for_ids(in_tenant, ids, mode))
    return names


def _mark_unneeded(steps: list[DecisionStep]) -> Iterator[tuple[DecisionStep, bool]]:
    """Pairs each step with whether it is a failed grant that did not matter.

    Consecutive grants are alternatives, so one that passes is enough.
    """
    for kind, run in groupby(steps, lambda step: step.kind):
        group_steps = list(run)
        is_granted = kind == StepKind.GRANT and any(step.held for step in group_steps)
        yield from ((step, is_granted and not step.held) for step in group_steps)
