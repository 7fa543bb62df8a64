namespace SaMTPSO.Problems.Fits;

/// <summary>One data set of a task, and the model that is fitted to it.</summary>
/// <param name="Label">What tells it from the task's others.</param>
/// <param name="Model">Compiled for these columns.</param>
/// <param name="Columns">Its rows.</param>
/// <param name="Coordinates">The task's coordinate for each of the model's parameters.</param>
internal sealed record FitData(string Label, FitModel Model, DataColumns Columns, int[] Coordinates)
{
    /// <summary>The model's parameters at a point of the task.</summary>
    public double[] ParametersAt(ReadOnlySpan<double> point)
    {
        double[] parameters = new double[Coordinates.Length];
        for (int p = 0; p < parameters.Length; p++)
            parameters[p] = point[Coordinates[p]];
        return parameters;
    }
}
