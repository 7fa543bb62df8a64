using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>What the arcs and the matrix show: how much each task takes from each source, and the pulses in flight.</summary>
internal sealed class Migration(int tasks)
{
    /// <summary>A share jumps about from one generation to the next, so it is eased over about this many seconds.</summary>
    private const float Easing = 0.3f;
    private const float PulseSeconds = 0.7f, StillPulse = 0.78f;
    private const int LongestCatchUp = 50;

    private readonly float[] _shares = new float[tasks * tasks];
    private readonly float[] _pulses = new float[tasks * tasks];

    /// <summary>The share of a task's particles that choose a source.</summary>
    public float Share(int task, int source) => _shares[(task * tasks) + source];

    /// <summary>How far from the source to the task a pulse has come, from 0 to 1; null if there is none.</summary>
    public float? Pulse(int task, int source) => _pulses[(task * tasks) + source] is > 0 and float left ? 1 - left : null;

    public void Update(Snapshot latest, int lastSeen, bool paused, float seconds)
    {
        float pull = 1 - MathF.Exp(-seconds / (paused ? Easing / 3 : Easing));
        History history = latest.Main.History;
        for (int t = 0; t < tasks; t++)
        {
            TaskSnapshot task = latest.Main.Tasks[t];
            for (int k = 0, cell = t * tasks; k < tasks; k++, cell++)
            {
                float gap = task.Share(k) - _shares[cell];
                _shares[cell] = paused && Math.Abs(gap) < 0.002f ? task.Share(k) : _shares[cell] + (pull * gap);
                _pulses[cell] = Math.Max(0, _pulses[cell] - (seconds / PulseSeconds));
            }

            // Generations that were never drawn still pulse.
            for (int g = Math.Max(lastSeen + 1, latest.Generation - LongestCatchUp); g <= latest.Generation && latest.Stepped; g++)
            {
                if (history.Has(g, t, Happenings.Transferred) && Pulse(t, history.ImprovedBy(g, t)) is null)
                    _pulses[(t * tasks) + history.ImprovedBy(g, t)] = 1;
            }

            // A paused generation holds its pulses still, short of their task.
            if (paused && task.Improvement?.Source is { } source && source != t)
                _pulses[(t * tasks) + source] = Math.Max(_pulses[(t * tasks) + source], 1 - StillPulse);
        }
    }
}
