"""The objects that users get back: their questions, printing, plotting and saved form."""
