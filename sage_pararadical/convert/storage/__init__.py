"""The parts of the saved form, as plain data."""
