"""What every other service builds on: the process, the request, and their caches."""
