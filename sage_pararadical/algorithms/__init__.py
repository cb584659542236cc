"""The algorithms, one to a module. They work on flat rings and know nothing of the caller's."""
