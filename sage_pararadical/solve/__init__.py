"""What is asked of finished cases: loci, ranks, solved forms, branches and counts."""
