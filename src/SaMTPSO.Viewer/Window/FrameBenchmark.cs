using SaMTPSO.Ui;

namespace SaMTPSO.Viewer.Window;

/// <summary>Times the frames of a window that plays run after run, and samples the process's memory as it goes.</summary>
internal sealed class FrameBenchmark(double duration)
{
    private const double WarmUpSeconds = 3;
    private const int MemorySamples = 10, BinsInMillisecond = 10;

    // A histogram, so that measuring does not itself make memory grow.
    private readonly int[] _frames = new int[1_000 * BinsInMillisecond];
    private readonly List<long> _memory = [];
    private double _elapsed = -WarmUpSeconds, _slowest;

    public bool IsDone => _elapsed >= duration;

    public void Note(ViewerApp app, double seconds)
    {
        if (app.Session.Generation >= app.Session.Simulator.End)
            app.Runs.NextSeed();
        if ((_elapsed += seconds) <= 0)
            return;
        _frames[(int)Math.Min(_frames.Length - 1, seconds * 1_000 * BinsInMillisecond)]++;
        _slowest = Math.Max(_slowest, seconds);
        if (_elapsed >= duration * (_memory.Count + 1) / MemorySamples)
            _memory.Add(Environment.WorkingSet >> 20);
    }

    public string Report() => Invariant(
        $"{_frames.Sum() / _elapsed:F1} frames a second over {_elapsed:F0} s; a frame took {Percentile(0.5):F1} ms (median), {Percentile(0.99):F1} ms (99th percentile), {1_000 * _slowest:F0} ms (slowest)\nresident memory in MiB, at even intervals: {string.Join(' ', _memory)}");

    private double Percentile(double share)
    {
        int bin = 0;
        for (double left = share * _frames.Sum(); (left -= _frames[bin]) > 0;)
            bin++;
        return (bin + 0.5) / BinsInMillisecond;
    }
}
