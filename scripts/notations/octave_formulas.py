"""Formulas in MATLAB's notation, and the values that Octave gives them."""
import json
import subprocess

from grammar import Grammar

# s is a number, r a row and c a column of three, m a matrix of three by three, and a any array. t, b and d are a truth,
# a row and a column of them, p is what a condition picks, and L a round value on which a step may fall either way.
# X is the point as a row and Y as a column. The kinds that round make complex numbers too.
# Octave 7 contradicts itself on all(A, 2) with a NaN, and misses nthroot(27, 3), so those two are left out.
GRAMMAR = Grammar(
    leaves={
        "s": "x(1)  x(2)  x(3)  x(end)  x(end-1)  0  1  2  (-3)  0.5  2.5  (-1.5)  numel(x)",
        "r": "X  X  X  [1 -2 3]  [0.5, 0, 2]  (1:3)  ones(1,3)  (X + 0./(X > 0))  linspace(-1, 2, 3)",
        "c": "Y  Y  x(:)  [10; -1; 2]  (3:-1:1)'  ones(3,1)  [1 0 2]'",
        "m": "[1 2 0; -3 4 1; 2 5 -1]  [X; X.^2; 1:3]  (Y - X)  ones(3)",
        "b": "(X > 0)  (X > 1)  [true false true]",
        "d": "(Y > 0)  (Y <= x(1))",
        "t": "(x(1) > 0)  (x(2) < x(3))  true  false",
        "i": "1  2  3  end",
        "k": "1  2",
        "S": ":  1:2  2:end  end:-1:1  [1 3]  [3; 1]  1:2:3  2  1",
        "o": "+  -  .*",
        "q": "<  <=  >  >=  ==  ~=",
        "g": "sum  prod  any  all  sumsq",
        "e": "min  max",
        "f": "abs  sign  floor  ceil  fix  round  -  ~  double",
        "h": "cumsum  cumprod  flip  fliplr  flipud",
        "F": """sin  cos  tan  atan  sinh  cosh  tanh  sech  asinh  exp  expm1  cbrt  sind  cosd  sec  erf  erfc
            deg2rad""",
        "G": "sqrt  log  log2  log10  log1p  asin  acos  acosh  atanh",
        "j": "floor  ceil  fix",
        "n": "2  3  4  5  7  10",
        "w": "1  2  3  6  9  12  x(3)  (x(3) + 2)  (-x(3))  (-3)",
        "z": "0.1  0.2  0.3  (-0.1)  0.7  2  0  (-3)  0.25  (x(3)/10)",
    },
    branches={
        "s": """({s} + {s})  {s} - {s}  ({s}*{s})  (-{s}^2)  (2^-1^2)  {f}({s})  {g}({r})  {g}({c})  {g}({g}({m}))  {t}
            {g}({p})  {e}({r})  {e}({c})  {e}({e}({m}))  {e}({s}, {s})  {e}({p})  ({r}*{c})  ({c}'*{m}*{c})
            dot({r}, {c})  dot({c}, {c})  numel({a})  numel({p})  length({a})  size({a}, {k})  ({t} + {t})
            mod({s}, {s})  rem({s}, -{n})  polyval({r}, {s})  polyval({c}, {s})  norm({c}, 1)  norm({r}, inf)  NaN
            {j}({L})  ({L} {q} {j}({L}))  sum({r}, 2)  sum({c}, 1)  any({s})  var({s})  sum(sum({r} {o} {c}))
            sum(sum({c}*{r}))  sum(sum({a}, {k}))""",
        "L": """log10(10^{w})  log2(2^{w})  log10(1e{n})  (log10(1e{n}*1000) / 3)  ({n}^{w})  (({n}^3)^(1/3))
            (({n}^2)^1.5)  nthroot({n}^5, 5)  (log10(1e-{n}) + 1)  hypot(3*{n}, 4*{n})  sind(180*{n})
            cosd(90 + 180*{n})""",
        "t": """({s} {q} {s})  (~{s})  ({t} && {t})  ({s} || {t})  ({t} & {s})  ({t} | {t} && {t})  ({t} || {t} & {t})
            (~{s} == {s})  xor({t}, {t})  and({s}, {s})""",
        "b": "({r} {q} {s})  ({r} {q} {r})  ({b} & {b})  ({b} | {r})  (~{b})  {d}'  any({m})",
        "d": "({c} {q} {s})  ({c} {q} {c})  ({d} | {d})  {b}'  all({m} ~= 0, 2)",
        "r": """({r} {o} {r})  ({r} {o} {s})  ({s}*{r})  ({r}/4)  ({r}.^2)  ({c}.^2')  {c}'  {c}.'  transpose({c})
            {f}({r})  {h}({r})  {e}({r}, {s})  {e}({r}, {r})  {e}({m})  {e}({m}, [], 1)  {e}({r}, [], 1)  {g}({m})
            {g}({r}, 1)  ({r}*{m})  [{s}, {s}, {s}]  [diff({r}), {s}]  circshift({r}, {k})  ({b} + {b})  ({b}.*{r})
            mod({r}, {n})  arrayfun(@(q) q*q - {s}, {r})  zeros(size({r}))  polyval([1 2], {r})  dot({m}, {m})""",
        "c": """({c} {o} {c})  ({s} {o} {c})  ({c}*{s})  ({r}.^2')  ({r}'.^2)  {r}'  {f}({c})  {h}({c})  {e}({c}, {c})
            {e}({m}, [], 2)  sum({m}, 2)  prod({m}, 2)  any({m}, 2)  sumsq({m}, 2)  {g}({c}, 2)  ({m}*{c})
            [{s}; {s}; {s}]  [diff({c}); {s}]  circshift({c}, -1)  arrayfun(@abs, {c})  arrayfun(@(q) q + 1, {c})
            ({d} - {c})  ones(size({c}))""",
        "m": """({m} {o} {m})  ({m} {o} {r})  ({m} {o} {c})  ({c} {o} {m})  ({r} {o} {c})  ({c} {o} {r})  ({c}*{r})
            {m}'  ({m}*{m})  ({m}.^2')  {f}({m})  [{r}; {r}; {r}]  [{c}, {c}, {c}]  {e}({r}, {c})  ({c} {q} {r})
            ({s}*{m})  arrayfun(@(q) 2*q, {m})  {h}({m})""",
        "a": """{r}  {c}  {m}  [{r}, {r}]  [{c}; {s}]  [{r}; {r}]  [{m}, {c}]  [{m}; {r}]  diff({c})  zeros(2, {k})
            ones({k}, 3)  size({r})  size({c})  ([1 2; 3 4].*[{s}; {s}])  ([{s}; {s}] {o} {r})  (0:0.5:{n})  [[], {c}]
            x({S})  x({S})'  x({S}, {S})  linspace(1, 2, {k})  sum({m}, 3)""",
        "p": "x({b})  x({d})  (x({b}) * {s})  abs(x({d}))'",
        "R": """sum({F}({r}/4))  {F}({s}/4)  {G}({s}/4)  {G}(abs({s}))  abs({G}({s}))  {e}({G}({s}), 1)  ({G}({s}) > 0)
            sqrt({s})^2  norm(sqrt({r}))  mean({a})  mean({a}, {k})  mean(x(x >= x({i})))  std({a})  var({a})
            norm({a})  norm({c}, 3)  atan2({s} + 0.1, {s})  hypot({s}, {s})  abs({s})^{s}  {r}./{c}  {s}/{c}
            nthroot({s}, {w})  mod({w}, {z})  mod(0.{n}, {z})  rem(0.{n}, {z})  cot({s} + 0.1)  csc({s} + 0.1)
            power(2, {c})""",
        # Statements, which leave their result in v. A branch holds no part, since Octave would not see that it misfits.
        "B": """v = {a};  v = {r};  v = {c};  v = {m};  v = {s};  v = {s};  v = {s};  v = {R};  v = {R};  v = {R};
            v = {a};¶v = v({S});  v = {a};¶v = v({S}, {S});  v = {m};¶v = v({S}, {S});  v = {m};¶v = v({i}, {i});
            v = {m};¶v = v([1 2; 5 9]);  v = {c};¶v = v([1 2; 3 1]);  v = {m};¶v = sum(v(v > {s}));
            v = {m};¶v = sum(v({d}, {i}));  v = {r};¶{U}  v = {c};¶{U}  v = {m};¶{U}  v = {c};¶{U}¶{U}  v = {b};¶{U}
            v = {r};¶y = v;¶y(1) = 7;  v = 0;¶for q = {a}¶→v = 2*v + sum(q);¶end  [y, v] = size({a});
            [y, v] = max([1 2; 4 3]*{s});  v = [];¶for i = 1:3¶→v = [v; x(i)*i];¶end
            v = 0;¶for i = 1:size(x, {k})¶→v = v + x(i)^2;¶end  v = {s};¶i = 1;¶while i < 3¶→v = v*x(i); i = i + 1;¶end
            y = {r}; u = {a}; k = {t};¶if {s}¶→v = y;¶elseif k¶→v = u;¶else¶→v = -y;¶end
            if {b}¶→v = 1;¶else¶→v = 2;¶end  k = {s};¶g = @(q) q*k;¶k = {s};¶v = g({r}) + k;
            y = {b};¶v = {r};¶u = {c};¶v(y) = u(y);  y = {b};¶v = {r};¶u = {c};¶v = sum(sum(v(y) .* u(y)));""",
        "U": """v({i}) = {s};  v(end+1) = {s};  v(5) = {s};  v({S}) = {s};  v(1:3) = {r};  v(1:3) = {c};
            v(v > {s}) = {s};  v(:) = {s};  v = v';  v(2) = [];  v(2, 1) = {s};  v += {s};  v = v + {r};
            u = {s};¶if {t}¶→v(1) = u;¶end""",
    },
)

# Numbers that depend on the order and the shape of v. Its copy w can be indexed even if v is one number.
DIGESTS = ["sum(sum(v))", "sum(cumsum(w(:)))", "sum(cumsum(w(:))) + 100*size(w, 2)"]

# As here, the point is a row unless the formula has a value only for a column.
DRIVER = """1;
function result = value(code, x)
  try
    eval(code);
    if isscalar(f) && isreal(f), result = sprintf("%.17g", f); else, result = "none"; end
  catch
    result = "none";
  end
end
function show(code, points)
  for turn = {@(x) x, @(x) x'}
    results = cellfun(@(x) value(code, turn{1}(x)), num2cell(points, 2), "UniformOutput", false);
    if ~all(strcmp(results, "none")), break; end
  end
  printf("%s\\n", strjoin(results', " "));
end
warning("off", "all");
"""


def generate(random):
    """A formula's lines, of which the last is its value."""
    body = GRAMMAR.grow(random, "B", random.choice([1, 1, 2, 2, 3]))
    row, column = random.choice([("x", "x'"), ("x", "x'"), ("x'", "x")])
    body = body.replace("X", row).replace("Y", column)
    return body + "\nw = v .* ones(1);\nf = " + random.choice(DIGESTS) + ";"


def as_function(lines):
    return f"function f = objective(x)\n{lines}\nend"


def values(formulas, points, folder):
    """For each formula, its value at each of its points, or None where it has no real one."""
    script = folder / "formulas.m"
    calls = [f"show({json.dumps(lines)}, {matrix(own)});" for lines, own in zip(formulas, points)]
    script.write_text(DRIVER + "\n".join(calls) + "\n")
    command = ["octave-cli", "--norc", "--quiet", "--no-history", str(script)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        raise RuntimeError(f"Octave failed: {run.stderr}")
    return [[None if word == "none" else float(word) for word in line.split()] for line in run.stdout.splitlines()]


def matrix(rows):
    return "[" + "; ".join(", ".join(map(repr, row)) for row in rows) + "]"
