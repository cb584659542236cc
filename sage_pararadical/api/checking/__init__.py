"""The check of a system, and the truths that it compares with."""
