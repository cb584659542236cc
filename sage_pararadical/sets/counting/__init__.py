"""Counting the points of a locus over ``F_q``."""
