using SaMTPSO.Simulation;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>One particle's latest move, taken apart.</summary>
/// <param name="Particle">Which, from 0.</param>
/// <param name="Source">The task whose gbest it chose.</param>
/// <param name="Parameters">Those in force when it moved.</param>
/// <param name="Terms">The terms of its new velocity.</param>
/// <param name="Corners">Its old position, and then the end of each term laid head to tail.</param>
internal sealed record ParticleMove(int Particle, int Source, Parameters Parameters, MoveTerms Terms, double[][] Corners)
{
    public static IReadOnlyList<string> TermNames { get; } = ["inertia", "cognitive", "social", "transfer"];

    /// <summary>What each term pulls towards; null for inertia, and for a term that this move lacks.</summary>
    public required double[]?[] Targets { get; init; }

    /// <summary>Whether the terms carried it out of the box, so that the boundary rule decided where it landed.</summary>
    public bool LeftTheBox => Corners[^1].Any(x => x is < 0 or > 1);

    /// <summary>The move that is being taken apart, if it belongs to this map.</summary>
    public static ParticleMove? Picked(Frame frame, MapKey map) =>
        frame.Picked(map.Lane, map.Task) is { } particle ? Of(frame.Previous?.Main, frame.Run(), map.Task, particle) : null;

    /// <summary>Null without the generation before, and for an algorithm without velocities.</summary>
    public static ParticleMove? Of(RunSnapshot? before, RunSnapshot after, int task, int particle)
    {
        if (before is null)
            return null;

        int source = after.Tasks[task].Sources[particle];
        TaskSnapshot swarm = before.Tasks[task];
        var start = new MoveStart
        {
            Generation = after.Generation,
            Position = [.. swarm.Position(particle)],
            Velocity = [.. swarm.Velocity(particle)],
            PersonalBest = [.. swarm.Best(particle)],
            Random = [.. swarm.Random(particle)],
            OwnBest = [.. swarm.GlobalBest],
            SourceBest = [.. before.Tasks[source].GlobalBest],
            OwnSource = source == task,
        };
        if (before.Parameters.Definition.TakeApart(before.Parameters, start) is not { } terms)
            return null;

        List<double[]> corners = [start.Position];
        foreach (double[] term in (double[][])[terms.Inertia, terms.Cognitive, terms.Social, terms.Transfer])
            corners.Add([.. corners[^1].Zip(term, (x, step) => x + step)]);
        double[]? own = terms.HasBothPulls || source == task ? start.OwnBest : null;
        double[]? other = terms.HasBothPulls || source != task ? start.SourceBest : null;
        return new ParticleMove(particle, source, before.Parameters, terms, [.. corners]) { Targets = [null, start.PersonalBest, own, other] };
    }

    /// <summary>In the order of <see cref="TermNames"/>.</summary>
    public double[] Term(int term) => term switch { 0 => Terms.Inertia, 1 => Terms.Cognitive, 2 => Terms.Social, _ => Terms.Transfer };
}
