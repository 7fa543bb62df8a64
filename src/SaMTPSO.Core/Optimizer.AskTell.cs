using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO;

// Asking runs the generation with no values to learn its points, and takes it back. Telling runs it again with the values.
// No point of a generation depends on that generation's values, so this works for every algorithm, and gives Step's bits.
public sealed partial class Optimizer
{
    private OptimizerState? _beforeAsking;
    private double[][][]? _asked;

    /// <summary>The next generation's points, by task, for a problem made of <see cref="OptimizationTask.AskTell"/> tasks. Asking again gives the same points.</summary>
    /// <returns>For each task, its points in its own coordinates. There are none once the run is finished.</returns>
    public IReadOnlyList<double[][]> Ask()
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        if (_askTell.Length != Problem.Tasks.Count)
            throw new InvalidOperationException("Ask and Tell need a problem whose tasks were all made by OptimizationTask.AskTell.");

        foreach (AskTellSource source in _askTell)
            (source.Asked, source.Told) = ([], null);
        _beforeAsking = Capture(_beforeAsking);
        Advance();
        Restore(_beforeAsking);
        return _asked = [.. _askTell.Select(source => source.Asked)];
    }

    /// <summary>Completes the generation that was asked for.</summary>
    /// <param name="values">For each task, a value for each of its points, in order.</param>
    public void Tell(params IReadOnlyList<IReadOnlyList<double>> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        double[][][] asked = _asked ?? throw new InvalidOperationException("Call Ask before each Tell.");
        if (!values.Select(task => task.Count).SequenceEqual(asked.Select(points => points.Length)))
            throw new InvalidInputException(Invariant($"Tell needs a value for each point that was asked for: by task, {string.Join(", ", asked.Select(points => points.Length))}."));

        foreach ((AskTellSource source, IReadOnlyList<double> told) in _askTell.Zip(values))
            source.Told = told;
        _asked = null;
        Advance();
    }
}
