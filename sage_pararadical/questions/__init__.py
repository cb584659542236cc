"""What is asked of finished cases: the sets where something holds, ranks, and what to draw."""
