"""Parameter spaces: finding, listing and counting the points of a locus."""
