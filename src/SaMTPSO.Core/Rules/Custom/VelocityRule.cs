using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>One number for each of eight particles and each of some coordinates.</summary>
/// <param name="data">The first coordinate's block.</param>
/// <param name="stride">The step to the next one's, or 0 where all are the same.</param>
internal readonly unsafe struct Strip(double* data, nint stride)
{
    public readonly double* Data = data;
    public readonly nint Stride = stride;

    public double this[int coordinate, int lane] => Data[(coordinate * Stride) + lane];
}

/// <summary>One coordinate of one particle of a swarm.</summary>
internal readonly record struct SwarmCell(int Particle, int Coordinate);

/// <summary>
/// A velocity that is worked out apart from the move, a <see cref="Strip"/> at a time. It is slower than an
/// <see cref="IVelocityEquation"/>, which is compiled into the move, but it can be made while the program runs.
/// </summary>
/// <remarks>
/// Its strips are, in order: the <see cref="MoveInput"/>s that differ between particles, its <see cref="SteadyCount"/>
/// numbers that a whole swarm shares, and <see cref="ScratchCount"/> to work in.
/// </remarks>
internal abstract unsafe class VelocityRule(RuleSource source)
{
    public const int VaryingCount = (int)MoveInput.W;

    public RuleSource Source => source;

    public abstract int SteadyCount { get; }

    public abstract int ScratchCount { get; }

    /// <summary>Whether it may depend on an input.</summary>
    public abstract bool Reads(string name);

    /// <param name="inputs">The rows of <see cref="RuleInputs.ForVelocity"/>. Those that vary hold anything.</param>
    /// <param name="steady">Takes the numbers that it wants in its steady strips.</param>
    public abstract void Prepare(ReadOnlySpan<double> inputs, Span<double> steady);

    /// <summary>Returns the scratch strip that has the new velocities. Only the first <paramref name="lanes"/> are particles.</summary>
    /// <exception cref="InvalidInputException">A rule in C# threw.</exception>
    public abstract Strip Compute<T>(Strip* strips, int coordinates, int lanes, TaskFacts task, SwarmCell first)
        where T : unmanaged, ILanes<T>;

    /// <summary>The terms that add up to it.</summary>
    public abstract IReadOnlyList<RuleTerm> Terms { get; }

    /// <summary>Each term's value at one coordinate of one particle.</summary>
    public abstract double[] TermValues(double[] inputs, TaskFacts task, SwarmCell cell);

    /// <summary>Its formula, with those of its numbers that a whole swarm shares.</summary>
    public abstract RuleAccount Account(double[] inputs, TaskFacts task);

    /// <summary>The inputs that it may depend on, with their values.</summary>
    public IReadOnlyList<Reading> Readings(double[] inputs, TaskFacts task) =>
        [.. RuleInputs.ForVelocity(task.Constants.Names).Readings(inputs).Where(reading => Reads(reading.Name))];
}

/// <summary>One of the terms at the top of a velocity's formula.</summary>
/// <param name="Text">As it was written. It starts with a minus if it is subtracted.</param>
/// <param name="Names">The inputs that it depends on.</param>
internal sealed record RuleTerm(string Text, IReadOnlySet<string> Names);
