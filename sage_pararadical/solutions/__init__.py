"""From bases to solutions: the solved form, and the solutions in the field itself."""
