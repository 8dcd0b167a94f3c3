"""Tasks for the operator of a site: health checks, backups and migrations."""
