"""All of plotting. Only ``pictures`` and ``palettes`` need the plotting part of Sage."""
