using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Simulation;

namespace SaMTPSO.Viewer.Debugger;

/// <summary>One particle's latest move, taken apart.</summary>
/// <param name="Particle">Which, from 0.</param>
/// <param name="Source">The task whose gbest it chose.</param>
/// <param name="Parameters">Those in force when it moved.</param>
/// <param name="Terms">The terms of its new velocity.</param>
/// <param name="Corners">Its old position, and then the end of each term laid head to tail.</param>
internal sealed record ParticleMove(int Particle, int Source, Parameters Parameters, MoveTerms Terms, double[][] Corners)
{
    public static IReadOnlyList<string> TermNames { get; } = ["inertia", "cognitive", "social", "transfer"];

    /// <summary>Whether the terms carried it out of the box, so that the boundary rule decided where it landed.</summary>
    public bool LeftTheBox => Corners[^1].Any(x => x is < 0 or > 1);

    /// <summary>Null in the first generation, for an algorithm without velocities, and until the previous generation has been fetched.</summary>
    public static ParticleMove? Of(Session session, int task, int particle)
    {
        session.WantPrevious();
        if (session.Previous?.Main is not { } before || before.Tasks[task].IsCloud || !before.Parameters.HasVelocities)
            return null;

        int source = session.Latest.Main.Tasks[task].Sources[particle];
        ParticleState state = before.Tasks[task].State(particle);
        var terms = MoveTerms.Of(before.Parameters, session.Generation, state, before.Tasks[task].GlobalBest, before.Tasks[source].GlobalBest, source == task);
        List<double[]> corners = [state.Position];
        foreach (double[] term in (double[][])[terms.Inertia, terms.Cognitive, terms.Social, terms.Transfer])
            corners.Add([.. corners[^1].Zip(term, (x, step) => x + step)]);
        return new ParticleMove(particle, source, before.Parameters, terms, [.. corners]);
    }

    /// <summary>In the shared space, over all its dimensions.</summary>
    public double Length(int term)
    {
        double[] vector = term switch { 0 => Terms.Inertia, 1 => Terms.Cognitive, 2 => Terms.Social, _ => Terms.Transfer };
        return Math.Sqrt(Problems.LinearAlgebra.Dot(vector, vector));
    }
}
