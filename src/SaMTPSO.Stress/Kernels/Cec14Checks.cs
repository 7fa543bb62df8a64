using SaMTPSO.Problems.Functions;
using SaMTPSO.Stress.Numbers;
using static SaMTPSO.Stress.Numbers.DoubleDouble;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The functions that only wcci20-mtso has, beside their textbook forms in twice the precision.</summary>
internal static class Cec14Checks
{
    /// <summary>The gap between 1 and the next double.</summary>
    private static readonly double Ulp = Math.ScaleB(1, -52);

    public static IReadOnlyList<KernelCheck> All { get; } =
    [
        new FunctionCheck<CentredRosenbrock>("centred-rosenbrock", new(4, 7, 8), 6, RosenbrockReference),
        new FunctionCheck<GriewankRosenbrock>("griewank-rosenbrock", new(17, 22, 8), 15, GriewankRosenbrockReference),
        new FunctionCheck<FoldedSchwefel>("folded-schwefel", new(16, 38, 8), 3_000, SchwefelReference),
        new FunctionCheck<Katsuura>("katsuura", new(77, 230, 8), 15, KatsuuraReference),
        new FunctionCheck<HappyCat>("happycat", new(2, 3, 8), 15, HappyCatReference),
        new FunctionCheck<HgBat>("hgbat", new(3, 5, 8), 15, HgBatReference),
        new FunctionCheck<Scaffer>("scaffer", new(16, 23, 8), 300, ScafferReference),
    ];

    private static (DoubleDouble Value, double Scale) RosenbrockReference(DoubleDouble[] z)
    {
        (DoubleDouble Value, double Scale)[] terms = [.. z.Zip(z.Skip(1), RosenbrockTerm)];
        return (Sum(terms.Select(term => term.Value)), terms.Sum(term => term.Scale));
    }

    /// <summary>An error in a term grows by the slope of Griewank's function there.</summary>
    private static (DoubleDouble Value, double Scale) GriewankRosenbrockReference(DoubleDouble[] z)
    {
        (DoubleDouble Value, double Scale)[] terms = [.. Ring(z, RosenbrockTerm)];
        DoubleDouble squares = Sum(terms.Select(term => Square(term.Value)));
        DoubleDouble cosines = Sum(terms.Select(term => PreciseMath.CosPi(term.Value / Pi)));
        return ((squares / 4000) - cosines + z.Length, terms.Sum(term => 1 + (term.Scale * (1 + (term.Value.High / 2000)))));
    }

    /// <summary>
    /// The function jumps at ±1000, ±1500 and so on, so the reference starts from the same rounded u.
    /// </summary>
    private static (DoubleDouble Value, double Scale) SchwefelReference(DoubleDouble[] z)
    {
        DoubleDouble sum = 0, penalty = 0;
        foreach (double u in z.Select(a => a.High + 420.9687462275036))
        {
            double size = Math.Abs(u), m = size <= 500 ? size : 500 - (size % 500);
            sum += 418.9828872724338 - (Math.CopySign(m, u) * PreciseMath.SinPi(Sqrt(m) / Pi));
            penalty += size <= 500 ? 0 : Square((DoubleDouble)size - 500);
        }

        return (sum + (penalty / (10_000 * z.Length)), 2_000 * z.Length);
    }

    private static (DoubleDouble Value, double Scale) KatsuuraReference(DoubleDouble[] z)
    {
        if (!z.All(a => double.IsFinite(a.High)))
            return (double.NaN, 0);
        DoubleDouble product = z.Select((a, i) => 1 + ((i + 1) * Sawteeth(a.High % 1))).Aggregate((a, b) => a * b);
        DoubleDouble power = 10 / FunctionChecks.Exp(PreciseMath.Log(z.Length) * 6 / 5);
        DoubleDouble exponent = power * PreciseMath.Log(product), factor = (DoubleDouble)10 / (z.Length * z.Length);
        DoubleDouble raised = factor * FunctionChecks.Exp(exponent);
        return (raised - factor, raised.High * (2 + exponent.High));

        // Each term is a double exactly.
        static DoubleDouble Sawteeth(double a) => Sum(
            from j in Enumerable.Range(1, 32)
            let scaled = Math.ScaleB(a, j)
            select (DoubleDouble)Math.ScaleB(Math.Abs(scaled - Math.Round(scaled)), -j));
    }

    private static (DoubleDouble Value, double Scale) HappyCatReference(DoubleDouble[] z)
    {
        DoubleDouble offSphere = Abs(Sum(z.Select(a => Square(a - 1))) - z.Length);
        double terms = z.Sum(a => Math.Abs(a.High * (a.High - 2)));
        return (Sqrt(Sqrt(offSphere)) + Bowl(z), 1 + UnderRoot(offSphere, terms, 0.25));
    }

    /// <summary>r² − t² is taken as (r + t)(r − t), so that infinities do not cancel.</summary>
    private static (DoubleDouble Value, double Scale) HgBatReference(DoubleDouble[] z)
    {
        DoubleDouble[] sums = [.. z.Select(a => a - 1).Select(w => w * (w + 1))];
        DoubleDouble[] differences = [.. z.Select(a => a - 1).Select(w => w * (w - 1))];
        DoubleDouble product = Abs(Sum(sums) * Sum(differences));
        double terms = sums.Sum(term => Math.Abs(term.High)) * differences.Sum(term => Math.Abs(term.High));
        return (Sqrt(product) + Bowl(z), 1 + UnderRoot(product, terms, 0.5));
    }

    private static (DoubleDouble Value, double Scale) ScafferReference(DoubleDouble[] z)
    {
        DoubleDouble[] radii = [.. Ring(z, (a, b) => Square(a) + Square(b))];
        DoubleDouble sum = Sum(radii.Select(r => 0.5 + ((Square(PreciseMath.SinPi(Sqrt(r) / Pi)) - 0.5) / Square(1 + (r / 1000)))));
        return (sum, radii.Sum(r => 1 + (Math.Sqrt(r.High) / Math.Pow(1 + (r.High / 1000), 2))));
    }

    /// <summary>The rounding of w² is not small beside a difference that cancels, so the scale has it too.</summary>
    private static (DoubleDouble Value, double Scale) RosenbrockTerm(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble across = Square(a + 1) - (b + 1), value = (100 * Square(across)) + Square(a);
        return (value, value.High + (100 * Math.Abs((across * a * (a + 2)).High)));
    }

    /// <summary>(r/2 + t)/n + ½, summed a coordinate at a time so that infinities do not cancel.</summary>
    private static DoubleDouble Bowl(DoubleDouble[] z) => (Sum(z.Select(a => a - 1).Select(w => w * ((w / 2) + 1))) / z.Length) + 0.5;

    /// <summary>
    /// The scale of a root of a sum whose terms have this size. A root is steep near 0, and magnifies their rounding.
    /// </summary>
    private static double UnderRoot(DoubleDouble sum, double terms, double power) =>
        terms == 0 ? 0 : terms * Math.Pow(Math.Max(sum.High, Math.Max(terms * Ulp, double.Epsilon)), power - 1);

    private static IEnumerable<TResult> Ring<TResult>(DoubleDouble[] z, Func<DoubleDouble, DoubleDouble, TResult> ofNeighbours) =>
        z.Select((a, i) => ofNeighbours(a, z[(i + 1) % z.Length]));

    private static DoubleDouble Abs(DoubleDouble a) => a.High < 0 ? -a : a;
}
