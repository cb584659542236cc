"""The primes at which an answer of characteristic 0 may fail: a proof of it over the integers."""
