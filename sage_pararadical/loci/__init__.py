"""Locally closed subsets of the parameter space, and their points."""
