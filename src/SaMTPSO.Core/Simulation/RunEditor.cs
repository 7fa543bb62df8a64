using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>
/// The changes that can be made to a run between generations. The next move is the first to feel them, and any
/// evaluations that they take are outside the run's budget.
/// </summary>
internal sealed class RunEditor(Engine engine, SimdWidth width)
{
    private readonly World _world = engine.World;

    public void SetFocus(int task, FocusMode mode) => _world.Pools[task].Mode = mode;

    public void SetBanned(int task, int source, bool banned)
    {
        _world.Pools[task].SetBanned(source, banned);
        _world.Pools[task].Adapt();
    }

    /// <summary>Changes what <see cref="World.Retune"/> allows, and asks the rules again.</summary>
    public void Retune(Parameters parameters)
    {
        if (_world.Parameters.Boundary == BoundaryRule.None && parameters.Boundary != BoundaryRule.None)
            BringParticlesInside();
        _world.Retune(parameters);
        foreach (SourcePool pool in _world.Pools)
            pool.Adapt();
    }

    /// <summary>Replaces every random stream, so that the run goes on in another of the ways that it could have.</summary>
    public void Reseed(int continuation)
    {
        long seed = (long)new SplitMix(_world.Parameters.Seed, RandomPurpose.Continuation, index: continuation).NextBits();
        for (int t = 0; t < _world.Swarms.Length; t++)
        {
            _world.Swarms[t].SeedStreams(seed, t);
            _world.Progress[t].Random = new SplitMix(seed, RandomPurpose.Swarm, t);
        }
    }

    /// <summary>
    /// Slides a swarm's landscape until its optimum is at a place in the shared space, and evaluates the particles and
    /// pbests again. The lowest pbest becomes gbest, even if it is worse than gbest was.
    /// </summary>
    public void MoveOptimum(int task, double[] place)
    {
        AxisMap[] landscapes = [.. _world.Landscapes];
        landscapes[task] = _world.Maps[task].Sliding(_world.Problem.Tasks[task].FindOptimum()!, place);
        engine.UseLandscapes(landscapes);

        Swarm swarm = _world.Swarms[task];
        using PointEvaluator evaluator = OpenEvaluator(task);
        _world.Progress[task].BestValue = double.PositiveInfinity;
        for (int particle = 0; particle < _world.Size; particle++)
        {
            swarm.Value[particle] = IsInside(task, particle) ? KeyAt(task, evaluator, swarm.Position, particle) : double.NaN;
            swarm.BestValue[particle] = KeyAt(task, evaluator, swarm.Best, particle);
            OfferAsGlobalBest(task, particle);
        }
    }

    /// <summary>Sets a particle down at rest, and evaluates it there.</summary>
    public void MoveParticle(int task, int particle, double[] place)
    {
        Swarm swarm = _world.Swarms[task];
        swarm.Position.Write(particle, place);
        swarm.Velocity.Write(particle, new double[place.Length]);
        using PointEvaluator evaluator = OpenEvaluator(task);
        swarm.Value[particle] = KeyAt(task, evaluator, swarm.Position, particle);
        if (swarm.Value[particle] < swarm.BestValue[particle])
        {
            swarm.Best.Write(particle, place);
            swarm.BestValue[particle] = swarm.Value[particle];
            OfferAsGlobalBest(task, particle);
        }
    }

    /// <summary>A boundary rule keeps a particle inside only if it starts there.</summary>
    private void BringParticlesInside()
    {
        double[] place = new double[_world.Problem.Dimension];
        foreach (Swarm swarm in _world.Swarms)
        {
            for (int particle = 0; particle < _world.Size; particle++)
            {
                swarm.Position.Read(particle, place);
                swarm.Position.Write(particle, Array.ConvertAll(place, unit => Math.Clamp(unit, 0, 1)));
            }
        }
    }

    private bool IsInside(int task, int particle) =>
        _world.Problem.AxesOf(task).All(axis => _world.Swarms[task].Position[particle, axis] is >= 0 and <= 1);

    private PointEvaluator OpenEvaluator(int task) =>
        new(_world.Problem.Tasks[task], _world.Landscapes[task], width) { Forgives = true };

    private double KeyAt(int task, PointEvaluator evaluator, LaneBuffer points, int particle)
    {
        double[] point = new double[points.Rows], value = new double[1], violation = new double[1];
        points.Read(particle, point);
        evaluator.Evaluate(point, value, violation);
        OptimizationTask own = _world.Problem.Tasks[task];
        return Rank.Key(own.Sign * value[0], violation[0], own.IsConstrained);
    }

    private void OfferAsGlobalBest(int task, int particle)
    {
        Swarm swarm = _world.Swarms[task];
        if (swarm.BestValue[particle] < _world.Progress[task].BestValue)
        {
            _world.Progress[task].BestValue = swarm.BestValue[particle];
            swarm.Best.Read(particle, _world.GlobalBest(task));
        }
    }
}
