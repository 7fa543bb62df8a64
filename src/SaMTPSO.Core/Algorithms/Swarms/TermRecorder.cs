using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using static System.FormattableString;
using static SaMTPSO.Phrases;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>
/// Keeps the terms of one particle's move apart. The kernel keeps only their sum, so the particle's random numbers are
/// drawn again from where its stream stood.
/// </summary>
internal sealed class TermRecorder : IVelocitySum
{
    private readonly List<VelocityTerm> _terms = [];
    private readonly Parameters _parameters;
    private readonly MoveStart _start;
    private readonly SwarmCopy _swarm;
    private readonly double _sourceDraw;
    private readonly ScalarLane[] _bits;

    private unsafe TermRecorder(Parameters parameters, MoveStart start, bool drawsForEachCoordinate)
    {
        _parameters = parameters;
        _start = start;
        _swarm = start.Swarms[start.Task];
        double* state = stackalloc double[Swarm.RandomRows * LaneBuffer.Block];
        var stream = new LaneBuffer(state, Swarm.RandomRows);
        stream.Write(0, _swarm.Random(start.Particle));
        var random = new LaneRandom<ScalarLane>(stream.At<ScalarLane>(0));
        _sourceDraw = random.NextUniform().Value;
        _bits = new ScalarLane[_swarm.GlobalBest.Length];
        for (int d = 0; d < _bits.Length; d++)
        {
            _bits[d] = d == 0 || drawsForEachCoordinate ? random.NextBits() : _bits[0];
            if (parameters.Boundary == BoundaryRule.Redraw)
                random.NextBits();
        }
    }

    private bool IsForeign => _start.Source != _start.Task;

    private bool IsTransfer => IsForeign || _terms.Exists(term => term.Kind is TermKind.Social or TermKind.Neighbours);

    private TermKind KindOfLocalPull => _parameters.HasNeighbours ? TermKind.Neighbours : TermKind.Social;

    private double[] PersonalBest => [.. _swarm.Best(_start.Particle)];

    private double[] LocalBest =>
        _parameters.HasNeighbours ? [.. _swarm.Best(_swarm.LeaderOf(_start.Particle, _parameters.Neighbours))] : BestOf(_start.Task);

    public static MoveTerms TakeApart<TEquation>(Parameters parameters, MoveStart start)
        where TEquation : IVelocityEquation
    {
        var recorder = new TermRecorder(parameters, start, TEquation.DrawsForEachCoordinate);
        if (parameters.Definition.Rules?.Velocity is { } rule)
            recorder.AddTermsOf(rule);
        else
            TEquation.AddTerms(ref recorder);
        return new MoveTerms(recorder._sourceDraw, recorder._terms);
    }

    public void AddInertia()
    {
        double w = _parameters.Inertia(_start.Generation);
        double[] step = Array.ConvertAll(_swarm.Velocity(_start.Particle).ToArray(), v => w * v);
        _terms.Add(new(TermKind.Inertia, "w · v", Invariant($"{w:0.###} · v"), step));
    }

    public void AddPull(Weight weight, Guide towards)
    {
        if (towards == Guide.ForeignBest && !IsForeign)
            return;

        // A pull to the source is the social one if it is the only pull to the task's own best.
        (TermKind kind, double[] target, string name) = towards switch
        {
            Guide.PersonalBest => (TermKind.Cognitive, PersonalBest, "pbest"),
            not Guide.OwnBest when IsTransfer => (TermKind.Transfer, BestOf(_start.Source), NameOfBest(_start.Source)),
            _ => (KindOfLocalPull, LocalBest, _parameters.HasNeighbours ? "lbest" : NameOfBest(_start.Task)),
        };

        double[] x = [.. _swarm.Position(_start.Particle)];
        double[] c = [_parameters.C1, _parameters.C2, _parameters.C3];
        var weights = new RandomWeights<ScalarLane>(c[0], c[1], c[2]);
        double[] step = [.. target.Select((guide, d) => weights.Of(weight, _bits[d]).Value * (guide - x[d]))];
        string index = Subscript((int)weight + 1), factors = $"r{index} · ({name} − x)";
        _terms.Add(new(kind, $"c{index} · {factors}", Invariant($"{c[(int)weight]} · {factors}"), step, target));
    }

    private void AddTermsOf(VelocityRule rule)
    {
        TaskFacts facts = _start.Facts.ForNextMove(_parameters.Generations);
        double[] inputs = _parameters.VelocityInputs(facts);
        inputs[(int)MoveInput.Own] = IsForeign ? 0 : 1;

        // In the order of their inputs.
        double[][] points =
        [
            [.. _swarm.Position(_start.Particle)], [.. _swarm.Velocity(_start.Particle)],
            PersonalBest, BestOf(_start.Task), LocalBest, BestOf(_start.Source),
        ];
        var uniform = new RuleRandoms<ScalarLane>();
        double[][] values = [.. _bits.Select(TermValuesAt)];
        foreach ((int i, RuleTerm term) in rule.Terms.Index())
        {
            (TermKind kind, MoveInput? guide) = PartOf(term);
            double[] step = Array.ConvertAll(values, terms => terms[i]);
            double[]? target = guide is { } place ? points[(int)place] : null;
            double? along = target?.Select((goal, d) => step[d] * (goal - points[(int)MoveInput.X][d])).Sum();
            bool repels = along < 0 || (along == 0 && term.Text.StartsWith('-'));
            _terms.Add(new(kind, term.Text, term.Text, step, target) { Repels = repels });
        }

        double[] TermValuesAt(ScalarLane bits, int d)
        {
            for (int row = 0; row < points.Length; row++)
                inputs[row] = points[row][d];
            foreach (Weight weight in Enum.GetValues<Weight>())
                inputs[(int)MoveInput.R1 + (int)weight] = uniform.Of(weight, bits).Value;
            return rule.TermValues(inputs, facts, new(_start.Particle, d));
        }
    }

    /// <summary>A term is named after the one guide that it reads beside x. With none or several, it has no usual name.</summary>
    private (TermKind Kind, MoveInput? Guide) PartOf(RuleTerm term)
    {
        string[] moving = ["v", "pbest", "gbest", "lbest", "source"];
        return moving.Where(term.Names.Contains).ToList() switch
        {
            ["v"] => (TermKind.Inertia, null),
            _ when !term.Names.Contains("x") => (TermKind.Other, null),
            ["pbest"] => (TermKind.Cognitive, MoveInput.PBest),
            ["gbest"] => (TermKind.Social, MoveInput.GBest),
            ["lbest"] => (KindOfLocalPull, MoveInput.LBest),
            ["source"] => (IsTransfer ? TermKind.Transfer : TermKind.Social, MoveInput.Source),
            _ => (TermKind.Other, null),
        };
    }

    private double[] BestOf(int task) => [.. _start.Swarms[task].GlobalBest];

    private string NameOfBest(int task) => _start.Swarms.Count == 1 ? "gbest" : $"gbest{Subscript(task + 1)}";
}
