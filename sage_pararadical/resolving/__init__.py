"""Statements about named variables, with no field yet: what every input is read into."""
