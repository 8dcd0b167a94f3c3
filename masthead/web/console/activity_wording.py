"""Describes the entries of the audit log in people's words."""

from typing import Any

from masthead.model.catalog import Catalog
from masthead.services.admin.audit_flags import FLAG_DETAILS
from masthead.services.admin.audit_log import ActivityEntry
from masthead.web.console.templating import humanize

AREAS = {
    "document": "Documents",
    "file": "Uploads",
    "user": "Users",
    "session": "Sign-ins",
    "role": "Roles",
    "tenant": "Tenants",
    "apiKey": "API keys",
    "action": "Custom actions",
}
_ACTIONS = {
    "document.create": "Created",
    "document.update": "Edited",
    "document.duplicate": "Created as a copy",
    "document.restore": "Restored a version",
    "document.copyToLocale": "Copied to a locale",
    "document.changeStatus": "Changed the status",
    "document.unpublish": "Unpublished",
    "document.delete": "Deleted",
    "document.undelete": "Restored from the trash",
    "document.purge": "Deleted permanently",
    "file.upload": "Uploaded a file",
    "session.signIn": "Signed in",
    "session.signOut": "Ended a session",
    "session.refuse": "Failed to sign in",
    "session.replay": "Reused an old session token",
    "user.create": "Created a user",
    "user.signUp": "Signed up",
    "user.link": "Linked an outside account",
    "user.update": "Edited a user",
    "user.setPassword": "Set a password",
    "user.setRoles": "Changed a user's roles",
    "user.leaveTenant": "Left a tenant",
    "user.lookUp": "Tried to change a user's roles",
    "user.delete": "Deleted a user",
    "role.create": "Created a role",
    "role.update": "Edited a role",
    "role.reorder": "Reordered the roles",
    "role.setAbilities": "Changed a role's abilities",
    "role.setPolicies": "Changed a role's policies",
    "role.delete": "Deleted a role",
    "tenant.create": "Created a tenant",
    "tenant.update": "Renamed a tenant",
    "tenant.delete": "Deleted a tenant",
    "tenants.readAcross": "Read across tenants",
    "apiKey.create": "Created an API key",
    "apiKey.revoke": "Revoked an API key",
    "apiKey.delete": "Deleted an API key with its tenant",
    "action.call": "Ran a custom action",
}


def label_of(action: str) -> str:
    """The words for an action such as `user.create`, or for an area such as `user`."""
    return AREAS.get(action) or _ACTIONS.get(action) or humanize(action.replace(".", ": "))


def summary_of(entry: ActivityEntry, catalog: Catalog) -> str:
    """What was done. It is more exact than `label_of` where the entry tells more."""
    if entry.action == "user.update" and "is_enabled" in entry.fields:
        words = {True: "Enabled", False: "Disabled", None: "Enabled or disabled"}
        return f"{words[(entry.details or {}).get('isEnabled')]} a user"
    collection = catalog.collections.get(entry.collection or "")
    if (
        entry.action == "document.delete"
        and collection
        and collection.declared.delete_mode == "soft"
    ):
        return "Moved to the trash"
    return label_of(entry.action)


def fields_of(entry: ActivityEntry) -> list[str]:
    """The labels of the changed fields. A setting of a user or a role has its new value too."""

    def label(name: str) -> str:
        if entry.collection or name not in FLAG_DETAILS:
            return humanize(name)
        value = (entry.details or {}).get(FLAG_DETAILS[name])
        answer = "" if value is None else ": Yes" if value else ": No"
        return humanize(name.removeprefix("is_")) + answer

    return [label(name) for name in entry.fields]


def details_of(entry: ActivityEntry) -> dict[str, Any]:
    """The details that the rest of the row does not show."""
    details = dict(entry.details or {})
    if entry.action == "role.setPolicies" and details:
        # The log has no conditions, so an edited policy is in both lists.
        added, removed, edited = [], list(details["removed"]), []
        for policy in details["added"]:
            if policy in removed:
                removed.remove(policy)
                edited.append(policy)
            else:
                added.append(policy)
        details = {"added": added, "removed": removed, "changed the condition of": edited}
    shown = ("name", *FLAG_DETAILS.values())
    return {key: it for key, it in details.items() if key not in shown and it not in ([], {})}
