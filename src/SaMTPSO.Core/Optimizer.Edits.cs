using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using SaMTPSO.Transfer;

namespace SaMTPSO;

// The changes that can be made between generations. The next move is the first to feel them.
public sealed partial class Optimizer
{
    internal void SetFocus(int task, FocusMode mode) => World.Pools[task].Mode = mode;

    internal void SetBanned(int task, int source, bool banned)
    {
        World.Pools[task].SetBanned(source, banned);
        World.Pools[task].Adapt(Parameters.BaseProbability);
    }

    /// <summary>Changes w, c1 to c3, bp, LP or the boundary rule. The other parameters must stay as they are.</summary>
    internal void Retune(Parameters parameters) => World.Retune(parameters);

    /// <summary>Replaces every random stream, so that the run goes on in another of the ways that it could have.</summary>
    internal void Reseed(int continuation)
    {
        long seed = (long)new SplitMix(Parameters.Seed, RandomPurpose.Continuation, index: continuation).NextBits();
        for (int t = 0; t < World.Swarms.Length; t++)
        {
            World.Swarms[t].SeedStreams(seed, t);
            World.Progress[t].Random = new SplitMix(seed, RandomPurpose.Swarm, t);
        }
    }
}
