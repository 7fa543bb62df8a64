using SaMTPSO.Problems;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>
/// Asking runs a generation with no values to learn its points, and takes it back. Telling runs it again with the
/// values. No point of a generation depends on that generation's values, so this works for every algorithm, and gives
/// the bits of an ordinary run.
/// </summary>
internal sealed class AskAndTell(Optimizer run, Engine engine)
{
    private readonly AskTellSource[] _sources =
        [.. engine.World.Problem.Tasks.Select((_, t) => engine.SourceOf(t)).OfType<AskTellSource>()];

    private OptimizerState? _beforeAsking;
    private double[][][]? _question;
    private bool _isStepping;

    /// <summary>Refuses a step that nobody has values for.</summary>
    [MethodImpl(Inline)]
    public void RequireObjectives()
    {
        if (_sources.Length > 0 && !_isStepping)
            throw new InvalidOperationException("A task made by OptimizationTask.AskTell has no objective; use Ask and Tell.");
    }

    public double[][][] Ask()
    {
        if (_sources.Length != run.Problem.Tasks.Count)
            throw new InvalidOperationException("Ask and Tell need a problem whose tasks were all made by OptimizationTask.AskTell.");

        foreach (AskTellSource source in _sources)
            (source.Asked, source.Told) = ([], null);
        _beforeAsking = run.Capture(_beforeAsking);
        try
        {
            Step(isRehearsal: true);
        }
        finally
        {
            run.Restore(_beforeAsking);
        }

        return _question = [.. _sources.Select(source => source.Asked)];
    }

    public void Tell(IReadOnlyList<IReadOnlyList<double>> values)
    {
        double[][][] question = _question ?? throw new InvalidOperationException("Call Ask before each Tell.");
        int[] counts = [.. question.Select(points => points.Length)];
        if (!values.Select(task => task.Count).SequenceEqual(counts))
            throw new InvalidInputException($"Tell needs a value for each point that was asked for: by task, {string.Join(", ", counts)}.");

        foreach ((AskTellSource source, IReadOnlyList<double> told) in _sources.Zip(values))
            source.Told = told;
        ForgetQuestion();
        Step(isRehearsal: false);
    }

    public void ForgetQuestion() => _question = null;

    private void Step(bool isRehearsal)
    {
        _isStepping = true;
        engine.IsRehearsing = isRehearsal;
        try
        {
            run.Step();
        }
        finally
        {
            _isStepping = engine.IsRehearsing = false;
        }
    }
}
