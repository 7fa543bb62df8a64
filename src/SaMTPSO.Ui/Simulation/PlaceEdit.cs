using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>Something dragged to a place in the shared space. A drag is one of these for each generation that it lasts.</summary>
internal abstract record PlaceEdit(int Generation, int Task, double[] Place) : Edit(Generation)
{
    public override Parameters Check(Problem problem, Parameters parameters)
    {
        if (!parameters.Definition.HasVelocities)
        {
            string swarms = AlgorithmCatalog.NamesWith(Knobs.Inertia);
            throw new InvalidInputException($"Only a swarm can be moved by hand, and {parameters.Definition.Name} is none; choose one of {swarms}.");
        }

        if (Place.Length != problem.Dimension || !Array.TrueForAll(Place, unit => unit is >= 0 and <= 1))
        {
            string rule = Invariant($"A place in the shared space is {problem.Dimension} numbers from 0 to 1");
            throw new InvalidInputException(Invariant($"{rule}; correct the edit of generation {Generation}."));
        }

        return base.Check(problem, parameters);
    }
}

internal sealed record OptimumEdit(int Generation, int Task, double[] Place) : PlaceEdit(Generation, Task, Place)
{
    public override object Subject => ("optimum", Task);

    public override string Describe() => Invariant($"task {Task + 1}: optimum moved");

    public override void Apply(Optimizer optimizer) => optimizer.Editor.MoveOptimum(Task, Place);

    public override Parameters Check(Problem problem, Parameters parameters) => problem.Tasks[Task].HasMovableOptimum
        ? base.Check(problem, parameters)
        : throw new InvalidInputException(Invariant($"Task {Task + 1}'s optimum cannot be moved; choose a built-in function other than Schwefel."));
}

internal sealed record ParticleEdit(int Generation, int Task, int Particle, double[] Place) : PlaceEdit(Generation, Task, Place)
{
    public override object Subject => ("particle", Task, Particle);

    public override string Describe() => Invariant($"task {Task + 1}: particle {Particle + 1} moved");

    public override void Apply(Optimizer optimizer) => optimizer.Editor.MoveParticle(Task, Particle, Place);

    public override Parameters Check(Problem problem, Parameters parameters)
    {
        Require.InRange(Particle + 1, 1, parameters.Particles, "An edit's particle");
        return problem.Tasks[Task].IsCheap
            ? base.Check(problem, parameters)
            : throw new InvalidInputException(Invariant($"Task {Task + 1} is evaluated only for the search, so its particles cannot be moved."));
    }
}
