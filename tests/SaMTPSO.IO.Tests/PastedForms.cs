using static System.Math;

namespace SaMTPSO.IO.Tests;

/// <summary>Formulas as they stand in scripts, spreadsheets and papers, each with its meaning in plain C#.</summary>
internal static class PastedForms
{
    private static Form Sphere { get; } = new(5, x => x.Sum(v => v * v));

    private static Form Rastrigin { get; } = new(5, x => 50 + x.Sum(v => (v * v) - (10 * Cos(2 * PI * v))));

    private static Form Rosenbrock { get; } = new(5, x => x.Zip(x.Skip(1), Valley).Sum());

    private static Form Ackley { get; } = new(5, x =>
        (-20 * Exp(-0.2 * Sqrt(x.Average(v => v * v)))) - Exp(x.Average(v => Cos(2 * PI * v))) + 20 + E);

    private static Form Griewank { get; } = new(5, x =>
        1 + (x.Sum(v => v * v) / 4000) - x.Select((v, i) => Cos(v / Sqrt(i + 1))).Aggregate((a, b) => a * b));

    private static Form Schwefel { get; } = new(5, x => (418.9829 * 5) - x.Sum(v => v * Sin(Sqrt(Abs(v)))));

    private static Form Weighted { get; } = new(5, x => x.Select((v, i) => (i + 1) * v * v).Sum());

    private static Form Ridge { get; } = new(5, x => Enumerable.Range(1, 5).Sum(count => Pow(x.Take(count).Sum(), 2)));

    private static Form Banana { get; } = Of(Valley);

    private static Form Himmelblau { get; } = Of((x, y) => Pow((x * x) + y - 11, 2) + Pow(x + (y * y) - 7, 2));

    private static Form Quadratic { get; } = Of((x, y) => (2 * x * x) + (4 * x * y) + (5 * y * y));

    private static Form Piecewise { get; } = Of((x, y) => x < 0 ? y * y : x < 1 ? x + y : 3);

    private static Form Branin { get; } = Of((x, y) =>
        Pow(y - (5.1 / (4 * PI * PI) * x * x) + (5 / PI * x) - 6, 2) + (10 * (1 - (1 / (8 * PI))) * Cos(x)) + 10);

    private static Dictionary<string, Form> Python { get; } = new()
    {
        ["(x[0] - 1)**2 + np.abs(x[1])"] = Of((x, y) => Pow(x - 1, 2) + Abs(y)),
        ["100*(x[1] - x[0]**2)**2 + (1 - x[0])**2"] = Banana,
        ["np.sum(x**2)"] = Sphere,
        ["sum(x**2)"] = Sphere,
        ["(x**2).sum(axis=1)"] = Sphere,
        ["x @ x"] = Sphere,
        ["np.dot(x, x)"] = Sphere,
        ["np.linalg.norm(x)**2"] = Sphere,
        ["lambda v: sum(t*t for t in v)"] = Sphere,
        ["return sum([xi**2 for xi in x]),"] = Sphere,
        ["10*len(x) + np.sum(x**2 - 10*np.cos(2*np.pi*x))"] = Rastrigin,
        ["def rastrigin(X, A=10):\n    return A*X.size + sum([(x**2 - A * math.cos(2 * math.pi * x)) for x in X])"] = Rastrigin,
        ["sum(100.0*(x[1:]-x[:-1]**2.0)**2.0 + (1-x[:-1])**2.0)"] = Rosenbrock,
        ["sum(100*(b - a**2)**2 + (1 - a)**2 for a, b in zip(x[:-1], x[1:]))"] = Rosenbrock,
        ["sum(100*(x[i+1] - x[i]**2)**2 + (1 - x[i])**2 for i in range(len(x) - 1))"] = Rosenbrock,
        ["sum((i + 1) * v**2 for i, v in enumerate(x))"] = Weighted,
        ["np.sum(np.arange(1, x.shape[0] + 1) * np.square(x))"] = Weighted,
        ["np.sum(np.cumsum(x)**2)"] = Ridge,
        ["sum(np.sum(x[:i+1])**2 for i in range(x.size))"] = Ridge,
        ["1 + np.sum(x**2)/4000 - np.prod(np.cos(x/np.sqrt(np.arange(1, len(x)+1))))"] = Griewank,
        ["f = lambda x: 418.9829*len(x) - np.sum(x*np.sin(np.sqrt(np.abs(x))))"] = Schwefel,
        ["lambda x, y: (x**2 + y - 11)**2 + (x + y**2 - 7)**2"] = Himmelblau,
        ["def f(p):\n\tx, y = p\n\treturn (x**2 + y - 11)**2 + \\\n\t\t(x + y**2 - 7)**2"] = Himmelblau,
        ["100*(x[:, 1] - x[:, 0]**2)**2 + (1 - x[:, 0])**2"] = Banana,
        ["A = np.array([[2, 1],\n              [3, 5]])\nx.T @ A @ x"] = Quadratic,
        ["np.linalg.norm(x - np.array([1, -2]), ord=1)"] = Of((x, y) => Abs(x - 1) + Abs(y + 2)),
        ["np.max(np.abs(x)) + x[-1] - x[::2].mean()"] = new(5, x => x.Max(Abs) + x[4] - ((x[0] + x[2] + x[4]) / 3)),
        ["np.sum(np.where(x > 0, x, -2*x)) + np.clip(x[0], -1, 1)"] = new(5, x => x.Sum(v => Max(v, -2 * v)) + Clamp(x[0], -1, 1)),
        ["np.sum(np.maximum(0, x - 1)**2)"] = new(5, x => x.Sum(v => v > 1 ? Pow(v - 1, 2) : 0)),
        ["x[1]**2 if x[0] < 0 else x[0] + x[1] if 0 <= x[0] < 1 else 3"] = Piecewise,
        ["np.arctan2(x[1], x[0]) + math.log(x[0] + 4, 2)"] = Of((x, y) => Atan2(y, x) + Log2(x + 4)),
        ["x[0] % 2 + np.floor(x[1]) // 2"] = Of((x, y) => ((x + 4) % 2) + Floor(y / 2)),
        ["np.std(x)"] = Of((x, y) => Abs(x - y) / 2),
        ["np.log1p(x[0]**2) + np.expm1(x[1]) + np.arcsinh(x[0]) + np.cbrt(x[1])"] =
            Of((x, y) => Log(1 + (x * x)) + Exp(y) - 1 + Asinh(x) + Cbrt(y)),
        ["np.sum(x[x > 0]) + sum(v**2 for v in x if v < 0)"] = new(5, x => x.Sum(v => v > 0 ? v : v * v)),
        ["np.sum((x - np.roll(x, 1))**2)"] = new(3, x => Pow(x[0] - x[2], 2) + Pow(x[1] - x[0], 2) + Pow(x[2] - x[1], 2)),
        ["np.polyval([2, 0, -1], x[0]) + x[1]"] = Of((x, y) => (2 * x * x) - 1 + y),
        ["from numpy import sin, pi\nsin(pi * x[0]) * x[1]"] = Of((x, y) => Sin(PI * x) * y),
        [""""
         import numpy as np

         def ackley(x: np.ndarray, a=20, b=0.2, c=2*np.pi) -> float:
             """Ackley's function; its minimum is f(0) = 0."""
             x = np.asarray(x, dtype=float)
             d = len(x)  # the dimension
             s1 = np.sum(x**2)
             s2 = np.sum(np.cos(c*x))
             return (-a * np.exp(-b * np.sqrt(s1 / d))
                     - np.exp(s2 / d) + a + np.e)
         """"] = Ackley,
        ["""
         def griewank(x):
             total, product = 0.0, 1.0
             for i in range(len(x)):
                 total += x[i]**2 / 4000
                 product *= math.cos(x[i] / math.sqrt(i + 1))
             return total - product + 1
         """] = Griewank,
        ["""
         def f(x):
             if x[0] < 0:
                 return x[1]**2
             elif x[0] < 1:
                 value = x[0] + x[1]
             else:
                 value = 3
             return value
         """] = Piecewise,
        ["""
         def valley(a, b):
             return 100*(b - a*a)**2 + (1 - a)**2

         def objective(x):
             terms = []
             for i in range(1, len(x)):
                 terms.append(valley(x[i-1], x[i]))
             return sum(terms)
         """] = Rosenbrock,
    };

    private static Dictionary<string, Form> Matlab { get; } = new()
    {
        ["@(x) (x(1) - 1).^2 + ...\n (x(2) - 2).^2"] = Of((x, y) => Pow(x - 1, 2) + Pow(y - 2, 2)),
        ["100*(x(2) - x(1)^2)^2 + (1 - x(1))^2"] = Banana,
        ["fun = @(x)100*(x(2)-x(1)^2)^2 + (1-x(1))^2;"] = Banana,
        ["100*(x(:,2) - x(:,1).^2).^2 + (1 - x(:,1)).^2"] = Banana,
        ["@(x,y) (x.^2 + y - 11).^2 + (x + y.^2 - 7).^2"] = Himmelblau,
        ["sum(x.^2)"] = Sphere,
        ["sum(x.^2, 2)"] = Sphere,
        ["x'*x"] = Sphere,
        ["@(x) norm(x)^2 % the sphere"] = Sphere,
        ["10*numel(x) + sum(x.^2 - 10*cos(2*pi*x))"] = Rastrigin,
        ["sum(100*(x(2:end) - x(1:end-1).^2).^2 + (x(1:end-1) - 1).^2)"] = Rosenbrock,
        ["sum((1:length(x)) .* x.^2)"] = Weighted,
        ["sum(cumsum(x).^2)"] = Ridge,
        ["D = size(x, 2);\ny = sum(x.^2)/4000 - prod(cos(x./sqrt(1:D))) + 1;"] = Griewank,
        ["z = -20*exp(-0.2*sqrt(mean(x.^2))) - exp(mean(cos(2*pi*x))) + 20 + exp(1);"] = Ackley,
        ["A = [2 1; 3 5];\nf = @(x) x'*A*x;"] = Quadratic,
        ["@(x) sum((x - [1 -2]).^2)"] = Of((x, y) => Pow(x - 1, 2) + Pow(y + 2, 2)),
        ["@(x) max(abs(x)) + (x(1) ~= 0) + x(end)"] = new(5, x => x.Max(Abs) + 1 + x[4]),
        ["@(x) 2^3^2 * x(1) + rem(x(2), 2) + round(2.5)"] = Of((x, y) => (64 * x) + (y % 2) + 3),
        ["@(x) std(x) + sum(x(x > 0))"] = Of((x, y) => (Abs(x - y) / Sqrt(2)) + Max(x, 0) + Max(y, 0)),
        ["""
         function [y] = schwef(xx)
         %%%%%%%%%%%%%%%%
         % Schwefel's function, for xx = [x1, x2, ..., xd]
         d = length(xx);
         sum = 0;
         for ii = 1:d
             xi = xx(ii);
             sum = sum + xi*sin(sqrt(abs(xi)));
         end
         y = 418.9829*d - sum;
         end
         """] = Schwefel,
        ["""
         function y = branin(xx, a, r)
         x1 = xx(1); x2 = xx(2);
         if (nargin < 3)
             r = 6;
         end
         if (nargin < 2)
             a = 1;
         end
         term1 = a * (x2 - 5.1/(4*pi^2)*x1^2 + 5/pi*x1 - r)^2;
         y = term1 + 10*(1 - 1/(8*pi))*cos(x1) + 10;
         end
         """] = Branin,
        ["""
         function f = cost(x)
             if x(1) < 0
                 f = x(2)^2;
             elseif x(1) >= 0 && x(1) < 1
                 f = x(1) + x(2);
             else
                 f = 3;
             end
         end
         """] = Piecewise,
    };

    private static Dictionary<string, Form> Excel { get; } = new()
    {
        ["=POWER(x1-1,2)+PI()*POWER(x2-2,2)"] = Of((x, y) => Pow(x - 1, 2) + (PI * Pow(y - 2, 2))),
        ["=100*(x2-x1^2)^2+(1-x1)^2"] = Banana,
        ["=100*($X$2-$X$1^2)^2+(1-X$1)^2"] = Banana,
        ["=SUMSQ(X1:X5)"] = Sphere,
        ["=SUMPRODUCT(x1:x5,x1:x5,{1,2,3,4,5})"] = Weighted,
        ["=LOG(x+4)+LN(y+4)+LOG(x+4,2)"] = Of((x, y) => Log10(x + 4) + Log(y + 4) + Log2(x + 4)),
        ["=ATAN2(x,y)"] = Of((x, y) => Atan2(y, x)),
        ["=-x^2+2^3^2-y^2"] = Of((x, y) => (x * x) + 64 - (y * y)),
        ["=IF(x<0,y^2,IF(AND(x>=0,x<1),x+y,3))"] = Piecewise,
        ["=IF(OR(x<>y,x=1),ABS(x),0)+SQRT(y*y)"] = Of((x, y) => Abs(x) + Abs(y)),
        ["=POWER(x1-1,5;2)+MAX(x2;0,25)"] = Of((x, y) => Pow(x - 1.5, 2) + Max(y, 0.25)),
        ["=0,5*x1+x2"] = Of((x, y) => (0.5 * x) + y),
        ["=x*5%+INT(y)+MOD(x,2)"] = Of((x, y) => (x * 0.05) + Floor(y) + ((x + 4) % 2)),
        ["=AVERAGE(x,y,1)+SUM(x,y)+PRODUCT(x,y)"] = Of((x, y) => ((x + y + 1) / 3) + x + y + (x * y)),
        ["=ROUND(x,1)+SIN(RADIANS(y))"] = Of((x, y) => Round(x, 1) + Sin(y * PI / 180)),
        ["=+EXP(-(x^2))*SIGN(y)"] = Of((x, y) => Exp(-x * x) * Sign(y)),
        ["=SUMXMY2(x1:x2,{1,-2})"] = Of((x, y) => Pow(x - 1, 2) + Pow(y + 2, 2)),
        ["=IFERROR(SQRT(x),100)+y"] = Of((x, y) => (x < 0 ? 100 : Sqrt(x)) + y),
        ["POWER(x1,2)+POWER(x2,2)"] = Of((x, y) => (x * x) + (y * y)),
    };

    private static Dictionary<string, Form> CSharp { get; } = new()
    {
        ["100 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(1 - x[0], 2)"] = Banana,
        ["return 100.0*std::pow(x[1] - x[0]*x[0], 2) + std::pow(1.0 - x[0], 2);"] = Banana,
        ["x => x.Sum(v => v * v)"] = Sphere,
        ["x.Select((v, i) => (i + 1) * v * v).Sum()"] = Weighted,
        ["x.Zip(x.Skip(1), (a, b) => 100 * Math.Pow(b - a * a, 2) + Math.Pow(1 - a, 2)).Sum()"] = Rosenbrock,
        ["Func<double[], double> f = x => 10 * x.Length + x.Sum(v => v * v - 10 * Math.Cos(2 * Math.PI * v));"] = Rastrigin,
        ["(x, y) => Math.Pow(x * x + y - 11, 2) + Math.Pow(x + y * y - 7, 2)"] = Himmelblau,
        ["x[0] < 0 ? x[1] * x[1] : x[0] < 1 ? x[0] + x[1] : 3"] = Piecewise,
        ["0.5f * MathF.Abs(x[0]) + x[^1] % 2 // a remainder"] = Of((x, y) => (0.5 * Abs(x)) + (y % 2)),
        ["Math.Log(x[0] + 4, 2) + 1 / 2 + (double)1 / 4 * x[1]"] = Of((x, y) => Log2(x + 4) + (y / 4)),
        ["var dx = x[0] - 1;\nvar dy = x[1] + 2;\nreturn dx * dx\n    + dy * dy;"] = Of((x, y) => Pow(x - 1, 2) + Pow(y + 2, 2)),
        ["""
         public static double Rosenbrock(ReadOnlySpan<double> x)
         {
             double sum = 0;
             for (int i = 0; i < x.Length - 1; i++)
             {
                 double a = x[i + 1] - x[i] * x[i], b = 1 - x[i];
                 sum += 100 * a * a + b * b;
             }
             return sum;
         }
         """] = Rosenbrock,
        ["""
         double rastrigin(const double *x, int n) {
             double s = 10.0 * n;  /* the offset */
             int i;
             for (i = 0; i < n; ++i)
                 s += x[i]*x[i] - 10*cos(2*M_PI*x[i]);
             return s;
         }
         """] = Rastrigin,
        ["double s = 0;\nforeach (var v in x) s += v * v;\nreturn s;"] = Sphere,
        ["double F(double[] x) {\n  if (x[0] < 0) return x[1] * x[1];\n  else if (x[0] < 1) { return x[0] + x[1]; }\n  return 3;\n}"] = Piecewise,
    };

    private static Dictionary<string, Form> Print { get; } = new()
    {
        ["f(x,y) = 2x² + √(x² + y²) + |y|"] = Of((x, y) => (2 * x * x) + double.Hypot(x, y) + Abs(y)),
        ["(x² + y − 11)² + (x + y² − 7)²"] = Himmelblau,
        ["100(x₂ − x₁²)² + (1 − x₁)²"] = Banana,
        ["2x^2 + 4xy + 5y^2"] = Quadratic,
        ["(x + 1)(y − 2) + x(1 − x)"] = Of((x, y) => ((x + 1) * (y - 2)) + (x * (1 - x))),
        ["sin²(3πx) + cos 2πy"] = Of((x, y) => Pow(Sin(3 * PI * x), 2) + Cos(2 * PI * y)),
        ["−|sin x cos y exp(|1 − √(x² + y²)/π|)|"] = Of((x, y) => -Abs(Sin(x) * Cos(y) * Exp(Abs(1 - (double.Hypot(x, y) / PI))))),
        ["x e^(−x² − y²)"] = Of((x, y) => x * Exp(-(x * x) - (y * y))),
        ["2.5×10⁻³ x⁴ + ½y"] = Of((x, y) => (2.5e-3 * Pow(x, 4)) + (y / 2)),
        ["x + 2y + 3z"] = new(3, x => x[0] + (2 * x[1]) + (3 * x[2])),
        ["∑ xᵢ²"] = Sphere,
        ["‖x‖²"] = Sphere,
        ["a = x - 1\nb = y + 2\na^2 + b^2"] = Of((x, y) => Pow(x - 1, 2) + Pow(y + 2, 2)),
        ["r = sqrt(x^2 + y^2)\n-exp(-r)"] = Of((x, y) => -Exp(-double.Hypot(x, y))),
        ["g(t) = t^2 - 10 cos(2 pi t)\n10n + sum(i, 1, n, g(x[i]))"] = Rastrigin,
        ["minimize f(x) = 100(x_2 - x_1^2)^2 + (1 - x_1)^2"] = Banana,
        [@"f(\mathbf{x}) = 10n + \sum_{i=1}^{n} \left[x_i^2 - 10\cos(2\pi x_i)\right]"] = Rastrigin,
        [@"$\sum_{i=1}^{n-1} [100(x_{i+1} - x_i^2)^2 + (1 - x_i)^2]$"] = Rosenbrock,
        [@"1 + \frac{1}{4000}\sum_{i=1}^n x_i^2 - \prod_{i=1}^n \cos\left(\frac{x_i}{\sqrt{i}}\right)"] = Griewank,
        [@"418.9829d - \sum_{i=1}^{d} x_i \sin(\sqrt{|x_i|})"] = Schwefel,
        [@"\sum_{i=1}^{D} \left(\sum_{j=1}^{i} x_j\right)^2"] = Ridge,
        [@"-20\exp\left(-0.2\sqrt{\frac1n\sum_{i=1}^n x_i^2}\right) - \exp\left(\frac{1}{n}\sum_{i=1}^n\cos 2\pi x_i\right) + 20 + e"] = Ackley,
        [@"{\displaystyle f(x,y)=\left(x^{2}+y-11\right)^{2}+\left(x+y^{2}-7\right)^{2}.\quad }"] = Himmelblau,
        [@"\left(x_2 - \frac{5.1}{4\pi^2}x_1^2 + \frac{5}{\pi}x_1 - 6\right)^2 + 10\left(1 - \frac{1}{8\pi}\right)\cos x_1 + 10"] = Branin,
        [@"\sqrt[3]{x} \cdot e^{-y^2} + \log_{10}(y + 4)"] = Of((x, y) => (Cbrt(x) * Exp(-y * y)) + Log10(y + 4)),
        ["\\begin{aligned} f(x,y) &= 100(y - x^2)^2 \\\\\n &+ (1 - x)^2 \\end{aligned}"] = Banana,
    };

    public static Dictionary<string, Dictionary<string, Form>> ByDialect { get; } = new()
    {
        ["python"] = Python,
        ["matlab"] = Matlab,
        ["excel"] = Excel,
        ["csharp"] = CSharp,
        ["samtpso"] = Print,
    };

    private static double Valley(double x, double y) => (100 * Pow(y - (x * x), 2)) + Pow(1 - x, 2);

    private static Form Of(Func<double, double, double> meaning) => new(2, x => meaning(x[0], x[1]));

    internal sealed record Form(int Dimension, Func<double[], double> Meaning);
}
