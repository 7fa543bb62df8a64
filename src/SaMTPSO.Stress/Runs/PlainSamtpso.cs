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

    /// <summary>A rule in place of the equation.</summary>
    public Func<Coordinate, double>? Velocity { get; set; }

    /// <summary>A rule in place of the success rate, of a task and a source.</summary>
    public Func<int, int, double>? Weight { get; set; }

    /// <summary>A rule in place of the paper's for whether a task is in focus.</summary>
    public Func<int, bool>? Focus { get; set; }

    public int Generation => _generation;

    private bool IsMfpso => _sourceRule is FixedShareRule;

    public void Step()
    {
        _generation++;
        for (int t = 0; t < Tasks.Length && _generation > 1; t++)
            Move(t);
        for (int t = 0; t < Tasks.Length; t++)
            Evaluate(t);
        for (int t = 0; t < Tasks.Length && _generation > 1; t++)
            Adapt(t);
    }

    /// <summary>The root mean square of the differences in a task's own coordinates.</summary>
    public double Distance(int t, double[] a, double[] b) =>
        Math.Sqrt(a.Zip(b, (p, q) => (p - q) * (p - q)).Take(_problem.Tasks[t].Dimension).Average());

    /// <summary>The median particle's distance from gbest.</summary>
    public double Spread(int t) =>
        Tasks[t].Particles.Select(p => Distance(t, p.X, Tasks[t].Best)).Order().ElementAt(Tasks[t].Particles.Length / 2);

    private double FirstShare(int t, int k, int tasks) => _sourceRule switch
    {
        { Adapts: true } => 1.0 / tasks,
        FixedShareRule when tasks > 1 => k == t ? 0.7 : 0.3 / (tasks - 1),
        _ => k == t ? 1 : 0,
    };

    private void Move(int t)
    {
        PlainTask task = Tasks[t];
        task.SpreadBeforeMove = Spread(t);
        double usual = IsMfpso ? 0.2 : _threePulls ? 1.1 : 1.494;
        double c1 = _settings.C1 ?? usual, c2 = _settings.C2 ?? usual, c3 = _settings.C3 ?? usual;
        double w = _settings.InertiaStart - ((_settings.InertiaStart - _settings.InertiaEnd) * _generation / _settings.Generations!.Value);
        double below = task.Random.NextUniform(), above = task.Random.NextUniform();
        foreach ((int i, Particle p) in task.Particles.Index())
        {
            int k = p.Source = Choose(t, p.Stream.Uniform());
            bool threeTerms = _threePulls && !(IsMfpso && k == t);
            double[] lbest = LocalBest(task, i), social = k == t ? lbest : Tasks[k].Best;
            ulong bits = 0;
            for (int d = 0; d < p.X.Length; d++)
            {
                bits = d == 0 || !IsMfpso ? p.Stream.Next() : bits;
                double r1 = PlainRandom.Field(bits, 43), r2 = PlainRandom.Field(bits, 21), r3 = PlainRandom.Field(bits, 0);
                double x = p.X[d], v = p.V[d];
                p.V[d] = threeTerms
                    ? (w * v) + (c1 * r1 * (p.Best[d] - x)) + (c2 * r2 * (lbest[d] - x)) + (c3 * r3 * (Tasks[k].Best[d] - x))
                    : (w * v) + (c1 * r1 * (p.Best[d] - x)) + (c2 * r2 * (social[d] - x));
                if (Velocity is not null)
                    p.V[d] = Velocity(new(task, k == t, x, v, p.Best[d], task.Best[d], lbest[d], Tasks[k].Best[d], r1, r2, r3, w));
                p.V[d] = Math.Clamp(p.V[d], -_settings.VelocityLimit, _settings.VelocityLimit);
                p.X[d] += p.V[d];
                Confine(p, d, x, below, above);
            }
        }
    }

    private double[] LocalBest(PlainTask task, int i)
    {
        if (_settings.Neighbours == Neighbourhood.All)
            return task.Best;

        int n = task.Particles.Length, side = (int)Math.Sqrt(n), rows = Enumerable.Range(1, side).Last(count => n % count == 0);
        (int columns, int row, int column) = (n / rows, i / (n / rows), i % (n / rows));
        int[] seen = _settings.Neighbours == Neighbourhood.Ring ? [i, i - 1, i + 1]
            : rows < 3 ? [i, i - 1, i + 1, i - side, i + side]
            : [i, At(row, column - 1), At(row, column + 1), At(row - 1, column), At(row + 1, column)];
        return seen.Select(j => task.Particles[(j + n) % n]).MinBy(neighbour => neighbour.BestValue)!.Best;

        int At(int r, int c) => ((r + rows) % rows * columns) + ((c + columns) % columns);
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
        if (p.X[d] is >= 0 and <= 1 || _settings.Boundary == BoundaryRule.None)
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
        double bestBefore = Tasks[t].BestValue;
        foreach ((int i, Particle p) in Tasks[t].Particles.Index())
        {
            bool isInside = p.X.Take(_problem.Tasks[t].Dimension).All(x => x is >= 0 and <= 1);
            p.Value = isInside ? _objective(t, PlainFunctions.InBounds(_problem.Tasks[t], p.X)) : double.NaN;
            Witness?.Invoke(t, i, p);
            p.IsRecord = p.Value < bestBefore;
            p.Succeeded = p.Value < p.BestValue;
            if (!p.Succeeded)
                continue;
            p.BestValue = p.Value;
            p.Best = [.. p.X];
            if (p.Value < Tasks[t].BestValue)
            {
                Tasks[t].BestValue = p.Value;
                Tasks[t].Best = p.Best;
                Tasks[t].LastImproved = _generation;
            }
        }
    }

    private void Adapt(int t)
    {
        PlainTask task = Tasks[t];
        task.Records.Insert(0, [.. task.Particles.Where(p => p.IsRecord).Select(p => p.Source)]);
        task.Memory.Insert(0, [.. task.Particles.Select(p => (p.Source, p.Succeeded))]);
        if (task.Memory.Count > _settings.LearningPeriod)
            task.Memory.RemoveAt(task.Memory.Count - 1);
        if (_generation <= _settings.LearningPeriod || !_sourceRule.Adapts)
            return;

        (int Source, bool Succeeded)[] all = [.. task.Memory.SelectMany(generation => generation)];
        double[] rates = [.. Enumerable.Range(0, Tasks.Length).Select(k => Weight?.Invoke(t, k)
            ?? (all.Count(o => o == (k, true)) / (all.Count(o => o.Source == k) + 0.001)) + _settings.BaseProbability)];
        task.P = [.. rates.Select(rate => rates.Sum() > 0 ? rate / rates.Sum() : 1.0 / rates.Length)];
        task.Focus = Focus?.Invoke(t) ?? !all.Any(o => o.Succeeded);
    }

    internal readonly record struct Coordinate(
        PlainTask Task, bool Own, double X, double V, double PBest, double GBest, double LBest, double Source,
        double R1, double R2, double R3, double W);

    internal sealed class PlainTask
    {
        public SplitMix Random;

        public required Particle[] Particles { get; init; }
        public required double[] P { get; set; }
        public double[] Best { get; set; } = [];
        public double BestValue { get; set; } = double.PositiveInfinity;
        public bool Focus { get; set; }

        public double SpreadBeforeMove { get; set; }

        /// <summary>The generation in which gbest last improved.</summary>
        public int LastImproved { get; set; }

        /// <summary>For every generation, newest first: the source of each move that beat the gbest from before it.</summary>
        public List<int[]> Records { get; } = [];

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
        public bool IsRecord { get; set; }
    }
}
