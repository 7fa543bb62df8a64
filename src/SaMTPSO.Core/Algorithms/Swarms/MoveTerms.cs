using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>One particle as it stood before a move.</summary>
/// <param name="Position">x.</param>
/// <param name="Velocity">v.</param>
/// <param name="Best">pbest.</param>
/// <param name="Random">Its generator's state.</param>
internal sealed record ParticleState(double[] Position, double[] Velocity, double[] Best, double[] Random);

/// <summary>
/// One particle's move taken apart into the terms of the velocity equation, by replaying its random stream.
/// The kernel keeps only their sum. A term that the move does not have is all zeros.
/// </summary>
internal sealed record MoveTerms(double Draw, double[] Inertia, double[] Cognitive, double[] Social, double[] Transfer)
{
    /// <summary>The gbests are those from before the move. In S2 the one gbest term is a transfer if its source is another task.</summary>
    public static unsafe MoveTerms Of(Parameters parameters, int generation, ParticleState before, ReadOnlySpan<double> ownBest, ReadOnlySpan<double> sourceBest, bool ownSource)
    {
        double* state = stackalloc double[Swarm.RandomRows * LaneBuffer.Block];
        var stream = new LaneBuffer(state, Swarm.RandomRows);
        stream.Write(0, before.Random);
        var random = new LaneRandom<ScalarLane>(stream.At<ScalarLane>(0));
        var weights = new RandomWeights<ScalarLane>(parameters.C1, parameters.C2, parameters.C3);

        int n = before.Position.Length;
        var terms = new MoveTerms(random.NextUniform().Value, new double[n], new double[n], new double[n], new double[n]);
        ScalarLane r = default;
        for (int d = 0; d < n; d++)
        {
            r = d == 0 || parameters.Algorithm != Algorithm.Mfpso ? random.NextBits() : r;
            double x = before.Position[d];
            terms.Inertia[d] = parameters.Inertia(generation) * before.Velocity[d];
            terms.Cognitive[d] = weights.First(r).Value * (before.Best[d] - x);
            if (parameters.AddsTransferTerm(ownSource))
                (terms.Social[d], terms.Transfer[d]) = (weights.Second(r).Value * (ownBest[d] - x), weights.Third(r).Value * (sourceBest[d] - x));
            else
                (ownSource ? terms.Social : terms.Transfer)[d] = weights.Second(r).Value * (sourceBest[d] - x);

            if (parameters.Boundary == BoundaryRule.Redraw)
                random.NextBits();
        }

        return terms;
    }
}
