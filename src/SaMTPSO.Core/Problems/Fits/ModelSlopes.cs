namespace SaMTPSO.Problems.Fits;

/// <summary>The exact slopes of a fit's residual along each parameter, compiled once for any number of data sets.</summary>
internal sealed class ModelSlopes
{
    /// <summary>Of instructions times parameters. Each slope has a program of its own.</summary>
    private const long LargestSize = 1_000_000;

    private readonly RowProgram?[] _programs;

    private ModelSlopes(RowProgram residual, int parameters)
    {
        _programs = [.. Enumerable.Range(0, parameters).Select(residual.SlopeAlong)];
        HashSet<int> linear = [];
        foreach ((int parameter, RowProgram? slope) in _programs.Index())
        {
            if (slope is not null && !slope.InputsRead.Any(input => input == parameter || linear.Contains(input)))
                linear.Add(parameter);
        }

        Linear = [.. linear.Order()];
    }

    /// <summary>Parameters whose slopes depend on none of them, so that one linear solve gives their best values.</summary>
    public IReadOnlyList<int> Linear { get; }

    /// <summary>Null for a model that is too large.</summary>
    public static ModelSlopes? Of(RowProgram residual, int parameters) =>
        (long)residual.Length * parameters <= LargestSize ? new(residual, parameters) : null;

    /// <summary>False for a parameter that acts only through comparisons and rounding, or not at all.</summary>
    public bool HasSlope(int parameter) => _programs[parameter] is not null;

    public double[] At(ReadOnlySpan<double> point, int parameter, DataColumns data) =>
        _programs[parameter]?.Evaluate(point, data) ?? new double[data.Rows];
}
