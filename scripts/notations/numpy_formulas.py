"""Formulas in Python, and the values that numpy gives them."""
import math
import textwrap
import warnings

import numpy as np

from grammar import Grammar

# s is a number, v a vector of three, m a matrix of three by three, and a any array. t and b are a truth and a vector
# of them, l is a list, p what a condition picks, and L a round value on which a step may fall either way.
GRAMMAR = Grammar(
    leaves={
        "s": "x[0]  x[1]  x[2]  x[-1]  x[-3]  0  1  2  -3  0.5  2.5  -1.5  len(x)",
        "v": """x  x  x  x[::-1]  np.array([1, -2, 3])  np.array([0.5, 0, 2])  np.arange(3)  np.ones(3)
            np.sqrt(x*np.abs(x))  np.linspace(-1, 2, 3)""",
        "m": "np.array([[1, 2, 0], [-3, 4, 1], [2, 5, -1]])  np.array([x, x*x, x[::-1]])  (np.ones((3, 1))*x)",
        "b": "(x > 0)  (x > 1)  (x <= x[0])  np.array([True, False, True])",
        "t": "(x[0] > 0)  (x[1] < x[2])  True  False",
        "l": "[x[0], 2]  [1, x[2], x[1]]  list(x)  [x[1]]  x.tolist()",
        "i": "0  1  2  -1  -2",
        "k": "0  1  -1  -2",
        "S": "1:  :2  :-1  ::2  ::-1  -2:  1:2  2:0:-1  :9  :  1:1",
        "o": "+  -  *",
        "c": "<  <=  >  >=  ==  !=",
        "u": "+=  -=  *=",
        "r": "sum  prod  min  max  amin  amax  any  all",
        "e": "np.minimum  np.maximum  np.fmin  np.fmax",
        "f": "np.abs  np.sign  np.floor  np.ceil  np.trunc  np.round  np.rint  np.fix  np.square  abs  np.fabs  -",
        "F": """sin  cos  tan  arcsin  arccos  arctan  sinh  cosh  tanh  arcsinh  arccosh  arctanh  exp  exp2  expm1
            log  log2  log10  log1p  sqrt  cbrt  radians  degrees  deg2rad  rad2deg""",
        "j": "np.floor  np.ceil  int  math.floor  np.trunc",
        "n": "2  3  4  5  7  10",
        "w": "1  2  3  6  9  12  x[2]  (x[2] + 2)  -x[2]  -3",
        "d": "0.1  0.2  0.3  -0.1  0.7  2  -3  0.25  (x[2]/10)",
    },
    branches={
        "s": """({s} {o} {s})  {s} {o} {s}  -{s}**2  {f}({s})  {v}[{i}]  {m}[{i}, {i}]  {m}[{i}][{i}]  np.{r}({a})
            np.{r}({p})  np.{r}({v}, {k})  {m}.sum()  {v}.max()  sum({v})  sum({b})  sum({l})  sum({v}, {s})  len({a})
            len({p})  np.size({a})  np.size({m}[:2], {k})  np.shape({a})[{k}]  ({v} @ {v})  np.dot({v}, {v})
            np.dot({b}, {b})  np.inner({v}, {v})  min({s}, {s})  max({s}, {s}, {s})  max({v})  min({p})  {e}({s}, {s})
            ({s} or {s})  ({s} and {s})  ({t} and {s} or {s})  ({s} if {t} else {s})  ({s} if {s} else {s})  {t}
            ({t} + {t})  ({t} * {s})  ({s} % {n})  ({s} // -{n})  np.fmod({s}, {n})  int({s})  float({t})  round({s})
            np.polyval({v}, {s})  math.fsum({v})  math.prod({l})  np.clip({s}, -1, x[{i}])  np.linalg.norm({v}, 1)
            np.linalg.norm({v}, np.inf)  sum(i*q for i, q in enumerate({v}))  sum(p*q for p, q in zip({v}, {l}))
            (len(x) & {n})  (len(x) | {n})  ~len(x)  np.nan  {j}({L})  ({L} {c} {j}({L}))  sum(map(abs, {v}))
            np.sum({v} if {t} else {s})  np.array([{s}]).item()""",
        "L": """np.log10(10.0**{w})  np.log2(2.0**{w})  math.log10(1000)  np.log10(1e{n})  (np.log10(1e{n}*1000) / 3)
            np.log2({n}**2)  ({n}.0**{w})  (({n}**3)**(1/3))  (({n}**2)**1.5)  np.cbrt({n}**3)  np.exp2({w})
            (np.log10(1e-{n}) + 1)  np.hypot(3*{n}, 4*{n})  np.power({n}.0, x[2])  ({w} // {d})  (0.{n} // {d})""",
        "t": """({s} {c} {s})  ({s} {c} {s} {c} {s})  (not {s})  ({t} and {t})  ({t} or {t})  ({t} & {t})  ({t} | {t})
            ({t} | {t} and {t})  (not {t} & {t})  ({t} & {t} == {t})  any({v})  all({v})  np.any({v}[:1])  {b}[{i}]
            np.logical_or({s}, {s})  ({l} == {l})""",
        "b": """({v} {c} {s})  ({v} {c} {v})  ({b} + {b})  ({b} * {b})  ({b} & {b})  ({b} | {b})  (~{b})  ({b} + {t})
            np.logical_and({v}, {v})  np.logical_not({v})  np.any({m}, axis={k})  np.abs({b})  {e}({b}, {b})
            np.where({b}, {b}, {b})  np.roll({b}, 1)  np.ones_like({b})""",
        "v": """({v} {o} {v})  ({v} {o} {s})  ({s} {o} {v})  ({v} / 4)  ({v}**2)  {f}({v})  {e}({v}, {v})
            {e}({s}, {v})  np.where({b}, {v}, {s})  np.where({v}, {s}, {v})  np.where({t}, {s}, {v})  ({b} + {v})
            ({b} * {s})  (1*{b} + {b})  np.cumsum({v})  np.cumsum({b})  np.cumprod({v})  np.flip({v})
            np.roll({v}, {i})  np.clip({v}, x[{i}], {i})  ({m} @ {v})  ({v} @ {m})  {m}.dot({v})  np.inner({m}, {v})
            np.inner({v}, {m})  {m}[{i}]  {m}[:, {i}]  {m}[{i}, :]  np.{r}({m}, axis={k})  {m}.sum({k})  sum({m})
            {v}[[2, 0, 0]]  np.array([{s}, {s}, {s}])  np.array({b}, dtype=float)  np.zeros_like({v})  ({v} % {n})
            ({v} // {n})  np.array([q {o} {s} for q in {v}])  np.array([round(q) for q in {v}])
            np.array([i for i, q in enumerate(x)])  np.append({v}[:2], {s})  np.concatenate(({v}[1:], {v}[:1]))
            np.hstack([{s}, {v}[1:]])  {v}.T  {v}.copy()  np.squeeze({m}[:, :1])  {m}[[0, 1, 2], [2, 0, 1]]
            np.polyval({l}, {v})  (np.array({b}, dtype=float) + {b})  np.array(list(reversed({v})))""",
        "m": """({m} {o} {m})  ({m} {o} {v})  ({v} {o} {m})  ({m} {o} {s})  {m}.T  np.transpose({m})  ({m} @ {m})
            np.inner({m}, {m})  np.matmul({m}, {m})  {f}({m})  ({m}[:, :1] {o} {v})  ({m}[:1] {o} {m}[:, 1:2])
            np.where({b}, {m}, {v})  np.where({m} > {s}, {v}, {s})  np.array([{v}, {v}, {v}])  {e}({m}, {v})  {m}[::-1]
            (np.zeros((3, 1)) + {v})  (np.array([{v}]).T {o} {v})  (({m} > 0) + ({m} > {v}))  {m}[:, [1, 1, 0]]""",
        "a": """{v}  {v}  {m}  {b}  {v}[{S}]  {m}[{S}]  {m}[{S}, {S}]  {m}[{i}, {S}]  np.diff({v})  np.diff({b})
            np.array({l})  {m}.ravel()  {m}[:2].flatten()  ({m}[:2] @ {m})  np.sum({m}[:2], axis={k})
            (np.ones((1, 3)) * {v})  (np.ones((2, 1)) * {s})  (np.copy({l}) * 2)  (np.transpose({l}) * 2)
            np.append({m}, {v})  np.concatenate(({v}, {v}), 0)  np.arange({i}, {n}, 0.5)  np.dot({m}[:, :1], {n})
            {v}[[True, False, True]]  np.inner({m}[:2], {m})  np.flip({m})  np.cumsum({m})  np.roll({m}, 1)""",
        "l": """({l} + {l})  ({l} * 2)  [{s}, {s}]  {l}[{S}]  list({v})  [q*q for q in {v}]  {l}.copy()
            [{s} for i in range({i}, 2)]  ({l} if {t} else {l})""",
        "p": """{v}[{b}]  ({v}[{b}] * {s})  [q for q in {v} if q {c} {s}]  ([q for q in x if q > 0] + {l})  {m}[{b}]
            {m}[{m} > 0]  {f}({v}[{b}])  {m}[{b}, {i}]""",
        "R": """np.sum(np.{F}({v} / 4))  np.{F}({s} / 4)  np.sum(np.{F}({b}))  np.mean({a})  np.average({v})
            np.std({a})  np.var({v}, ddof=1)  np.mean({p})  np.std({m}, axis={k})[{i}]  np.mean({m}, {k})[{i}]
            np.linalg.norm({a})  np.linalg.norm({v}, 3)  np.linalg.norm({m}, axis={k})[{i}]  np.arctan2({s} + 0.1, {s})
            np.hypot({s}, {s})  np.power({s} + 0.0, {s})  {s} / {s}  math.log({s}, {n})  np.round({s} / 7, {k})
            math.erf({s} / 2)  math.erfc({s})  {w} % {d}  np.mod(0.{n}, {d})  math.fmod({w}, {d})
            np.sum(np.linspace(0, 1, {n}))""",
        # Statements, which leave their result in r.
        "B": """r = {a}  r = {a}  r = {v}  r = {m}  r = {s}  r = {s}  r = {s}  r = {l}  r = {R}  r = {R}  r = {R}
            r = {v}¶{U}  r = {v}¶{U}¶{U}  r = {v} * 1.0¶{U}  r = {v} * 1.0¶{U}¶{U}  r = {m} * 1.0¶{U}  r = {l}¶{V}
            r = {a}  r = {b}  r = {m}  r = {s}  r = {R}  {C}  {C}  {C}
            r = 0¶for i in range(len(x)):¶→if x[i] {c} {s}:¶→→r {u} {s}¶→else:¶→→r = r + i
            p, q, r = {v}¶p, r = r, p + q  r = {s}¶i = 0¶while i < 3:¶→r {u} x[i]¶→i += 1
            r = {v}¶if {s}:¶→r = {v}¶elif {t}:¶→r = {s}  y = {b}¶r = {v} * 1.0¶r[y] {u} {v}[y]""",
        # Statements in which two names may share an array.
        "C": """r = x¶{A}¶{W}  r = {v} * 1.0¶{A}¶{W}  r = {m} * 1.0¶{A}¶{W}  r = {v} * 1.0¶{A}¶{U}¶r = y
            r = {m} * 1.0¶for i, y in enumerate(r):¶→y {u} i  r = x * 2¶y = [r]¶y[0] {u} {s}
            k = {s}¶g = lambda q, p=k: q*p + k¶k = {s}¶r = g({s})  r = max({l}, {l})  r = x * 2¶{A}¶{W}
            r = {v}¶{A}¶{W}¶r = r + y[0]  r = {m} * 1.0¶{A}¶{U}¶r = y  r = {m} * 1.0¶for y in r:¶→y *= 2
            r = {l}¶y = r¶y.append({s})  y = x * 2¶r = [y, x]¶y += 1  def g(y):¶→{W}¶→return y[0]¶r = x * 2¶z = g(r)
            r = x * 1¶z = 0¶for q in r:¶→r[2] = q¶→z += q¶r = z""",
        "U": """r {u} {s}  r {u} {v}  r[{i}] = {s}  r[{i}] {u} {s}  r[{S}] = {s}  r[1:] {u} {v}[:2]  r[{b}] = {s}
            r[:] = {v}  r[[0, 2]] = {s}  r[0] = {t}  if {t}:¶→r[0] = {s}¶else:¶→r[1] = {s}  r[:2] = r[1:]""",
        "V": "r += {l}  r *= 2  r.append({s})  r[0] = {s}  r[:2] = [{s}]  r = r + r",
        "A": """y = r  y = r[{S}]  y = r[0:2]  y = r.copy()  y = np.array(r)  y = np.asarray(r)  y = r.T  y = r.ravel()
            y = r.flatten()  y = r[[0, 1]]  y = np.flip(r)  y = r + 0  y = r if {t} else x * 2  y = r[{i}]
            y = np.asarray(r, dtype=float)  y = np.squeeze(r)  y = +r  y = np.copy(r)""",
        "W": "y {u} {s}  y[0] = {s}  y[:] = 0  y = y * 2  y[-1] {u} 2",
    },
)

# Numbers that depend on the order and the shape of r.
DIGESTS = ["np.sum(r)", "np.sum(np.cumsum(np.ravel(r)))", "np.sum(np.cumsum(np.ravel(r))) + 100 * np.shape(r)[0]"]


def generate(random):
    """A formula's lines, of which the last is its value."""
    body = GRAMMAR.grow(random, "B", random.choice([1, 1, 2, 2, 3]))
    return body + "\n" + random.choice(DIGESTS if is_array(body) else ["1.0 * r"])


def as_function(lines):
    body, last = lines.rsplit("\n", 1)
    return "def f(x):\n" + textwrap.indent(f"{body}\nreturn {last}", "    ")


def values(formulas, points, _folder):
    """For each formula, its value at each of its points, or None where it has no real one."""
    return [[value(as_function(lines), point) for point in own] for lines, own in zip(formulas, points)]


def is_array(body):
    return (value(as_function(f"{body}\nnp.ndim(r)"), [1.0, 2.0, 3.0]) or 0) > 0


def value(function, point):
    names = {"np": np, "math": math}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            exec(function, names)
            result = names["f"](np.array(point, dtype=float))
        return float(result) if np.ndim(result) == 0 and np.isrealobj(result) else None
    except (ArithmeticError, AttributeError, IndexError, SyntaxError, TypeError, ValueError):
        return None
