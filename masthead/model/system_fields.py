"""The fields that Masthead keeps on every document."""

from masthead.model.fields import DateTime, Decimal, Float, Select, Text, User
from masthead.model.fields.links import Id
from masthead.model.paths import problem_with_path
from masthead.model.workflow import Workflow

ID = Id("id", required=True, description="Stays the same through every version.")
VERSION_ID = Id("version_id", required=True, description="Pass it as `ifVersion` to guard a write.")
CREATED_AT = DateTime("created_at", required=True, description="When it was created.")
UPDATED_AT = DateTime("updated_at", required=True, description="When this version was saved.")
CREATED_BY = User("created_by", description="The id of the user who created it.")
DELETED_AT = DateTime("deleted_at", description="When it went to the trash.")
DELETED_BY = User("deleted_by", description="The id of the user who put it in the trash.")
TENANT = Text("tenant", required=True, description="The slug of its tenant.")
PATH = Text(
    "path",
    required=True,
    unique=True,
    validate=problem_with_path,
    description="Its unique, readable address.",
)
RELEVANCE = Float("_relevance", required=True)
"""How well a document matches a search. Lists sort by it, and no document shows it."""
POSITION = Decimal("_position", required=True)
"""A document's place in a manual order. It is stored and sorts lists, but no caller can read it."""
POSITION_STEP = 10**20
"""The gap between the positions of documents that were added a microsecond apart."""

IN_EVERY_VIEW = (ID, VERSION_ID, CREATED_AT, UPDATED_AT)
ON_EVERY_DOCUMENT = (*IN_EVERY_VIEW, CREATED_BY, DELETED_AT, DELETED_BY)

RESERVED_NAMES = {
    *(field.name for field in (*ON_EVERY_DOCUMENT, TENANT)),
    *("is_latest", "is_live", "can", "and", "or", "not", "is_null"),
}


def status_field(workflow: Workflow) -> Select:
    return Select(
        "status", workflow.statuses, required=True, description="The status of this version."
    )
