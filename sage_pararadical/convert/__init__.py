"""All that knows the caller's types: on the way in, on the way back, and in saved files."""
