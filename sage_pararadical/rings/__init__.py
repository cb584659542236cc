"""The flat ring that stands for ``K[U][X]``, and the elements of its field."""
