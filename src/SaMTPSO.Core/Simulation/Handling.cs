using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>Keeps a swarm's bests true after something is moved by hand. Its evaluations are outside the run's budget.</summary>
internal readonly struct Handling(World world, int task, SimdWidth width)
{
    private Swarm Swarm => world.Swarms[task];

    /// <summary>For a landscape that has moved. The lowest pbest becomes gbest, even if it is worse than gbest was.</summary>
    public void EvaluateAgain()
    {
        using PointEvaluator evaluator = Open();
        for (int particle = 0; particle < world.Size; particle++)
        {
            Swarm.Value[particle] = ValueAt(evaluator, Swarm.Position, particle);
            Swarm.BestValue[particle] = ValueAt(evaluator, Swarm.Best, particle);
        }

        world.Progress[task].BestValue = double.PositiveInfinity;
        for (int particle = 0; particle < world.Size; particle++)
            OfferAsGlobalBest(particle);
    }

    public void Place(int particle, ReadOnlySpan<double> place)
    {
        Swarm.Position.Write(particle, place);
        Swarm.Velocity.Write(particle, new double[place.Length]);
        using PointEvaluator evaluator = Open();
        Swarm.Value[particle] = ValueAt(evaluator, Swarm.Position, particle);
        if (Swarm.Value[particle] < Swarm.BestValue[particle])
        {
            Swarm.Best.Write(particle, place);
            Swarm.BestValue[particle] = Swarm.Value[particle];
            OfferAsGlobalBest(particle);
        }
    }

    private PointEvaluator Open() => new(world.Problem.Tasks[task], world.Landscapes[task], width) { Forgives = true };

    /// <summary>As the swarm keeps values: lower is better, and what is not finite never wins.</summary>
    private double ValueAt(PointEvaluator evaluator, LaneBuffer points, int particle)
    {
        double[] point = new double[points.Rows], value = new double[1], violation = new double[1];
        points.Read(particle, point);
        evaluator.Evaluate(point, value, violation);
        OptimizationTask own = world.Problem.Tasks[task];
        double key = own.IsConstrained ? Rank.Key<ScalarLane>(own.Sign * value[0], violation[0]).Value : own.Sign * value[0];
        return double.IsFinite(key) ? key : double.PositiveInfinity;
    }

    private void OfferAsGlobalBest(int particle)
    {
        if (Swarm.BestValue[particle] < world.Progress[task].BestValue)
        {
            world.Progress[task].BestValue = Swarm.BestValue[particle];
            Swarm.Best.Read(particle, world.GlobalBest(task));
        }
    }
}
