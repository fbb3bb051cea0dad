"""Roots, i, π and parameters, on SymPy's domains. Only a problem that has them imports this.

A scalar is a quotient of polynomials in the parameters and π. Their coefficients lie in a field:
the rationals with the problem's roots adjoined, or the residues modulo a prime. As π satisfies
no polynomial equation over such a field, the test for zero is exact.
"""
