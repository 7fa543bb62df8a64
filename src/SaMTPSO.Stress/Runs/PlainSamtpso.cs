using SaMTPSO.Rules;
using SaMTPSO.Simulation;
using SaMTPSO.Stress.Kernels;

namespace SaMTPSO.Stress.Runs;

/// <summary>
/// The swarms straight from the paper's equations, a particle at a time. They share only the seeding with the engine.
/// </summary>
internal sealed class PlainSamtpso
{
    private readonly Problem _problem;
    private readonly Settings _settings;
    private readonly Func<int, double[], double> _objective;
    private readonly SourceRule _sourceRule;
    private readonly bool _threePulls;
    private int _generation;

    /// <summary>
    /// The settings must give the particles and the generations. Without a boundary rule, it is midpoint.
    /// </summary>
    public PlainSamtpso(Problem problem, Settings settings, Func<int, double[], double> objective)
    {
        _problem = problem;
        _settings = settings;
        _objective = objective;
        AlgorithmDefinition definition = settings.Definition;
        _sourceRule = definition.SourceRule;
        _threePulls = definition.Knobs.HasFlag(Knobs.C3);
        int tasks = problem.Tasks.Count;
        Tasks = [.. Enumerable.Range(0, tasks).Select(t => new PlainTask
        {
            Particles = [.. Enumerable.Range(0, settings.Particles!.Value).Select(i => new Particle(settings.Seed, t, i, problem.Dimension))],
            P = [.. Enumerable.Range(0, tasks).Select(k => FirstShare(t, k, tasks))],
            Random = new SplitMix(settings.Seed, RandomPurpose.Swarm, t),
        })];
    }

    public PlainTask[] Tasks { get; }

    /// <summary>Sees each task, index and particle once it has its value, and may change the particle.</summary>
    public Action<int, int, Particle>? Witness { get; init; }

    private bool IsMfpso => _sourceRule is FixedShareRule;

    public void Step()
    {
        _generation++;
        for (int t = 0; t < Tasks.Length && _generation > 1; t++)
            Move(t);
        for (int t = 0; t < Tasks.Length; t++)
        {
            Evaluate(t);
            if (_generation > 1)
                Adapt(Tasks[t]);
        }
    }

    private double FirstShare(int t, int k, int tasks) => _sourceRule switch
    {
        SuccessRateRule => 1.0 / tasks,
        FixedShareRule when tasks > 1 => k == t ? 0.7 : 0.3 / (tasks - 1),
        _ => k == t ? 1 : 0,
    };

    private void Move(int t)
    {
        PlainTask task = Tasks[t];
        double usual = IsMfpso ? 0.2 : _threePulls ? 1.1 : 1.494;
        double c1 = _settings.C1 ?? usual, c2 = _settings.C2 ?? usual, c3 = _settings.C3 ?? usual;
        double w = _settings.InertiaStart - ((_settings.InertiaStart - _settings.InertiaEnd) * _generation / _settings.Generations!.Value);
        double below = task.Random.NextUniform(), above = task.Random.NextUniform();
        foreach (Particle p in task.Particles)
        {
            int k = p.Source = Choose(t, p.Stream.Uniform());
            bool threeTerms = _threePulls && !(IsMfpso && k == t);
            ulong bits = 0;
            for (int d = 0; d < p.X.Length; d++)
            {
                bits = d == 0 || !IsMfpso ? p.Stream.Next() : bits;
                double r1 = PlainRandom.Field(bits, 43), r2 = PlainRandom.Field(bits, 21), r3 = PlainRandom.Field(bits, 0), x = p.X[d];
                p.V[d] = threeTerms
                    ? (w * p.V[d]) + (c1 * r1 * (p.Best[d] - x)) + (c2 * r2 * (task.Best[d] - x)) + (c3 * r3 * (Tasks[k].Best[d] - x))
                    : (w * p.V[d]) + (c1 * r1 * (p.Best[d] - x)) + (c2 * r2 * (Tasks[k].Best[d] - x));
                p.X[d] += p.V[d];
                Confine(p, d, x, below, above);
            }
        }
    }

    private int Choose(int t, double u)
    {
        int k = 0;
        for (double sum = Tasks[t].P[0]; sum <= u && k < Tasks.Length - 1; sum += Tasks[t].P[k])
            k++;
        return Tasks[t].Focus ? t : k;
    }

    private void Confine(Particle p, int d, double last, double below, double above)
    {
        double fresh = _settings.Boundary == BoundaryRule.Redraw ? p.Stream.Uniform() : 0;
        if (p.X[d] is >= 0 and <= 1)
            return;
        double bound = p.X[d] < 0 ? 0 : 1;
        p.V[d] = _settings.Boundary is null or BoundaryRule.Midpoint ? 0 : p.V[d];
        p.X[d] = _settings.Boundary switch
        {
            BoundaryRule.SharedRedraw => bound == 0 ? below : above,
            BoundaryRule.Redraw => fresh,
            BoundaryRule.Clamp => bound,
            _ => (last + bound) / 2,
        };
    }

    private void Evaluate(int t)
    {
        foreach ((int i, Particle p) in Tasks[t].Particles.Index())
        {
            p.Value = _objective(t, PlainFunctions.InBounds(_problem.Tasks[t], p.X));
            Witness?.Invoke(t, i, p);
            p.Succeeded = p.Value < p.BestValue;
            if (!p.Succeeded)
                continue;
            p.BestValue = p.Value;
            p.Best = [.. p.X];
            if (p.Value < Tasks[t].BestValue)
            {
                Tasks[t].BestValue = p.Value;
                Tasks[t].Best = p.Best;
            }
        }
    }

    private void Adapt(PlainTask task)
    {
        task.Memory.Insert(0, [.. task.Particles.Select(p => (p.Source, p.Succeeded))]);
        if (task.Memory.Count > _settings.LearningPeriod)
            task.Memory.RemoveAt(task.Memory.Count - 1);
        if (_generation <= _settings.LearningPeriod || _sourceRule is not SuccessRateRule)
            return;

        (int Source, bool Succeeded)[] all = [.. task.Memory.SelectMany(generation => generation)];
        double[] rates = [.. Enumerable.Range(0, Tasks.Length).Select(k =>
            (all.Count(o => o == (k, true)) / (all.Count(o => o.Source == k) + 0.001)) + _settings.BaseProbability)];
        task.P = [.. rates.Select(rate => rate / rates.Sum())];
        task.Focus = !all.Any(o => o.Succeeded);
    }

    internal sealed class PlainTask
    {
        public SplitMix Random;

        public required Particle[] Particles { get; init; }
        public required double[] P { get; set; }
        public double[] Best { get; set; } = [];
        public double BestValue { get; set; } = double.PositiveInfinity;
        public bool Focus { get; set; }

        /// <summary>Newest first.</summary>
        public List<(int Source, bool Succeeded)[]> Memory { get; } = [];
    }

    internal sealed class Particle
    {
        public Particle(long seed, int task, int index, int dimension)
        {
            var seeder = new SplitMix(seed, RandomPurpose.Particle, task, index);
            Stream = new PlainRandom([.. Enumerable.Range(0, 4).Select(_ => BitConverter.UInt64BitsToDouble(seeder.NextBits()))]);
            X = [.. Enumerable.Range(0, dimension).Select(_ => Stream.Uniform())];
            V = new double[dimension];
            Source = task;
        }

        public PlainRandom Stream { get; }
        public double[] X { get; }
        public double[] V { get; }
        public double Value { get; set; }
        public double[] Best { get; set; } = [];
        public double BestValue { get; set; } = double.PositiveInfinity;
        public int Source { get; set; }
        public bool Succeeded { get; set; }
    }
}
