"""The names that `masthead` exports. tests/release keeps them compatible."""

from masthead.errors import (
    AccountDisabled,
    Conflict,
    DeclarationError,
    Forbidden,
    InvalidCredentials,
    InvalidTransition,
    LimitExceeded,
    MastheadError,
    NotFound,
    RateLimited,
    StartupError,
    TenantRequired,
    TokenExpired,
    Unauthenticated,
    Unavailable,
    ValidationError,
)
from masthead.model import fields
from masthead.model.access import Access, View
from masthead.model.action_types import DocumentOf
from masthead.model.actions import action
from masthead.model.collection import Collection, Global
from masthead.model.fields.base import Translations
from masthead.model.hooks import AfterRead, Hooks
from masthead.model.markdown import render_html
from masthead.model.masks import Mask
from masthead.model.plugin import Plugin
from masthead.model.project import Project
from masthead.model.read_options import ReadMode
from masthead.model.sessions import (
    AuthSession,
    Capabilities,
    OutsideIdentity,
    SessionProvider,
    SessionStore,
)
from masthead.model.workflow import Workflow
from masthead.rules.abilities import Ability
from masthead.rules.actors import Actor, AdminAuth, UserAuth
from masthead.rules.operands import NOW, Ctx, F, Me
from masthead.rules.parser import as_rule
from masthead.rules.roles import Allow, Deny, Role
from masthead.rules.tree import AUTHENTICATED, PUBLIC, Can, HasRole, Rule, Via
from masthead.services.client import Client
from masthead.services.client.cms import Cms
from masthead.services.client.context import Context
from masthead.services.client.reader import Page
from masthead.services.identity.jwt_provider import JwtSessionProvider
from masthead.services.identity.oidc_provider import OidcSessionProvider
from masthead.services.reading.aggregates import Aggregate
from masthead.web.app import create_app

__all__ = [
    "AUTHENTICATED",
    "NOW",
    "PUBLIC",
    "Ability",
    "Access",
    "AccountDisabled",
    "Actor",
    "AdminAuth",
    "AfterRead",
    "Aggregate",
    "Allow",
    "AuthSession",
    "Can",
    "Capabilities",
    "Client",
    "Cms",
    "Collection",
    "Conflict",
    "Context",
    "Ctx",
    "DeclarationError",
    "Deny",
    "DocumentOf",
    "F",
    "Forbidden",
    "Global",
    "HasRole",
    "Hooks",
    "InvalidCredentials",
    "InvalidTransition",
    "JwtSessionProvider",
    "LimitExceeded",
    "Mask",
    "MastheadError",
    "Me",
    "NotFound",
    "OidcSessionProvider",
    "OutsideIdentity",
    "Page",
    "Plugin",
    "Project",
    "RateLimited",
    "ReadMode",
    "Role",
    "Rule",
    "SessionProvider",
    "SessionStore",
    "StartupError",
    "TenantRequired",
    "TokenExpired",
    "Translations",
    "Unauthenticated",
    "Unavailable",
    "UserAuth",
    "ValidationError",
    "Via",
    "View",
    "Workflow",
    "action",
    "as_rule",
    "create_app",
    "fields",
    "render_html",
]
