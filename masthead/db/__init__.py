"""The PostgreSQL layer: connections, tables, rules compiled to SQL, queries and migrations."""
