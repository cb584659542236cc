"""Pictures of the parameter space. Only ``pictures`` needs the plotting part of Sage."""
