"""All of plotting. Only ``pictures`` needs the plotting part of Sage."""
