"""Locally closed subsets of the parameter space, as algebra: ideals and what they exclude."""
