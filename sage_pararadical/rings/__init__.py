"""Flat polynomial rings that stand for ``K[U][X]``, and the way to and from the caller's rings."""
