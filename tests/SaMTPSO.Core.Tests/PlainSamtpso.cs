using System.Numerics;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

/// <summary>SaMTPSO straight from the paper's equations, a particle at a time. It shares only the seeding with the engine.</summary>
internal sealed class PlainSamtpso
{
    private readonly Problem _problem;
    private readonly Settings _settings;
    private readonly Func<int, double[], double> _objective;
    private int _generation = 1;

    public PlainSamtpso(Problem problem, Settings settings, Func<int, double[], double> objective)
    {
        (_problem, _settings, _objective) = (problem, settings, objective);
        int tasks = problem.Tasks.Count;
        Tasks = [.. Enumerable.Range(0, tasks).Select(t => new PlainTask
        {
            Particles = [.. Enumerable.Range(0, settings.Particles!.Value).Select(i => new Particle(settings.Seed, t, i, problem.Dimension))],
            P = [.. Enumerable.Range(0, tasks).Select(k => settings.Algorithm != Algorithm.Pso ? 1.0 / tasks : k == t ? 1 : 0)],
            Random = new SplitMix(settings.Seed, RandomPurpose.Swarm, t),
        })];
        for (int t = 0; t < tasks; t++)
            Evaluate(t);
    }

    public PlainTask[] Tasks { get; }

    public void Step()
    {
        _generation++;
        for (int t = 0; t < Tasks.Length; t++)
            Move(t);
        for (int t = 0; t < Tasks.Length; t++)
        {
            Evaluate(t);
            Adapt(Tasks[t]);
        }
    }

    private void Move(int t)
    {
        PlainTask task = Tasks[t];
        bool s1 = _settings.Algorithm == Algorithm.SamtpsoS1;
        double usual = s1 ? 1.1 : 1.494, c1 = _settings.C1 ?? usual, c2 = _settings.C2 ?? usual, c3 = _settings.C3 ?? usual;
        double w = _settings.InertiaStart - ((_settings.InertiaStart - _settings.InertiaEnd) * _generation / _settings.Generations!.Value);
        SplitMix random = task.Random;
        double a = random.NextUniform(), b = random.NextUniform();
        task.Random = random;

        foreach (Particle p in task.Particles)
        {
            double u = p.Uniform();
            int k = 0;
            for (double sum = task.P[0]; sum <= u && k < Tasks.Length - 1; sum += task.P[k])
                k++;
            p.Source = k = task.Focus ? t : k;

            for (int d = 0; d < p.X.Length; d++)
            {
                ulong bits = p.Next();
                double r1 = Field(bits, 43), r2 = Field(bits, 21), r3 = Field(bits, 0), x = p.X[d];
                p.V[d] = s1
                    ? (w * p.V[d]) + (c1 * r1 * (p.Best[d] - x)) + (c2 * r2 * (task.Best[d] - x)) + (c3 * r3 * (Tasks[k].Best[d] - x))
                    : (w * p.V[d]) + (c1 * r1 * (p.Best[d] - x)) + (c2 * r2 * (Tasks[k].Best[d] - x));
                p.X[d] += p.V[d];

                double fresh = _settings.Boundary == BoundaryRule.Redraw ? p.Uniform() : 0;
                if (p.X[d] is >= 0 and <= 1)
                    continue;
                double bound = p.X[d] < 0 ? 0 : 1;
                (p.X[d], p.V[d]) = _settings.Boundary switch
                {
                    BoundaryRule.SharedRedraw => (bound == 0 ? a : b, p.V[d]),
                    BoundaryRule.Redraw => (fresh, p.V[d]),
                    BoundaryRule.Clamp => (bound, p.V[d]),
                    _ => ((x + bound) / 2, 0),
                };
            }
        }

        static double Field(ulong bits, int lowest) => (bits >> lowest) % (1 << 21) / (double)(1 << 21);
    }

    private void Evaluate(int t)
    {
        OptimizationTask task = _problem.Tasks[t];
        foreach (Particle p in Tasks[t].Particles)
        {
            double value = _objective(t, [.. Enumerable.Range(0, task.Dimension).Select(d => task.Lower[d] + (p.X[d] * (task.Upper[d] - task.Lower[d])))]);
            p.Succeeded = value < p.BestValue;
            if (p.Succeeded)
                (p.BestValue, p.Best) = (value, [.. p.X]);
            if (value < Tasks[t].BestValue)
                (Tasks[t].BestValue, Tasks[t].Best) = (value, [.. p.X]);
        }
    }

    private void Adapt(PlainTask task)
    {
        task.Memory.Insert(0, [.. task.Particles.Select(p => (p.Source, p.Succeeded))]);
        if (task.Memory.Count > _settings.LearningPeriod)
            task.Memory.RemoveAt(task.Memory.Count - 1);
        if (_generation <= _settings.LearningPeriod || _settings.Algorithm == Algorithm.Pso)
            return;

        (int Source, bool Succeeded)[] all = [.. task.Memory.SelectMany(generation => generation)];
        double[] rates = [.. Enumerable.Range(0, Tasks.Length).Select(k =>
            (all.Count(o => o == (k, true)) / (all.Count(o => o.Source == k) + 0.001)) + _settings.BaseProbability)];
        task.P = [.. rates.Select(rate => rate / rates.Sum())];
        task.Focus = !all.Any(o => o.Succeeded);
    }

    internal sealed class PlainTask
    {
        public required Particle[] Particles { get; init; }
        public required double[] P { get; set; }
        public SplitMix Random { get; set; }
        public double[] Best { get; set; } = [];
        public double BestValue { get; set; } = double.PositiveInfinity;
        public bool Focus { get; set; }

        /// <summary>Newest first.</summary>
        public List<(int Source, bool Succeeded)[]> Memory { get; } = [];
    }

    internal sealed class Particle
    {
        private readonly ulong[] _s;

        public Particle(long seed, int task, int index, int dimension)
        {
            var seeder = new SplitMix(seed, RandomPurpose.Particle, task, index);
            _s = [seeder.NextBits(), seeder.NextBits(), seeder.NextBits(), seeder.NextBits()];
            X = [.. Enumerable.Range(0, dimension).Select(_ => Uniform())];
            V = new double[dimension];
        }

        public double[] X { get; }
        public double[] V { get; }
        public double[] Best { get; set; } = [];
        public double BestValue { get; set; } = double.PositiveInfinity;
        public int Source { get; set; }
        public bool Succeeded { get; set; }

        public double Uniform() => (Next() >> 12) / (double)(1L << 52);

        /// <summary>xoshiro256+, with each new word written out in terms of the old ones.</summary>
        public ulong Next()
        {
            (ulong a, ulong b, ulong c, ulong d) = (_s[0], _s[1], _s[2], _s[3]);
            (_s[0], _s[1], _s[2], _s[3]) = (a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), BitOperations.RotateLeft(b ^ d, 45));
            return a + d;
        }
    }
}
