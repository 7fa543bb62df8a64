using SaMTPSO.Rules;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>One run's part of a <see cref="Snapshot"/>.</summary>
internal sealed class RunSnapshot
{
    /// <summary>Past this many coordinates, only the first particles of each swarm are copied and drawn.</summary>
    private const int CoordinateBudget = 1_000_000;

    private readonly StateBuffer _scratch = new();
    private TaskSnapshot[] _tasks = [];

    public int Generation { get; private set; }

    public Parameters Parameters { get; private set; } = null!;

    public History History { get; private set; } = null!;

    public IReadOnlyList<TaskSnapshot> Tasks => _tasks;

    /// <summary>Null without neighbours, and where too few particles are copied to tell whom each follows.</summary>
    public Topology? Topology => Parameters.HasNeighbours && _tasks[0] is { IsCloud: false, Count: var count } && count == Parameters.Particles
        ? new Topology(Parameters.Neighbours, count)
        : null;

    public static int ParticlesShown(Problem problem, int particles) =>
        Math.Min(particles, Math.Max(8, CoordinateBudget / problem.Tasks.Count / problem.Dimension));

    public void CopyFrom(Timeline timeline)
    {
        Problem problem = timeline.Optimizer.Problem;
        Generation = timeline.Generation;
        bool hasSameFacts = ReferenceEquals(Parameters?.Definition.Rules, timeline.Optimizer.Parameters.Definition.Rules);
        Parameters = timeline.Optimizer.Parameters;
        History = timeline.History;

        int shown = ParticlesShown(problem, Parameters.Particles);
        if (_tasks.Length == 0 || _tasks[0].Capacity != shown || !hasSameFacts || !HasRulesOf(timeline.View(0).Pool))
            _tasks = [.. problem.Tasks.Select((_, t) => new TaskSnapshot(problem, t, shown, Parameters))];
        for (int t = 0; t < _tasks.Length; t++)
            _tasks[t].CopyFrom(timeline.View(t), timeline.Optimizer.CloudOf(t), _scratch);
    }

    private bool HasRulesOf(SourcePool pool) =>
        _tasks[0].Pool.SourceRule == pool.SourceRule && _tasks[0].Pool.FocusRule == pool.FocusRule;
}
