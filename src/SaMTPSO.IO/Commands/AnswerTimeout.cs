namespace SaMTPSO.IO.Commands;

/// <summary>
/// How long to wait for a program. Without a timeout of its own, only one that is far slower than it has ever been
/// counts as hung.
/// </summary>
internal sealed class AnswerTimeout(TimeSpan? timeout)
{
    private const double SecondsForFirst = 3_600, LeastSeconds = 600, SecondsAPointAtFirst = 60, TimesSlowest = 20;

    /// <summary>
    /// A program that has never answered is remarked on after this long, since it may only have forgotten to flush.
    /// </summary>
    public static readonly TimeSpan RemarkAfter = TimeSpan.FromSeconds(30);

    private readonly Lock _gate = new();
    private double? _slowestPoint;

    public bool HasAnswered => _slowestPoint is not null;

    public TimeSpan For(int points)
    {
        lock (_gate)
        {
            double seconds = _slowestPoint is { } slowest
                ? Math.Max(LeastSeconds, TimesSlowest * slowest * points)
                : Math.Max(SecondsForFirst, SecondsAPointAtFirst * points);
            return timeout ?? TimeSpan.FromSeconds(Math.Ceiling(seconds));
        }
    }

    public void Note(int points, TimeSpan taken)
    {
        lock (_gate)
            _slowestPoint = Math.Max(_slowestPoint ?? 0, taken.TotalSeconds / points);
    }
}
