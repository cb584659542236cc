"""Running the strata of an algorithm: here, against the clock, or on an executor.

Long work runs in a forked child, which an interrupt simply kills:

- A computation moves there once it has run for a quarter of a second, or if its first step meets a
  large basis. The step under way starts again.
- A question, printing, and the algebra of a plot start again there on the same signs.
- Each of these moves at once if an ``alarm`` is due within a second.
- ``timeout=``, ``verify()``, Singular's prime decomposition and real ``solutions()`` always fork.

Work moves between two calls to Singular, never during one. So a call that begins in the first
quarter second, and stalls without such a warning, stays in Sage's process. So does a loop over many
short computations. Outside Linux, a child can outlive a Sage that is killed outright.
"""
