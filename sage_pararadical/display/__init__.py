"""Text, LaTeX and plots, from frames and plain rows."""
