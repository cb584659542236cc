"""Loci, regions and constructible sets of parameters; finding and counting their points."""
