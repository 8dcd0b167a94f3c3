"""Tasks for whoever runs a site: health checks, backups and migrations."""
