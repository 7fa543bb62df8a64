namespace SaMTPSO.Experiments.Statistics;

/// <summary>The mean and the sample standard deviation of some runs.</summary>
internal sealed record Summary(double Mean, double Std, int Count)
{
    public static Summary Of(IReadOnlyList<double> values)
    {
        // Scaled, so that squares of errors like 1e-200 or 1e200 neither vanish nor overflow.
        double scale = 0, mean = 0, squares = 0;
        foreach (double value in values)
            scale = Math.Max(scale, Math.Abs(value));
        if (scale == 0)
            return new Summary(0, 0, values.Count);

        foreach (double value in values)
            mean += value / scale;
        mean /= values.Count;
        foreach (double value in values)
            squares += ((value / scale) - mean) * ((value / scale) - mean);
        return new Summary(mean * scale, values.Count > 1 ? scale * Math.Sqrt(squares / (values.Count - 1)) : 0, values.Count);
    }

    /// <summary>Whether the two means are within three standard errors of their difference.</summary>
    public bool AgreesWith(Summary other) =>
        Mean == other.Mean || Math.Abs(Mean - other.Mean) < 3 * Math.Sqrt((Std * Std / Count) + (other.Std * other.Std / other.Count));
}
