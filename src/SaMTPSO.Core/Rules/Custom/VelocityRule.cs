using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>A velocity that is made while the program runs, where an <see cref="IVelocityEquation"/> is written in its source.</summary>
internal abstract unsafe class VelocityRule(RuleSource source)
{
    /// <summary>The first slots are for the inputs that differ between particles, and this one is for the velocity.</summary>
    public const int ResultSlot = (int)MoveInput.W;

    public const int FirstFreeSlot = ResultSlot + 1;

    public RuleSource Source => source;

    /// <summary>How many numbers it wants that are the same for a whole swarm.</summary>
    public abstract int SteadyCount { get; }

    /// <summary>How many vectors it needs room for.</summary>
    public abstract int SlotCount { get; }

    /// <summary>The terms that add up to it.</summary>
    public abstract IReadOnlyList<RuleTerm> Terms { get; }

    /// <summary>Copies one lane of the inputs that <see cref="MoveLanes{T}.Spill"/> has put in the slots.</summary>
    public static void ReadSpilled<T>(T* slots, int lane, Span<double> inputs)
        where T : unmanaged, ILanes<T>
    {
        for (int row = 0; row < ResultSlot; row++)
            inputs[row] = ((double*)(slots + row))[lane];
    }

    /// <summary>Whether it may depend on an input.</summary>
    public abstract bool Reads(string name);

    /// <param name="inputs">The rows of <see cref="RuleInputs.ForVelocity"/>. Those that vary hold anything.</param>
    /// <param name="steady">Takes its <see cref="SteadyCount"/> numbers.</param>
    public abstract void Prepare(ReadOnlySpan<double> inputs, Span<double> steady);

    /// <summary>Its value for a vector of particles, whose inputs are in the slots.</summary>
    /// <param name="order">That of their tile.</param>
    /// <param name="first">The first particle, and the coordinate.</param>
    /// <param name="particles">How many of the lanes are particles.</param>
    /// <param name="steady">What <see cref="Prepare"/> gave.</param>
    /// <param name="slots">Room for <see cref="SlotCount"/> vectors.</param>
    public abstract T Evaluate<T>(in RuleOrder order, SwarmCell first, int particles, double* steady, T* slots)
        where T : unmanaged, ILanes<T>;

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

/// <summary>One coordinate of one particle of a swarm.</summary>
internal readonly record struct SwarmCell(int Particle, int Coordinate);
