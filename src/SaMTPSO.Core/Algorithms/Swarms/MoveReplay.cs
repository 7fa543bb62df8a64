using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>Recovers the terms of one particle's move by replaying its random stream. The kernel keeps only their sum.</summary>
internal static class MoveReplay
{
    /// <summary>In S2 the one gbest term is a transfer if its source is another task.</summary>
    public static unsafe MoveTerms Terms(VelocityEquation equation, Parameters parameters, MoveStart start)
    {
        double* state = stackalloc double[Swarm.RandomRows * LaneBuffer.Block];
        var stream = new LaneBuffer(state, Swarm.RandomRows);
        stream.Write(0, start.Random);
        var random = new LaneRandom<ScalarLane>(stream.At<ScalarLane>(0));
        var weights = new RandomWeights<ScalarLane>(parameters.C1, parameters.C2, parameters.C3);
        var terms = new MoveTerms(start.Position.Length)
        {
            Draw = random.NextUniform().Value,
            HasBothPulls = equation == VelocityEquation.S1 || (equation == VelocityEquation.Mfpso && !start.OwnSource),
        };

        ScalarLane r = default;
        for (int d = 0; d < start.Position.Length; d++)
        {
            if (d == 0 || equation != VelocityEquation.Mfpso)
                r = random.NextBits();

            double x = start.Position[d];
            terms.Inertia[d] = parameters.Inertia(start.Generation) * start.Velocity[d];
            terms.Cognitive[d] = weights.First(r).Value * (start.PersonalBest[d] - x);
            if (terms.HasBothPulls || start.OwnSource)
                terms.Social[d] = weights.Second(r).Value * (start.OwnBest[d] - x);
            if (terms.HasBothPulls)
                terms.Transfer[d] = weights.Third(r).Value * (start.SourceBest[d] - x);
            else if (!start.OwnSource)
                terms.Transfer[d] = weights.Second(r).Value * (start.SourceBest[d] - x);

            if (parameters.Boundary == BoundaryRule.Redraw)
                random.NextBits();
        }

        return terms;
    }
}
