"""The predicate tree, its parsers, abilities, roles and actors. No I/O."""
