"""The one reader: from strings, Sage's objects and SymPy's to statements."""
