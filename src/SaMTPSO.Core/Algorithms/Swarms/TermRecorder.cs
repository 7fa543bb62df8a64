using SaMTPSO.Rules;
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

    public static MoveTerms TakeApart<TEquation>(Parameters parameters, MoveStart start)
        where TEquation : IVelocityEquation
    {
        var recorder = new TermRecorder(parameters, start, TEquation.DrawsForEachCoordinate);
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
        bool isForeign = _start.Source != _start.Task;
        if (towards == Guide.ForeignBest && !isForeign)
            return;

        // A pull to the source is the social one if it is the only pull to the task's own gbest.
        bool isTransfer = isForeign || _terms.Exists(term => term.Kind == TermKind.Social);
        (TermKind kind, double[] target, string name) = towards switch
        {
            Guide.PersonalBest => (TermKind.Cognitive, _swarm.Best(_start.Particle).ToArray(), "pbest"),
            Guide.OwnBest => (TermKind.Social, BestOf(_start.Task), NameOfBest(_start.Task)),
            _ => (isTransfer ? TermKind.Transfer : TermKind.Social, BestOf(_start.Source), NameOfBest(_start.Source)),
        };

        double[] x = [.. _swarm.Position(_start.Particle)];
        double[] c = [_parameters.C1, _parameters.C2, _parameters.C3];
        var weights = new RandomWeights<ScalarLane>(c[0], c[1], c[2]);
        double[] step = [.. target.Select((guide, d) => weights.Of(weight, _bits[d]).Value * (guide - x[d]))];
        string index = Subscript((int)weight + 1), factors = $"r{index} · ({name} − x)";
        _terms.Add(new(kind, $"c{index} · {factors}", Invariant($"{c[(int)weight]} · {factors}"), step, target));
    }

    private double[] BestOf(int task) => [.. _start.Swarms[task].GlobalBest];

    private string NameOfBest(int task) => _start.Swarms.Count == 1 ? "gbest" : $"gbest{Subscript(task + 1)}";
}
