"""From the arguments of a call to a flat problem: its rings, polynomials and domain."""
