"""Problems in LaTeX."""

import pytest

from reading.reads import rows

WHOLE = [
    r"\begin{align} 2x+3y&=7 \label{a}\\ x-y&=1 \nonumber \end{align}",
    r"\begin{eqnarray*} 2x+3y&=&7\\ x-y&=&1 \end{eqnarray*}",
    r"\[\left\{\begin{aligned} 2x+3y&=7,\\ x-y&=1.\end{aligned}\right.\]",
    r"\begin{alignat*}{3} 2x &{}+{}& 3y &{}={}& 7\\ x &{}-{}& y &{}={}& 1\end{alignat*}",
    r"\(\begin{alignedat}{2}2x&+{}&3y&=7\\x&-{}&y&=1\end{alignedat}\)",
    (
        "\\begin{equation}\n\\begin{split}\n2x+3y&=7\\\\\nx-y&=1\n\\end{split}\n\\tag{1}\n"
        r"\end{equation}"
    ),
    r"\begin{dcases}2x+3y=7 & (1)\\x-y=1 & (2)\end{dcases}",
    r"\begin{cases}2x+3y=7, & \text{(i)}\\x-y=1, & \text{(ii)}\end{cases}",
    r"\left\{\begin{array}{rcrcr}2x&+&3y&=&7\\x&-&y&=&1\end{array}\right.",
    r"\left.\begin{matrix}2x+3y=7\\x-y=1\end{matrix}\right\}",
    r"\left\lbrace\begin{array}{@{}l@{}}2x+3y=7\cr x-y=1\end{array}\right.",
    r"\begin{gather*}2x+3y=7\\x-y=1\end{gather*}",
    r"\systeme{2x+3y=7, x-y=1}",
    r"\systeme[xy]{2x+3y=7, x-y=1}",
    r"\systeme*{2x+3y=7, x-y=1}",
    r"\spalignsys{2x + 3y = 7; x - y = 1}",
    "$$2x+3y=7$$\n$$x-y=1$$",
    "$2x+3y=7$\n$x-y=1$",
    "$2x+3y=7$ and $x-y=1$",
    "$2x+3y=7$, $x-y=1$.",
    "$2x+3y=7$ $x-y=1$",
    "Solve the system $2x+3y=7$ and $x-y=1$ by elimination.",
    r"\[2x+3y=7 \qquad\text{and}\qquad x-y=1\]",
    r"2x+3y=7 \\ x-y=1",
    r"2x+3y&=7\\x-y&=1",
    r"$2x+3y=7,\ x-y=1$",
    r"$2x+3y=7;\; x-y=1$",
    r"\begin{align*}2x+3y&=7 & x-y&=1\end{align*}",
    r"\begin{align*}2x+3y&=7 && \text{(supply)}\\ x-y&=1 && \text{(demand)}\end{align*}",
    (
        r"\begin{align*}2x+3y&=7 \tag{A}\\[4pt] \phantom{2}x-\hphantom{3}y&=1 \tag*{B}\\ "
        r"\end{align*}"
    ),
    (
        r"\begin{aligned}2\cdot x+3\times y&=\boxed{7}\\ \textcolor{red}{x}-{\color{blue}y}"
        r"&=\mathbf{1}\end{aligned}"
    ),
    r"\begin{aligned}2\alpha+3\beta&=7\\ \alpha-\beta&=1\end{aligned}",
    r"\begin{aligned}2\lambda_1+3\lambda_2&=7\\ \lambda_{1}-\lambda_{2}&=1\end{aligned}",
    r"\begin{aligned}2{x}_{1}+3{{x}_{2}}&=7\\ x_1-x_2&=1\end{aligned}",
    r"\begin{aligned}2x_{\text{a}}+3x_{\mathrm{b}}&=7\\ x_a-x_b&=1\end{aligned}",
    r"\begin{aligned}2\,\text{cats}+3\,\text{dogs}&=7\\ \text{cats}-\text{dogs}&=1\end{aligned}",
    r"\begin{aligned}2\left(x+y\right)+y&=7\\ \bigl(x-y\bigr)&=1\end{aligned}",
    "\\begin{align*}\n2x+3y&=7 % first\n\\\\\nx-y&=1% second\n\\end{align*}",
    "\\begin{align*}\n2x+3y&=7 \\\nx-y&=1\n\\end{align*}",
    r"\\begin{cases}2x+3y=7\\\\x-y=1\\end{cases}",
    r"\begin{aligned}2x+3y&amp;=7\\x-y&amp;=1\end{aligned}",
    (
        r"{\displaystyle {\begin{alignedat}{7}2x&&\;+\;&&3y&&\;=\;&&7&\\x&&\;-\;&&y&&\;=\;&"
        r"&1&\end{alignedat}}}"
    ),
    r"<math>\begin{cases}2x+3y=7\\x-y=1\end{cases}</math>",
    r"[latex]\begin{array}{l}2x+3y=7\hfill \\ \text{ }x-y=1\hfill \end{array}[/latex]",
    "[tex]2x+3y=7[/tex]\n[tex]x-y=1[/tex]",
    "```math\n\\begin{cases}2x+3y=7\\\\x-y=1\\end{cases}\n```",
    (
        "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n"
        "\\section*{Homework 1}\nSolve the following system.\n\\begin{align*}\n2x+3y&"
        "=7\\\\\nx-y&=1\n\\end{align*}\n\\end{document}"
    ),
    "\\item Solve\n\\[\\begin{cases}2x+3y=7\\\\x-y=1\\end{cases}\\]",
    "\\begin{enumerate}\n\\item[(a)] $2x+3y=7$\n\\item[(b)] $x-y=1$\n\\end{enumerate}",
    "\\begin{exercise}[Easy]\nSolve \\[2x+3y=7,\\quad x-y=1.\\]\n\\end{exercise}",
    r"\begin{linsys}{2} 2x &+ &3y &= &7 \\ x &- &y &= &1\end{linsys}",
    r"\begin{IEEEeqnarray}{rCl}2x+3y&=&7\\x-y&=&1\end{IEEEeqnarray}",
    r"\begin{empheq}[left=\empheqlbrace]{align}2x+3y&=7\\x-y&=1\end{empheq}",
    r"\begin{numcases}{}2x+3y=7\\x-y=1\end{numcases}",
    r"(S):\begin{cases}2x+3y=7\\x-y=1\end{cases}",
    r"(S)\quad\left\{\begin{array}{ll}2x+3y=7&L_1\\x-y=1&L_2\end{array}\right.",
    r"\left\{\eqalign{2x+3y&=7\cr x-y&=1}\right.",
    r"\begin{cases}2x+3y=7\quad(1)\\x-y=1\quad(2)\end{cases}",
    r"\begin{cases}2x+3y=7\cdots(1)\\x-y=1\cdots(2)\end{cases}",
    r"\begin{flalign*}&2x+3y=7&\\&x-y=1&\end{flalign*}",
    r"\begin{array}{r}2x+3y=7\\x-y=1\\\hline\end{array}",
    r"\begin{cases}2x+3y=7\\x-y=1\end{cases}\,.",
    r"\begin{cases}2x+3y=7\\x-y=1\end{cases}\qquad(1)",
    r"\Bigg\{\begin{matrix}2x+3y=7\\x-y=1\end{matrix}",
    r"\begin{aligned}2x+3y&=7\\x\,{-}\,y&=1\end{aligned}",
    r"\begin{aligned}2x+3y&=\$7\\x-y&=\$1\end{aligned}",
    r"\begin{pmatrix}2&3&7\\1&-1&1\end{pmatrix}",
    r"\begin{bmatrix*}[r]2&3&7\\1&-1&1\end{bmatrix*}",
    r"\begin{bmatrix}[cc|c]2&3&7\\1&-1&1\end{bmatrix}",
    r"\left(\begin{smallmatrix}2&3&7\\1&-1&1\end{smallmatrix}\right)",
    r"\begin{Bmatrix}2&3&7\\1&-1&1\end{Bmatrix}",
    r"\left(\!\!\begin{array}{*{2}{r}|r}2&3&7\\1&-1&1\end{array}\!\!\right)",
    r"\begin{bmatrix}2&3&|&7\\1&-1&|&1\end{bmatrix}",
    r"\begin{bmatrix}2&3&\vdots&7\\1&-1&\vdots&1\end{bmatrix}",
    r"\begin{bmatrix}2&3&\big|&7\\1&-1&\big|&1\end{bmatrix}",
    r"\begin{bmatrix}2&3&:&7\\1&-1&:&1\end{bmatrix}",
    (
        r"\left[\begin{matrix}2&3\\1&-1\end{matrix}\;\middle|\;\begin{matrix}"
        r"7\\1\end{matrix}\right]"
    ),
    (
        r"\left[\begin{matrix}2&3\\1&-1\end{matrix}\left|\,\begin{matrix}7\\1\end{matrix}"
        r"\right.\right]"
    ),
    (
        r"\left(\left.\begin{array}{cc}2&3\\1&-1\end{array}\right|\begin{array}{c}"
        r"7\\1\end{array}\right)"
    ),
    r"[A|b]=\left[\begin{array}{cc|c}2&3&7\\1&-1&1\end{array}\right]",
    r"[A\mid\mathbf b]=\left[\begin{array}{cc:c}2&3&7\\1&-1&1\end{array}\right].",
    r"\tilde{A}=\begin{pmatrix}2&3&7\\1&-1&1\end{pmatrix}",
    r"\begin{amatrix}{2}2&3&7\\1&-1&1\end{amatrix}",
    r"\begin{bNiceArray}{cc|c}[margin]2&3&7\\1&-1&1\end{bNiceArray}",
    r"\pmatrix{2&3&7\cr1&-1&1\cr}",
    r"\spalignaugmat{2 3 7; 1 -1 1}",
    (
        r"\begin{bmatrix}2&3\\1&-1\end{bmatrix}\begin{bmatrix}x\\y\end{bmatrix}"
        r"=\begin{bmatrix}7\\1\end{bmatrix}"
    ),
    r"\begin{pmatrix}2&3\\1&-1\end{pmatrix}\cdot\vec{x}=\begin{pmatrix}7\\1\end{pmatrix}",
    (
        r"x\begin{bmatrix}2\\1\end{bmatrix}+y\begin{bmatrix}3\\-1\end{bmatrix}"
        r"=\begin{bmatrix}7\\1\end{bmatrix}"
    ),
    r"A=\begin{bmatrix}2&3\\1&-1\end{bmatrix},\quad\mathbf{b}=\begin{bmatrix}7\\1\end{bmatrix}",
    (
        r"Solve $A\mathbf{x}=\mathbf{b}$, where $A=\begin{bmatrix}2&3\\1&-1\end{bmatrix}$ "
        r"and $\mathbf{b}=\begin{bmatrix}7\\1\end{bmatrix}$."
    ),
    (
        r"Let \[A=\begin{bmatrix}2&3\\1&-1\end{bmatrix}\quad\text{and}\quad\vec "
        r"b=\begin{bmatrix}7&1\end{bmatrix}^T.\]"
    ),
    (
        r"\begin{align*}A&=\begin{bmatrix}2&3\\1&-1\end{bmatrix}\\ b&=\begin{bmatrix}"
        r"7\\1\end{bmatrix}\end{align*}"
    ),
    r"\begin{bmatrix}\phantom{-}2&\ \ 3&~7\\1&{-1}&1\end{bmatrix}",
    r"\begin{bmatrix}2&3&7\\1&- 1&1\\[2pt]\end{bmatrix}",
    r"\begin{tabular}{|c|c|c|}\hline $x$&$y$&rhs\\\hline 2&3&7\\1&$-1$&1\\\hline\end{tabular}",
    r"\begin{array}{cc|c}x&y&\\\hline2&3&7\\1&-1&1\end{array}",
    "2 & 3 & 7 \\\\\n1 & -1 & 1",
    r"\left[ {\begin{array}{*{20}{c}}2&3&7\\1&{ - 1}&1\end{array}} \right]",
    r"\left[ \begin {array}{ccc} 2&3&7\\ \noalign{\medskip}1&-1&1\end {array} \right]",
    (
        r"\begin{bmatrix}\cellcolor{yellow}2&\fbox{$3$}&7\\\color[rgb]{1,0,0}1&"
        r"\colorbox{red}{$-1$}&\red{1}\end{bmatrix}"
    ),
    r"\begin{vmatrix}2&3&7\\1&-1&1\end{vmatrix}",
    r"\begin{bmatrix}2&3&7\\1&\text{-}1&1\end{bmatrix}_{2\times3}",
    r"\begin{equation}\label{eq:1}M=\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}\end{equation}",
    r"\renewcommand{\arraystretch}{1.5}\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}",
    r"\def\arraystretch{1.5}\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}",
    r"A=\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}\in\mathbb{R}^{2\times3}",
    r"\begin{gmatrix}[p]2&3&7\\1&-1&1\end{gmatrix}",
    r"\left[\begin{array}{rr@{\quad}|r}2&3&7\\1&-1&1\end{array}\right]",
    r"\begin{cases}2x+3y=7\\x-y=1\end{cases}\quad x,y\in\mathbb{R}",
    (
        r"\begin{alignedat}{8} \text{K:} & \thinspace & 2x_1 & {}+{} & 3x_2 & {}={} & 7 \\ "
        r"\text{Mn:} & \thinspace & x_1 & {}-{} & x_2 & {}={} & 1 \end{alignedat}"
    ),
    "```{math}\n\\begin{pmatrix}2&3&7\\\\1&-1&1\\end{pmatrix}\n```",
    (
        "$$\\begin{array} {r c r}\n 2x\\_1 + 3x\\_2 & = & 7 \\\\\\\\\n x\\_1 - x\\_2 & = & "
        "1 \\\\[0.5em]\n\\end{array}$$"
    ),
    (
        r"\left(\begin{matrix} 2&3\\1&-1 \end{matrix}\right\|\,\left.\begin{matrix} 7\\1 "
        r"\end{matrix}\right)."
    ),
    r"$$[A\,|\,\mathbf{b}]=\left[\begin{matrix}2 & 3 & 7\\1 & -1 & 1\end{matrix}\right].$$",
    r"\left \{ \begin{array}{rrrrr} 2x&+&3y & = & 7\ \\ x& - & y & = & 1. \end{array}\right.",
    ".. math::\n\n  2x + 3y &= 7 \\\\\n  x - y &= 1",
    r"Solve the $2\times 2$ system \[2x+3y=7\] \[x-y=1\] for $x$ and $y$.",
    r"Let $A=\begin{pmatrix}2&3&7\\1&-1&1\end{pmatrix}$. Find the RREF of $A$.",
    (
        r"Row reduce the augmented matrix $[A\mid b]$ below. $$\begin{pmatrix}2&3&7\\1&-1&"
        r"1\end{pmatrix}$$"
    ),
    "Find all $(x,y)\\in\\mathbb{R}^2$ with\n$$2x+3y=7,\\quad x-y=1.$$",
    r"\textbf{Exercise 3.} Solve \begin{align*}2x+3y&=7\\x-y&=1\end{align*}",
    "\\question[5] Solve\n\\begin{align*}2x+3y&=7\\\\x-y&=1\\end{align*}",
    (
        "\\noindent\\textit{(5 pts)} Solve by Gau\\ss{} elimination:\n\\begin{align*}2x+3y&"
        r"=7\\x-y&=1\end{align*}"
    ),
    (
        "\\documentclass{article}\n\\newcommand{\\v}[1]{\\mathbf{#1}}\n\\newenvironment{am}"
        "[1]{\\left(\\begin{array}{#1}}{\\end{array}\\right)}\n\\title{HW}\\author{Me}\n"
        "\\begin{document}\\maketitle\n\\[\\begin{bmatrix}2&3&7\\\\1&-1&1\\end{bmatrix}"
        "\\]\n\\end{document}"
    ),
    r"\begin{align*}2x+3y&=7\\ \intertext{and} x-y&=1\end{align*}",
    r"\begin{array}{l}2x+3y=7\\x-y=1\end{array}\Bigg\}",
    r"\begin{rcases}2x+3y=7\\x-y=1\end{rcases}",
    r"\begin{array}{rcl}2x+3y&\!\!\!=\!\!\!&7\\x-y&=&\hphantom{-}1\end{array}",
    r"\begin{align*}2x+3y&=7&&(E_1)\\x-y&=1&&(E_2)\end{align*}",
    r"\begin{align*}E_1:&& 2x+3y&=7\\E_2:&& x-y&=1\end{align*}",
    r"\begin{align*}(1)\quad 2x+3y&=7\\(2)\quad x-y&=1\end{align*}",
    r"\begin{array}{lrl}\mathrm{I}&2x+3y&=7\\\mathrm{II}&x-y&=1\end{array}",
    r"\begin{vmatrix}2x+3y=7\\x-y=1\end{vmatrix}",
    r"\left|\begin{array}{c}2x+3y=7\\x-y=1\end{array}\right|",
    r"\begin{bmatrix}2x+3y\\x-y\end{bmatrix}=\begin{bmatrix}7\\1\end{bmatrix}",
    r"\left[\begin{array}{@{}cc|c@{}}2&3&7\\\hline1&\llap{-}1&1\end{array}\right]",
    (
        r"\begin{bmatrix}{\color{red}{2}}&\mathbf 3&\underline{7}\\\boxed{\mathbf{1}}&"
        r"\mathord{-}1&\mathmakebox[1em]{1}\end{bmatrix}"
    ),
    r"\mathbf{A}=\begin{bmatrix}2&3\\1&-1\end{bmatrix},\ \boldsymbol{b}=\binom{7}{1}",
    r"A_1=\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}",
    r"A'=\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}",
    r"A^*=\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}",
    r"(A|b)=\left(\begin{array}{cc|c}2&3&7\\1&-1&1\end{array}\right)",
    (
        r"\left[\begin{array}{c|c}A&b\end{array}\right]=\left[\begin{array}{cc|c}2&3&7\\1&"
        r"-1&1\end{array}\right]"
    ),
    r"[A\ b]=\begin{bmatrix}2&3&7\\1&-1&1\end{bmatrix}",
    r"\begin{aligned}2\,x+3\:y&=7\\x\;-\hspace{1em}y&=\hspace*{2pt}1\mbox{.}\end{aligned}",
    r"\begin{aligned}2x+3y&=7\\x\textendash y&=1\end{aligned}",
    r"\begin{align*}2x+3y \amp= 7\\ x-y\amp=1\end{align*}",
    r"\begin{aligned}\left(2\right)x+\left(3\right)y&=7\\x+\left(-1\right)y&=1\end{aligned}",
    r"\begin{bmatrix}2&3&7\\1&\minus1&1\end{bmatrix}",
    r"\begin{bmatrix} 2 & 3 & 7 \newline 1 & -1 & 1 \end{bmatrix}",
    r"\begin{aligned}2x+3y&=7\\x-y&=1\end{aligned}\text{,}",
    r"\begin{cases}2x+3y=7\\x-y=1\end{cases}\text{ for } x,y",
    r"\begin{cases}2x+3y=7 \text{ and}\\x-y=1\end{cases}",
    r"\begin{cases}2x+3y=7\\x-y=1\end{cases}\eqno(1)",
    "2 3 7 \\\\\n1 -1 1",
]


@pytest.mark.parametrize("text", WHOLE)
def test_whole_numbers(text):
    assert rows(text) == "2 3 7; 1 -1 1"


FRACTIONS = [
    r"\frac12x+3y=7\\x-y=-\frac34",
    r"\frac{x}{2}+3y=7\\x-y=\frac{-3}{4}",
    r"\dfrac{1}{2}\,x+3y=7\\x-y=-\tfrac 3 4",
    r"{1\over2}x+3y=7\\x-y=-{3\over 4}",
    r"\nicefrac{1}{2}x+3y=7\\x-y=-\sfrac34",
    r"0{,}5x+3y=7\\x-y=-0{,}75",
    r"\frac{x+6y}{2}=7\\x-y=-\cfrac{3}{4}",
    r"\frac x2+3y=7\\x-y=\frac3{-4}",
    r"\begin{bmatrix}0{,}5&3&7\\1&-1&-0,75\end{bmatrix}",
    r"2^{-1}x+3y=7\\x-y=-7.5\times10^{-1}",
    r"\frac{1}{2}\begin{bmatrix}1&6&14\\2&-2&-1.5\end{bmatrix}",
]


@pytest.mark.parametrize("text", FRACTIONS)
def test_fractions(text):
    assert rows(text) == "1/2 3 7; 1 -1 -3/4"


OTHERS = [
    (r"2\frac{1}{2}x+y=3", "5/2 1 3"),
    (r"x+y=12\,000", "1 1 12000"),
    (r"x+y=12{,}000\\0.05x+y=2", "1 1 12000; 1/20 1 2"),
    (r"x_1+2x_2=3 \quad", "1 2 3"),
    (r"\begin{aligned}- x+y&=2\\- 2x+y&=4\end{aligned}", "-1 1 2; -2 1 4"),
    ("2^3x=1", "8 1"),
    (r"x+y=2 \quad -2x+y=4", "1 1 2; -2 1 4"),
    (r"x+y=2 \quad - 2x+y=4", "1 1 2; -2 1 4"),
    ("$x+y=2$ $-2x+y=4$", "1 1 2; -2 1 4"),
]


@pytest.mark.parametrize(("text", "expected"), OTHERS)
def test_others(text, expected):
    assert rows(text) == expected
