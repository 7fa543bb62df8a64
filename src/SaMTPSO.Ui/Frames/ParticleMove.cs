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
    /// <summary>Where its velocity takes it, once v-max has had its say and before the boundary rule has.</summary>
    public required double[] Reached { get; init; }

    /// <summary>The particle whose pbest was its lbest; null without neighbours.</summary>
    public int? Leader { get; init; }

    /// <summary>Whether its velocity carried it out of the box, so that the boundary rule decided where it landed.</summary>
    public bool LeftTheBox => Parameters.Boundary != BoundaryRule.None && Reached.Any(x => x is < 0 or > 1);

    /// <summary>In how many coordinates v-max made the velocity less than the sum of its terms.</summary>
    public int CoordinatesCut => Reached.Where((x, d) => x != Corners[^1][d]).Count();

    /// <summary>Whether its terms are a user's, which may come in any order and any number of a kind.</summary>
    public bool IsUsers => Parameters.Definition.Rules?.Velocity is not null;

    /// <summary>Whether one of its terms plays a part that a lesson points at. The neighbours' pull stands in for the social one.</summary>
    public static bool Plays(VelocityTerm term, TermKind? part) =>
        term.Kind == part || (term.Kind, part) is (TermKind.Neighbours, TermKind.Social);

    /// <summary>The move that is being taken apart, if it belongs to this map.</summary>
    public static ParticleMove? Picked(Frame frame, MapKey map) =>
        frame.Picked(map.Lane, map.Task) is { } particle ? Of(frame.Previous?.Main, frame.Run(), map.Task, particle) : null;

    /// <summary>Null without the generation before, for an algorithm without velocities, and where lbest is not known.</summary>
    public static ParticleMove? Of(RunSnapshot? before, RunSnapshot after, int task, int particle)
    {
        if (before is null or { Parameters.HasNeighbours: true, Topology: null })
            return null;

        int source = after.Tasks[task].Sources[particle];
        var start = new MoveStart(before.Tasks, before.Tasks[task].Pool.Facts, particle, source, after.Generation);
        if (before.Parameters.Definition.TakeApart(before.Parameters, start) is not var (draw, terms))
            return null;

        List<double[]> corners = [before.Tasks[task].Position(particle).ToArray()];
        foreach (VelocityTerm term in terms)
            corners.Add([.. corners[^1].Zip(term.Step, (x, step) => x + step)]);

        Parameters parameters = before.Parameters;
        return new ParticleMove(particle, source, parameters, draw, terms, [.. corners])
        {
            Reached = [.. corners[0].Zip(corners[^1], Limited)],
            Leader = parameters.HasNeighbours ? before.Tasks[task].LeaderOf(particle, parameters.Neighbours) : null,
        };

        double Limited(double from, double to) =>
            Math.Abs(to - from) > parameters.VelocityLimit ? from + Math.CopySign(parameters.VelocityLimit, to - from) : to;
    }
}
