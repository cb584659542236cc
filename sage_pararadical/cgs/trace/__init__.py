"""Finite fibres by Hermite's trace form, with no elimination: ``algorithm="trace"``."""
