"""The algorithms of Tanaka's paper, under its numbers.

Algorithm 5 tests whether a locus has a point, so it lies a floor below, in ``points``.
"""
