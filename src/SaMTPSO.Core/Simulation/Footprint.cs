using static System.FormattableString;

namespace SaMTPSO.Simulation;

/// <summary>How much memory a run takes, before any of it is allocated.</summary>
internal static class Footprint
{
    private const double Gibibyte = 1 << 30;

    /// <summary>An estimate. A double, since a bad request can overflow a long.</summary>
    public static double Bytes(Problem problem, Parameters parameters)
    {
        double tasks = problem.Tasks.Count;
        double swarm = Swarm.Bytes(parameters.Particles, problem.Dimension);
        double pool = tasks * sizeof(double) * (parameters.LearningPeriod + 5);
        if (parameters.Definition.Rules is not null)
            pool += pool + (sizeof(double) * parameters.StateLength);
        double engine = parameters.Definition.EngineBytes(problem, parameters.Particles);

        // The lbests, and the particles that are inside the box, are each a copy of a third of a swarm.
        int copies = (parameters.HasNeighbours ? 1 : 0) + (parameters.Boundary == BoundaryRule.None ? 1 : 0);
        return tasks * (swarm + pool + engine + (copies * swarm / 3));
    }

    /// <summary>The system would grant too much memory, and then kill the process that uses it.</summary>
    public static void RequireRoom(Problem problem, Parameters parameters, int copies = 1)
    {
        parameters.Definition.RequireSize(problem, parameters.Particles);
        double bytes = copies * Bytes(problem, parameters);
        if (bytes <= Limits.Bytes)
            return;

        string swarms = Invariant($"{problem.Tasks.Count} swarms of {parameters.Particles:N0} particles");
        string size = Invariant($"in {problem.Dimension} dimensions with LP = {parameters.LearningPeriod}");
        string need = Invariant($"need {bytes / Gibibyte:N1} GiB of memory, but {Limits.Bytes / Gibibyte:N1} GiB can be used");
        throw new InvalidInputException($"{swarms} {size} {need}; use fewer particles.");
    }
}
