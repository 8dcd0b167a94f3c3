"""A wrong setting is named in plain words, without its value."""

import pytest

from masthead import StartupError
from masthead.settings import load_settings


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ({"secret": "abc"}, "MASTHEAD_SECRET: must have at least 32 characters."),
        ({"pool_size": "ten"}, "MASTHEAD_POOL_SIZE: must be a whole number."),
        ({"graphiql": "perhaps"}, "MASTHEAD_GRAPHIQL: must be true or false."),
    ],
)
def test_a_wrong_setting_says_what_it_must_be(setting, message):
    with pytest.raises(StartupError) as refusal:
        load_settings(None, **setting)
    assert str(refusal.value) == message
