namespace SaMTPSO.Rules.Custom;

/// <summary>A velocity in C#, which is called for one coordinate of one particle at a time.</summary>
internal sealed unsafe class VelocityDelegate(RuleSource source, Func<TaskFacts, MoveFacts, double> velocity) : VelocityRule(source)
{
    public override int SteadyCount => RuleInputs.MoveRows - (int)MoveInput.W;

    public override int SlotCount => FirstFreeSlot;

    public override IReadOnlyList<RuleTerm> Terms { get; } = [new("its rule in C#", new HashSet<string>())];

    public override bool Reads(string name) => true;

    public override void Prepare(ReadOnlySpan<double> inputs, Span<double> steady) =>
        inputs[(int)MoveInput.W..RuleInputs.MoveRows].CopyTo(steady);

    /// <summary>Where the rule throws, the velocity is 0.</summary>
    public override T Evaluate<T>(in RuleOrder order, SwarmCell first, int particles, double* steady, T* slots)
    {
        Span<double> inputs = stackalloc double[RuleInputs.MoveRows];
        new Span<double>(steady, SteadyCount).CopyTo(inputs[(int)MoveInput.W..]);
        slots[ResultSlot] = 0.0;
        for (int lane = 0; lane < particles; lane++)
        {
            SwarmCell cell = first with { Particle = first.Particle + lane };
            ReadSpilled(slots, lane, inputs);
            try
            {
                ((double*)(slots + ResultSlot))[lane] = Ask(order.Facts, FactsOf(inputs, cell));
            }
            catch (InvalidInputException fault)
            {
                order.Faults.Note(order.Facts, cell, () => fault);
            }
        }

        return slots[ResultSlot];
    }

    public override double[] TermValues(double[] inputs, TaskFacts task, SwarmCell cell) => [Ask(task, FactsOf(inputs, cell))];

    public override RuleAccount Account(double[] inputs, TaskFacts task)
    {
        IEnumerable<Reading> coefficients = Readings(inputs, task).Take((int)MoveInput.W..RuleInputs.MoveRows);
        return new([], [.. coefficients, .. Reading.OfState(task)]);
    }

    private double Ask(TaskFacts task, in MoveFacts move)
    {
        try
        {
            return velocity(task, move);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            throw Source.Threw(nameof(SwarmRules.Velocity), cause, task);
        }
    }

    private static MoveFacts FactsOf(ReadOnlySpan<double> inputs, SwarmCell cell) => new()
    {
        Particle = cell.Particle,
        Coordinate = cell.Coordinate,
        X = inputs[(int)MoveInput.X],
        V = inputs[(int)MoveInput.V],
        PBest = inputs[(int)MoveInput.PBest],
        GBest = inputs[(int)MoveInput.GBest],
        LBest = inputs[(int)MoveInput.LBest],
        Source = inputs[(int)MoveInput.Source],
        Own = inputs[(int)MoveInput.Own] != 0,
        R1 = inputs[(int)MoveInput.R1],
        R2 = inputs[(int)MoveInput.R2],
        R3 = inputs[(int)MoveInput.R3],
        W = inputs[(int)MoveInput.W],
        C1 = inputs[(int)MoveInput.C1],
        C2 = inputs[(int)MoveInput.C2],
        C3 = inputs[(int)MoveInput.C3],
    };
}
