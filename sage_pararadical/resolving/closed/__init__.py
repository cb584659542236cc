"""The back end of ``resolve`` for algebraically closed fields."""
