"""The algorithms, a folder to a method. They know only flat rings."""
