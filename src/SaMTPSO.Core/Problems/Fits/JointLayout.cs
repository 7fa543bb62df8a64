namespace SaMTPSO.Problems.Fits;

/// <summary>
/// The coordinates of a task that fits several data sets at once. A shared parameter has one, and any other has one
/// for each data set, as a[A] and a[B].
/// </summary>
internal sealed class JointLayout
{
    private readonly Parameter[] _parameters;

    /// <summary>For each coordinate, the model's parameter that it is a value of.</summary>
    private readonly List<int> _origins = [];

    /// <param name="declared">The model's parameters.</param>
    /// <param name="labels">A different one for each data set.</param>
    public JointLayout(IReadOnlyList<Parameter> declared, IReadOnlyList<string> labels)
    {
        long count = declared.Sum(parameter => parameter.IsShared ? 1L : labels.Count);
        Require.InRange((int)Math.Min(count, int.MaxValue), 1, Limits.Dimension, "The number of a fit's parameters");

        List<Parameter> parameters = [];
        int[][] coordinates = [.. labels.Select(_ => new int[declared.Count])];
        foreach ((int p, Parameter parameter) in declared.Index())
        {
            foreach ((int set, string label) in labels.Index())
            {
                if (set == 0 || !parameter.IsShared)
                {
                    parameters.Add(
                        parameter.IsShared ? parameter : parameter with { Name = $"{parameter.Name}[{label}]" });
                    _origins.Add(p);
                }

                coordinates[set][p] = parameters.Count - 1;
            }
        }

        _parameters = [.. parameters];
        Labels = labels;
        Coordinates = coordinates;
    }

    public int Dimension => _parameters.Length;

    public IReadOnlyList<string> Labels { get; }

    /// <summary>For each data set, the coordinate of each of the model's parameters.</summary>
    public IReadOnlyList<int[]> Coordinates { get; }

    /// <summary>The point at which every data set has the same parameters.</summary>
    public double[] Spread(double[] declared) => [.. _origins.Select(p => declared[p])];

    /// <summary>The task of fitting the data sets, which come in the order of their labels.</summary>
    public OptimizationTask TaskFor(string name, IEnumerable<(FitModel Model, double[][] Columns)> data)
    {
        FitData[] sets =
            [.. data.Select((set, i) =>
                new FitData(Labels[i], set.Model, new DataColumns(set.Columns), Coordinates[i]))];
        return new OptimizationTask(name, _parameters, new FitObjective(sets, Dimension))
        {
            Curve = new JointCurve(sets, [.. _origins]),
        };
    }
}
