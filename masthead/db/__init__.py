"""PostgreSQL: tables, predicates as SQL, repositories and migrations."""
