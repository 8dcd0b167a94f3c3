"""What a rule grants by naming a built-in role."""

import pytest

from masthead import AUTHENTICATED, PUBLIC, F, HasRole, as_rule
from masthead.rules.describe import describe
from masthead.rules.implicit_grants import grant_condition

EDITOR = HasRole("editor")
ANYONE_IF_READY = "the caller is anyone and ready is True"


@pytest.mark.parametrize(
    ("rule", "condition"),
    [
        (PUBLIC, "always"),
        (EDITOR | PUBLIC, "always"),
        (AUTHENTICATED & F.ready, "never"),
        (~PUBLIC, "never"),
        (F.peers.some(PUBLIC), "never"),
        (EDITOR | (PUBLIC & F.ready), ANYONE_IF_READY),
        (
            PUBLIC & F.ready & ~F.folder.private,
            f"({ANYONE_IF_READY}) and not (for its folder, private is True)",
        ),
        (F.listed & (EDITOR | (PUBLIC & F.ready)), f"({ANYONE_IF_READY}) and listed is True"),
        (PUBLIC & F.ready & False, f"({ANYONE_IF_READY}) and never"),
    ],
)
def test_the_grant_keeps_the_alternatives_that_name_the_role_and_repeats_nothing(rule, condition):
    assert describe(grant_condition(PUBLIC, as_rule(rule))) == condition
