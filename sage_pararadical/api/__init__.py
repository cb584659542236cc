"""The public functions and objects, thin and documented for users."""
