"""All that knows the caller's types: rings, fields, orders and points, and the way back."""
