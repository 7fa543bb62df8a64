using SaMTPSO.Rules;
using SaMTPSO.Saving;

namespace SaMTPSO;

/// <summary>What a rule may know about one task. Tasks and sources count from 0.</summary>
/// <remarks>It changes as the run goes on, so a rule should read it and not keep it.</remarks>
public sealed class TaskFacts
{
    private readonly double[] _distances, _state;
    private int _generation, _stall;
    private double _progress, _spread;

    /// <param name="task">Whose facts they are.</param>
    /// <param name="tasks">How many tasks there are.</param>
    /// <param name="learningPeriod">LP.</param>
    /// <param name="stateLength">Null for the built-in rules, which read only the memory and bp.</param>
    internal TaskFacts(int task, int tasks, int learningPeriod, int? stateLength)
    {
        Task = task;
        Tasks = tasks;
        Memory = new OutcomeMemory(tasks, learningPeriod);
        RecordMemory = stateLength is null ? null : new OutcomeMemory(tasks, learningPeriod);
        _distances = stateLength is null ? [] : new double[tasks];
        _state = stateLength is { } length ? new double[length] : [];
    }

    /// <summary>Which task this is. It is also the number of its own source.</summary>
    public int Task { get; }

    /// <summary>The number of tasks, and so of sources.</summary>
    public int Tasks { get; }

    /// <summary>The generation in which the rule is asked. Its velocities come first, and its weights and focus last.</summary>
    public int Generation => _generation;

    /// <summary><see cref="Generation"/> as a share of the run's generations, from 0 to 1.</summary>
    public double Progress => _progress;

    /// <summary>The generations since the task's gbest improved: 0 if it did in the latest.</summary>
    public int Stall => _stall;

    /// <summary>The median particle's distance from gbest, as a root mean square in widths of the box.</summary>
    public double Spread => _spread;

    /// <summary>The setting bp.</summary>
    public double BaseProbability { get; private set; }

    /// <summary>The numbers that <see cref="SwarmRules.Learn"/> keeps for this task.</summary>
    public ReadOnlySpan<double> State => _state;

    internal OutcomeMemory Memory { get; }

    /// <summary>Its successes are the records. It is null unless <see cref="AreObserved"/>.</summary>
    internal OutcomeMemory? RecordMemory { get; }

    /// <summary>Whether more than the memory is kept up, which is so in a run with a rule of the user's.</summary>
    internal bool AreObserved => RecordMemory is not null;

    internal RuleConstants Constants { get; private set; } = RuleConstants.None;

    internal Span<double> WritableDistances => _distances;

    internal Span<double> WritableState => _state;

    /// <summary>The moves of the last LP generations that followed a source and improved their pbest.</summary>
    /// <remarks><see cref="TaskView.Successes"/> has those of one generation.</remarks>
    public long Successes(int source) => Memory.TotalSuccesses(source);

    /// <summary>The moves of the last LP generations that followed a source and did not.</summary>
    public long Failures(int source) => Memory.TotalFailures(source);

    /// <summary>The moves of the last LP generations that followed a source and beat gbest as it stood before them.</summary>
    public long Records(int source) => RecordMemory!.TotalSuccesses(source);

    /// <summary>From this task's gbest to a source's, measured as <see cref="Spread"/> is.</summary>
    public double Distance(int source) => _distances[source];

    internal void Tune(int learningPeriod, double baseProbability, RuleConstants constants)
    {
        Memory.Resize(learningPeriod);
        RecordMemory?.Resize(learningPeriod);
        BaseProbability = baseProbability;
        Constants = constants;
    }

    internal void BeginGeneration(int generation, int generations) =>
        (_generation, _progress) = (generation, (double)generation / generations);

    internal void EndGeneration(bool hasImproved, double spread) => (_stall, _spread) = (hasImproved ? 0 : _stall + 1, spread);

    /// <summary>What the next generation's move will see. It shares this one's memories.</summary>
    internal TaskFacts ForNextMove(int generations)
    {
        var next = (TaskFacts)MemberwiseClone();
        next.BeginGeneration(_generation + 1, generations);
        return next;
    }

    internal void Exchange(ref StateCursor state)
    {
        Memory.Exchange(ref state);
        if (RecordMemory is null)
            return;
        RecordMemory.Exchange(ref state);
        state.Exchange<double>(_distances);
        state.Exchange<double>(_state);
        state.Exchange(ref _generation);
        state.Exchange(ref _stall);
        state.Exchange(ref _progress);
        state.Exchange(ref _spread);
    }
}
