"""The Jacobian method: the radical of the generic fibre, and where it specialises."""
