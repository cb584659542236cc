"""Flat rings that stand for ``K[U][X]``, and the bridge to Singular, FLINT and PARI."""
