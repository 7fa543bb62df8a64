using static System.FormattableString;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// The velocities that were not finite, or whose rule threw. The move leaves their coordinates where they are, so the
/// generation can be completed, and the first is then reported. That one is the same at every width and thread count.
/// </summary>
internal sealed class VelocityFaults
{
    private const string Advice = "A velocity must be finite; look for a division by 0, or a root or logarithm of a negative number.";

    private readonly Lock _gate = new();
    private (int Task, int Particle, int Coordinate) _place;
    private InvalidInputException? _first;

    /// <summary><paramref name="inputs"/> are the rule's rows at that cell.</summary>
    public void NoteNotFinite(VelocityRule rule, TaskFacts task, SwarmCell cell, double[] inputs, double velocity) => Note(task, cell, () =>
    {
        string subject = Invariant($"the velocity of particle {cell.Particle + 1} in coordinate {cell.Coordinate + 1}");
        return rule.Source.Refuse(subject, velocity, task, rule.Readings(inputs, task), Advice);
    });

    /// <summary>The fault is made only if it is the first so far.</summary>
    public void Note(TaskFacts task, SwarmCell cell, Func<InvalidInputException> fault)
    {
        (int, int, int) place = (task.Task, cell.Particle, cell.Coordinate);
        lock (_gate)
        {
            if (_first is null || place.CompareTo(_place) < 0)
                (_first, _place) = (fault(), place);
        }
    }

    /// <summary>The first fault since the last call, if there was one.</summary>
    [MethodImpl(Inline)]
    public InvalidInputException? Take()
    {
        InvalidInputException? fault = _first;
        _first = null;
        return fault;
    }
}
