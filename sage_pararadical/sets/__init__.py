"""Constructible sets as algebra. Short conditions are solved, and long ones kept as they are."""
