namespace SaMTPSO.Stress.Numbers;

/// <summary>
/// Looks for a kernel's worst error, a batch at a time. Half of each batch is fresh, and half lies around the worst so
/// far.
/// </summary>
internal sealed class ErrorSearch
{
    private const int BatchSize = 128, Leaders = 16;

    /// <summary>A climb soon settles on one hill, so it starts afresh after this many batches.</summary>
    private const int ClimbLength = 150;

    private readonly Promise _promise;
    private readonly Arguments _arguments;
    private readonly Queue<Point> _landmarks;
    private readonly List<(Point Point, double Ulps)> _leaders = [];
    private long _batches;

    public ErrorSearch(Promise promise, long seed)
    {
        _promise = promise;
        _arguments = new Arguments(promise.Domain, promise.Precision, new SplitMix(seed, RandomPurpose.Sampling, task: 1));
        double[] landmarks = [.. _arguments.Landmarks];
        _landmarks = new(landmarks.SelectMany(_ => promise.TakesTwo ? landmarks : [0], (x, y) => new Point(x, y)));
    }

    /// <summary>
    /// The batches that even the shortest search takes: the landmarks, and enough to meet every kind of argument often.
    /// </summary>
    public int LeastBatches => field == 0 ? field = (_landmarks.Count / BatchSize) + 100 : field;

    public Point[] NextBatch()
    {
        if (++_batches % ClimbLength == 0)
            _leaders.Clear();
        var batch = new Point[BatchSize];
        for (int i = 0; i < batch.Length; i++)
            batch[i] = _landmarks.TryDequeue(out Point landmark) ? landmark : _leaders.Count > 0 && _arguments.Below(2) == 0 ? Climb() : Fresh();
        return batch;
    }

    /// <summary>Notes each error, and returns the place of the worst that is past the limit, or −1.</summary>
    public int Judge(Point[] batch, double[] results, ErrorProfile profile)
    {
        int failed = -1;
        double worst = _promise.Limit;
        for (int i = 0; i < batch.Length; i++)
        {
            double ulps = _promise.Error(_promise.Reference(batch[i]), results[i]);
            profile.Note(batch[i].X, ulps);
            Rank(batch[i], ulps);
            if (ulps <= worst)
                continue;
            worst = ulps;
            failed = i;
        }

        return failed;
    }

    private Point Fresh() => new(_arguments.Next(), _promise.TakesTwo ? _arguments.Next() : 0);

    private Point Climb()
    {
        // The worse an error, the more often its neighbours are tried.
        Point leader = _leaders[_arguments.Below(1 + _arguments.Below(_leaders.Count))].Point;
        return new(_arguments.Around(leader.X), _promise.TakesTwo ? _arguments.Around(leader.Y) : 0);
    }

    private void Rank(Point point, double ulps)
    {
        if (_leaders.Count == Leaders && ulps <= _leaders[^1].Ulps)
            return;
        int place = 0;
        while (place < _leaders.Count && _leaders[place].Ulps > ulps)
            place++;
        if (place < _leaders.Count && _leaders[place].Ulps == ulps)
            return;
        _leaders.Insert(place, (point, ulps));
        if (_leaders.Count > Leaders)
            _leaders.RemoveAt(Leaders);
    }
}
