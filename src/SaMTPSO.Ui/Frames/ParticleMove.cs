using SaMTPSO.Rules;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>One particle's latest move, taken apart.</summary>
/// <param name="Particle">Which, from 0.</param>
/// <param name="Source">The task whose gbest it chose.</param>
/// <param name="Parameters">Those in force when it moved.</param>
/// <param name="Draw">The uniform number that chose the source.</param>
/// <param name="Terms">The terms of its new velocity, as its algorithm's equation reports them.</param>
/// <param name="Corners">Its old position, and then the end of each term laid head to tail.</param>
internal sealed record ParticleMove(
    int Particle, int Source, Parameters Parameters, double Draw, IReadOnlyList<VelocityTerm> Terms, double[][] Corners)
{
    /// <summary>The points that it was pulled towards.</summary>
    public IEnumerable<double[]> Targets => Terms.Select(term => term.Target).OfType<double[]>();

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
        var start = new MoveStart(before.Tasks, before.Tasks[task].Pool.Facts, particle, source, after.Generation);
        if (before.Parameters.Definition.TakeApart(before.Parameters, start) is not var (draw, terms))
            return null;

        List<double[]> corners = [before.Tasks[task].Position(particle).ToArray()];
        foreach (VelocityTerm term in terms)
            corners.Add([.. corners[^1].Zip(term.Step, (x, step) => x + step)]);
        return new ParticleMove(particle, source, before.Parameters, draw, terms, [.. corners]);
    }
}
