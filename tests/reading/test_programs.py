"""Problems as other programs take them and print them."""

import pytest

from reading.reads import rows

WHOLE = [
    "[2 3 7; 1 -1 1]",
    "[2,3,7;1,-1,1]",
    ">> A = [2 3 7\n        1 -1 1];",
    "A = [2 3 7; ...\n 1 -1 1]; % aug\nrref(A)",
    r"A = [2 3; 1 -1]; b = [7; 1]; x = A\b",
    "A = [2 3; 1 -1];\nb = [7 1]';\nrref([A b])",
    "A=[2 3;1 -1], B=[7;1], X=linsolve(A,B)",
    "A = [2 3; 1 -1]; b = [7; 1];\nx = inv(A)*b",
    "A = [2 3; 1 -1]; b = [7; 1];\nAb = [A, b];\nR = rref(Ab)",
    r"[2 3; 1 -1] \ [7; 1]",
    "A =\n\n     2     3     7\n     1    -1     1\n",
    "ans =\n\n    2.0000    3.0000    7.0000\n    1.0000   -1.0000    1.0000",
    "A =\n 2 3\n 1 -1\n\nb =\n 7\n 1\n",
    ">> A = [2 3 7; 1 -1 1]\n\nA =\n\n 2 3 7\n 1 -1 1\n\n>>",
    "A =\n\n   1.0e+03 *\n\n 0.0020 0.0030 0.0070\n 0.0010 -0.0010 0.0010",
    "A = 2×3\n 2 3 7\n 1 -1 1",
    "syms x y\neqn1 = 2*x + 3*y == 7;\neqn2 = x - y == 1;\nsol = solve([eqn1, eqn2], [x, y]);",
    "syms x y\neqns = [2*x + 3*y == 7, x - y == 1];\n[A,b] = equationsToMatrix(eqns)",
    "A = sym([2 3 7; 1 -1 1])",
    "ans =\n[ 2,  3, 7]\n[ 1, -1, 1]",
    "[R, p] = rref([2 3 7; 1 -1 1])",
    "clc; clear;\nformat rat\nA = [2, 3, 7;\n     1, -1, 1;];\ndisp(rref(A))",
    "{{2,3,7},{1,-1,1}}",
    "RowReduce[{{2, 3, 7}, {1, -1, 1}}] // MatrixForm",
    "m = {{2, 3}, {1, -1}}; b = {7, 1}; LinearSolve[m, b]",
    "LinearSolve[{{2,3},{1,-1}},{7,1}]",
    "Solve[2 x + 3 y == 7 && x - y == 1, {x, y}]",
    "In[1]:= Solve[{2 x + 3 y == 7, x - y == 1}, {x, y}, Reals]",
    "Solve[{2 x + 3 y == 7, x - y == 1}]",
    "{{2,3},{1,-1}}.{x,y} == {7,1}",
    "Solve[{{2,3},{1,-1}}.{x,y} == {7,1}, {x,y}]",
    "Out[3]//MatrixForm= {{2,3,7},{1,-1,1}}",
    "row reduce {{2,3,7},{1,-1,1}}",
    "rref {{2,3,7},{1,-1,1}}",
    "solve {2x+3y=7, x-y=1}",
    "eqns = {2 x + 3 y == 7, x - y == 1};\nSolve[eqns, {x, y}]",
    ("Solve[{2 Subscript[x, 1] + 3 Subscript[x, 2] == 7, Subscript[x, 1] - Subscript[x, 2] == 1}]"),
    r"{2 x + 3 y \[Equal] 7, x - y \[Equal] 1}",
    "{2 x + 3 y \uf431 7, x - y \uf431 1}",
    "A = {{2, 3}, {1, -1}};\nb = {{7}, {1}};",
    "{{2., 3., 7.}, {1., -1., 1.}}",
    "{{2*^0, 3, 7}, {1, -1, 1}}",
    "np.array([[2, 3, 7], [1, -1, 1]])",
    (
        "import numpy as np\nA = np.array([[2, 3], [1, -1]], dtype=float)\nb = "
        "np.array([7, 1])\nx = np.linalg.solve(A, b)\nprint(x)"
    ),
    "array([[ 2.,  3.,  7.],\n       [ 1., -1.,  1.]])",
    "array([[ 2,  3,  7],\n       [ 1, -1,  1]], dtype=int32)",
    "[[ 2.e+00  3.e+00  7.e+00]\n [ 1.e+00 -1.e+00  1.e+00]]",
    "[[ 2  3  7]\n [ 1 -1  1]]",
    "np.matrix('2 3 7; 1 -1 1')",
    'np.mat("2 3 7; 1 -1 1")',
    (
        ">>> A = np.array([[2, 3, 7],\n...               [1, -1, 1]])\n>>> A\narray([[2, "
        "3, 7],\n       [1, -1, 1]])"
    ),
    "A = [\n    [2, 3, 7],  # first\n    [1, -1, 1],\n]",
    "((2, 3, 7), (1, -1, 1))",
    "[(2, 3, 7), (1, -1, 1)]",
    "np.array([2,3,7,1,-1,1]).reshape(2,3)",
    "np.array([2,3,7,1,-1,1]).reshape((2,3))",
    "np.array([[2,1],[3,-1],[7,1]]).T",
    "np.array([[2, 3, 7], [1, -1, 1]], dtype=np.float64)",
    "np.array([[2, 3, 7], [1, -1, 1]], dtype='f')",
    "A = np.array([[2,3],[1,-1]])\nb = np.array([[7],[1]])\nM = np.hstack((A,b))",
    "[[np.int64(2), np.float64(3.0), 7], [1, -1, 1]]",
    '[["2", "3", "7"], ["1", "-1", "1"]]',
    '{"A": [[2, 3], [1, -1]], "b": [7, 1]}',
    "tensor([[2., 3., 7.],\n        [1., -1., 1.]])",
    ('A = np.array([[2,3],[1,-1]])\nb = np.array([7,1])\nprint("Solution:", np.linalg.solve(A,b))'),
    "a = np.array([[2,3],[1,-1]])\nb = np.array([7,1])\nnp.linalg.inv(a) @ b",
    "Matrix([\n[2,  3, 7],\n[1, -1, 1]])",
    "from sympy import *\nM = Matrix([[2,3,7],[1,-1,1]])\nM.rref()",
    "sp.Matrix(2, 3, [2,3,7,1,-1,1]).rref()[0]",
    "x, y = symbols('x y')\nsolve([Eq(2*x + 3*y, 7), Eq(x - y, 1)], (x, y))",
    "linsolve([2*x + 3*y - 7, x - y - 1], x, y)",
    (
        "x, y = sp.symbols('x, y', real=True)\neq1 = sp.Eq(2*x + 3*y, 7)\neq2 = sp.Eq(x - "
        "y, 1)\nsol = sp.solve((eq1, eq2), (x, y))\nprint(sol)"
    ),
    "Eq(2*x + 3*y, 7)\nEq(x - y, 1)",
    "[Eq(2*x + 3*y, 7), Eq(x - y, 1)]",
    "[2  3   7]\n[        ]\n[1  -1  1]",
    "matrix(QQ, [[2,3,7],[1,-1,1]])",
    "sage: A = matrix(QQ, 2, 3, [2,3,7,1,-1,1]); A\n[ 2  3  7]\n[ 1 -1  1]",
    "A = matrix(QQ, 2, [2,3,1,-1])\nb = vector(QQ, [7,1])\nA.augment(b, subdivide=True).rref()",
    "[ 2  3| 7]\n[ 1 -1| 1]",
    "var('x y')\nsolve([2*x+3*y==7, x-y==1], x, y)",
    "A = matrix([[2,3],[1,-1]]); b = vector([7,1]); A.solve_right(b)",
    "A = matrix([[2,3],[1,-1]])\nb = vector([7,1])\nA \\ b",
    "[[2,3,7][1,-1,1]]",
    "[[2 3 7]\n[1 ⁻1 1]]",
    "rref([[2,3,7][1,⁻1,1]])",
    "[[2,3,7][1,-1,1]]→[A]",
    "[A]=[[2,3,7][1,-1,1]]",
    "linSolve({2x+3y=7,x-y=1},{x,y})",
    "solve(2x+3y=7 and x-y=1,{x,y})",
    "solve({2*x+3*y=7, x-y=1}, {x,y});",
    "A := Matrix([[2,3,7],[1,-1,1]]):",
    "A: matrix([2,3,7],[1,-1,1]);",
    "2×3 Matrix{Int64}:\n 2   3  7\n 1  -1  1",
    "A <- matrix(c(2,3,7,1,-1,1), nrow=2, byrow=TRUE)",
    "matrix(c(2,1,3,-1,7,1), nrow=2)",
    "matrix(c(2,1,3,-1,7,1), 2, 3)",
    "rbind(c(2,3,7), c(1,-1,1))",
    "     [,1] [,2] [,3]\n[1,]    2    3    7\n[2,]    1   -1    1",
    "={2,3,7;1,-1,1}",
    "mat(2, 3, 7; 1, -1, 1)",
    '$ mat(delim: "[", augment: #2, 2, 3, 7; 1, -1, 1) $',
    "$ cases(2x + 3y = 7, x - y = 1) $",
    "A = 2 3\n    1 -1\nb = 7 1",
    "A:\n2 3\n1 -1\nb:\n7\n1",
    "A = [2 3; 1 -1]\nb = (7, 1)",
    "A = [[2,3],[1,-1]], b = [7,1]",
    "b = [7,1]\nA = [[2,3],[1,-1]]",
    "Solve Ax = b with A = [2 3; 1 -1] and b = [7; 1]",
    "A = [2 3; 1 -1]\nx = [x; y]\nb = [7; 1]\nAx = b",
    "x(2,1) + y(3,-1) = (7,1)",
    "coefficients = [[2,3],[1,-1]]\nconstants = [7,1]",
    "A = [2 3; 1 -1]\nb = [7,1]^T",
    "A = [2, 3; 1, -1]; B = [7; 1]; C = [A B]; rref(C)",
    "A=[2 3;1 -1];b=[7;1];linsolve(A,b)",
    "A = [ 2 3 7 ; 1 - 1 1 ]",
    "aug = [2 3 7; 1 -1 1];\nfprintf('RREF:\\n');\ndisp(rref(aug))",
    (
        "A = np.array([[2, 3],\n              [1, -1]])\n\nb = np.array([7, 1])\n\nx = "
        'np.linalg.solve(A, b)\nprint(f"x = {x}")'
    ),
    (
        "import sympy as sp\n\nA = sp.Matrix([\n    [2, 3, 7],\n    [1, -1, 1]\n])\n"
        "rref_matrix, pivots = A.rref()\nsp.pprint(rref_matrix)"
    ),
    (
        "from sympy import Matrix, symbols, linsolve\nx, y = symbols('x y')\nA = "
        "Matrix([[2, 3], [1, -1]])\nb = Matrix([7, 1])\nlinsolve((A, b), x, y)"
    ),
    (
        "In [3]: M = Matrix([[2, 3, 7], [1, -1, 1]])\n\nIn [4]: M\nOut[4]: \n⎡2  3   7⎤\n⎢ "
        "       ⎥\n⎣1  -1  1⎦"
    ),
    "[2⋅x + 3⋅y = 7, x - y = 1]",
    "[2*x + 3*y == 7, x - y == 1]",
    "Matrix(QQ, 2, 3, [[2,3,7],[1,-1,1]])",
    "mat = {{2, 3, 7}, {1, -1, 1}};\nMatrixForm[RowReduce[mat]]",
    "RowReduce@{{2,3,7},{1,-1,1}}",
    "( {\n  {2, 3, 7},\n  {1, -1, 1}\n } )",
    "NSolve[{2 x + 3 y == 7, x - y == 1}, {x, y}];",
    "Solve[{2x + 3y == 7, x - y == 1}, {x, y}] // Simplify",
    "[[2,3,7];[1,-1,1]]",
    "[[ 2 3 7 ]\n [ 1 -1 1 ]]",
    "[2,3,7]\n[1,-1,1]",
    "[2,3,7],\n[1,-1,1]",
    "{2,3,7}\n{1,-1,1}",
    "[2,3,7;1,−1,1]→a",
    "matrix([[2., 3., 7.],\n        [1., -1., 1.]])",
    "array([[2, 3, 7],\n       [1, -1, 1]], dtype=object)",
    "A = 2 3 7\n    1 -1 1",
    "a = [2 3; 1 -1]\nb = [7 1]",
    "A = [2 3; 1 -1]\nc = [7; 1]",
    "A = [2 3; 1 -1]\ny = [7; 1]",
    "A = {{2,3},{1,-1}}, b = {7,1}.",
]


@pytest.mark.parametrize("text", WHOLE)
def test_whole_numbers(text):
    assert rows(text) == "2 3 7; 1 -1 1"


FRACTIONS = [
    "[Eq(x/2 + 3*y, 7), x - y == -3/4]",
    "[1/2 3 7; 1 -1 -3/4]",
    "[1//2 3 7; 1 -1 -3//4]",
    "[[Fraction(1, 2), 3, 7], [1, -1, Fraction(-3, 4)]]",
    "Matrix([[S(1)/2, 3, 7], [1, -1, -S(3)/4]])",
    "Matrix([[S.Half, 3, 7], [1, -1, Rational('-3/4')]])",
    "[.5 3 7; 1 -1 -.75]",
    "{{Rational[1,2],3,7},{1,-1,-(3/4)}}",
    "[(1/2) 3 7; 1 (-1) -(3/4)]",
    "[1 / 2, 3, 7; 1, - 1, -3/4]",
]


@pytest.mark.parametrize("text", FRACTIONS)
def test_fractions(text):
    assert rows(text) == "1/2 3 7; 1 -1 -3/4"
