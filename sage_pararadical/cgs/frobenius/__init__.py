"""The method of Tanaka's paper, as steps of the work list and with our shortcuts."""
