using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>The weights and learning rates of an active CMA-ES, as in Hansen's tutorial (2016).</summary>
internal sealed class Rates
{
    private const double GreatestHaste = 3.3;

    public Rates(int dimension, int samples)
    {
        double n = dimension, middle = ScalarMath.Log((Math.Max(2, samples) + 1) / 2.0);
        Parents = Math.Max(1, samples / 2);
        Weights = new double[samples];
        for (int rank = 0; rank < samples; rank++)
            Weights[rank] = middle - ScalarMath.Log(rank + 1);

        Span<double> positive = Weights.AsSpan(0, Parents), negative = Weights.AsSpan(Parents);
        double mass = Mass = MassOf(positive);
        StepPath = (mass + 2) / (n + mass + 5);
        StepDamping = 1 + (2 * Math.Max(0, Math.Sqrt((mass - 1) / (n + 1)) - 1)) + StepPath;
        Haste = Math.Clamp(Math.Sqrt(mass / 3), 1, GreatestHaste);
        ShapePath = (4 + (mass / n)) / (n + 4 + (2 * mass / n));
        ExpectedLength = Math.Sqrt(n) * (1 - (1 / (4 * n)) + (1 / (21 * n * n)));

        // A diagonal has n numbers to learn and not n²/2, so it can learn faster (Ros and Hansen, 2008).
        double pace = n > Covariance.LargestFull ? (n + 2) / 3 : 1;
        RankOne = pace * 2 / (((n + 1.3) * (n + 1.3)) + mass);
        RankMu = Math.Min(1 - RankOne, pace * 2 * (mass - 1.75 + (1 / mass)) / (((n + 2) * (n + 2)) + mass));

        double withoutDecay = 1 + (RankOne / RankMu);
        double asHeavy = 1 + (2 * MassOf(negative) / (mass + 2));
        double positiveDefinite = (1 - RankOne - RankMu) / (n * RankMu);
        ScaleTo(positive, 1);
        ScaleTo(negative, -Math.Min(withoutDecay, Math.Min(asHeavy, positiveDefinite)));
    }

    /// <summary>μ: the best samples, which move the mean.</summary>
    public int Parents { get; }

    /// <summary>By rank. The parents' add up to 1, and the others are negative.</summary>
    public double[] Weights { get; }

    /// <summary>μ_eff</summary>
    public double Mass { get; }

    /// <summary>c_σ</summary>
    public double StepPath { get; }

    /// <summary>d_σ</summary>
    public double StepDamping { get; }

    /// <summary>
    /// How much faster σ can change when time is short. This is not in the tutorial: many samples make σ's path a
    /// steady signal.
    /// </summary>
    public double Haste { get; }

    /// <summary>c_c</summary>
    public double ShapePath { get; }

    /// <summary>c_1</summary>
    public double RankOne { get; }

    /// <summary>c_μ</summary>
    public double RankMu { get; }

    /// <summary>Of a standard normal vector.</summary>
    public double ExpectedLength { get; }

    /// <summary>CMA-ES's usual population.</summary>
    public static int UsualSamples(int dimension) => 4 + (int)(3 * ScalarMath.Log(dimension));

    /// <summary>About how long a start takes to reach the last digits of a round bowl, in haste.</summary>
    public static int GenerationsToCloseIn(int dimension) => 115 + (6 * dimension);

    private static double MassOf(ReadOnlySpan<double> weights)
    {
        double sum = 0, squares = 0;
        foreach (double weight in weights)
        {
            sum += weight;
            squares += weight * weight;
        }

        return squares > 0 ? sum * sum / squares : 0;
    }

    private static void ScaleTo(Span<double> weights, double total)
    {
        double sum = 0;
        foreach (double weight in weights)
            sum += weight;
        foreach (ref double weight in weights)
            weight *= sum == 0 ? 0 : total / sum;
    }
}
