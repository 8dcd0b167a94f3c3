"""The search index: a table beside each collection's, with the words of its current versions.

Words are extracted once, when a version is saved, and are stored field by field. So a search can
leave out the fields that its caller may not see, whatever the rules were at the time of the save.
"""
