"""Hermite's and Frobenius's matrices where the characteristic is at most the number of solutions."""

from random import Random

import pytest
from families import finite_family, planted_multiplicities
from oracle import all_points, check, check_over_the_closure, rings
from sage.all import GF

from sage_pararadical import parametric_radical
from sage_pararadical.routes import Route, overruled

# The routes of long families, which small ones do not take by themselves.
LONG = [Route.PLAIN_CONDITIONS, Route.PACKED_PRODUCTS], [Route.SHORT_LEFTOVER]
