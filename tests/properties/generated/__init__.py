"""Random projects, and random content for them.

To bring a new feature under every test that uses them, add it to `declarations.py`, or to
`conditions.py` if it is a kind of rule. A new kind of field also needs a value in `content.py`.
"""

import os


def project_numbers(default):
    """One test case for each. `MASTHEAD_TEST_PROJECTS` asks for more."""
    return range(int(os.environ.get("MASTHEAD_TEST_PROJECTS", default)))
