using SaMTPSO.Problems;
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

    /// <summary>Slides a swarm's landscape until its optimum is at a place in the shared space, and evaluates the particles and pbests again.</summary>
    internal void MoveOptimum(int task, double[] place)
    {
        AxisMap[] landscapes = [.. World.Landscapes];
        landscapes[task] = World.Maps[task].Sliding(Problem.Tasks[task].FindOptimum()!, place);
        _engine.UseLandscapes(landscapes);
        new Handling(World, task, Simd).EvaluateAgain();
    }

    /// <summary>Sets a particle down at rest, and evaluates it there.</summary>
    internal void MoveParticle(int task, int particle, double[] place) => new Handling(World, task, Simd).Place(particle, place);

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
