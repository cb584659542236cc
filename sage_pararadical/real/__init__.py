"""Real solutions: cylindrical cells in the parameters, and an exact count at one point of each."""
