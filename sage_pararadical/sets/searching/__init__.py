"""Finding the points of a locus, over ``F_q`` and over the algebraic closure."""
