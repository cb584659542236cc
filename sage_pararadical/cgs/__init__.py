"""The steps that find cases and their bases, a folder to a method; and the merging of cases."""
