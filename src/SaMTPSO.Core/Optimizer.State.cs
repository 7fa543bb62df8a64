using SaMTPSO.Simulation;

namespace SaMTPSO;

// Keeping a run, in memory or in a stream, and returning to it.
public sealed partial class Optimizer
{
    private OptimizerState? _saved;

    private RunIdentity Identity => field ??= RunIdentity.Of(Problem, World.StartingParameters);

    /// <summary>Copies the whole state.</summary>
    /// <param name="reuse">An earlier capture to overwrite, which saves allocating another.</param>
    public OptimizerState Capture(OptimizerState? reuse = null)
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        OptimizerState state = reuse ?? new OptimizerState();
        state.SaveFrom(World, _engine);
        GC.KeepAlive(this);
        return state;
    }

    /// <summary>
    /// Returns to a captured state. It may come from any optimiser with the same problem and settings, at any width and
    /// thread count.
    /// </summary>
    public void Restore(OptimizerState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        state.LoadInto(World, _engine);
        _asked = null;
    }

    /// <summary>Writes the whole state, in a versioned format that later releases read.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        SavedState.Write(stream, Identity, _saved = Capture(_saved));
    }

    /// <summary>
    /// Goes on from a saved state, with the bits of a run that never stopped, at any width and thread count.
    /// </summary>
    /// <remarks>It cannot see into a caller's own function, so it does not notice a change to one.</remarks>
    /// <exception cref="InvalidInputException">The state is damaged, or of another problem or other settings. Nothing has changed.</exception>
    public void Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        OptimizerState state = Capture();
        SavedState.Read(stream, Identity, state);
        Restore(state);
    }

    internal void Exchange(ref StateCursor state)
    {
        World.Exchange(ref state);
        _engine.Exchange(ref state);
    }
}
