"""Running the strata of an algorithm: here, against the clock, or on an executor."""
