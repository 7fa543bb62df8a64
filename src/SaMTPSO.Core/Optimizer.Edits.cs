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
}
