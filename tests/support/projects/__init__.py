"""Sample projects that the tests run on."""
