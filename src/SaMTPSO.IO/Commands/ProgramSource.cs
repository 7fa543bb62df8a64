using System.Diagnostics;
using SaMTPSO.Problems;
using SaMTPSO.Threading;
using static System.FormattableString;

namespace SaMTPSO.IO.Commands;

/// <summary>
/// One run's copies of a task's program. It cuts a generation into requests, and starts a copy again that has failed.
/// </summary>
internal sealed class ProgramSource(ProgramSetup setup) : ValueSource
{
    /// <summary>
    /// Failures in a row that end the run. A program that has never answered is more likely broken than unlucky.
    /// </summary>
    private const int MostInARow = 40, MostInARowAtFirst = 20;

    private readonly ChildProcess?[] _copies = new ChildProcess?[setup.Copies];
    private readonly AnswerTimeout _timeout = new(setup.Timeout);
    private int _failuresInARow, _hasRemarked;

    public override bool IsFailing => _failuresInARow > 0;

    private int PerPoint => 1 + setup.Outputs;

    public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
    {
        double[][] points = [.. Enumerable.Range(0, count).Select(i => new PointBatch(numbers.AsSpan(0, count * dimension), count).Point(i))];
        var generation = new Generation(points, values);
        int size = RequestSize(count), taken = 0;
        try
        {
            int copies = Math.Min(setup.Copies, (count + size - 1) / size);
            WorkerTeam.For(copies, copies, Work);
        }
        finally
        {
            Report(generation);
        }

        if (generation.Unanswered > 0)
            throw new CutShortException(generation.Unanswered);

        void Work(int copy)
        {
            for (int first; !generation.IsAbandoned && (first = Interlocked.Add(ref taken, size) - size) < count;)
                Answer(generation, copy, first, Math.Min(size, count - first));
        }
    }

    public override void Dispose()
    {
        Array.ForEach(_copies, copy => copy?.AskToExit());
        Array.ForEach(_copies, copy => copy?.Dispose());
        base.Dispose();
    }

    /// <summary>
    /// One point at a time loses nothing to a crash or a deadline, and keeps copies busy. Otherwise a program gets the
    /// whole generation.
    /// </summary>
    private int RequestSize(int count) =>
        setup.Batch ?? (Supervision.Failures is not null || Supervision.Deadline is not null || setup.Copies > 1 ? 1 : count);

    private void Answer(Generation generation, int copy, int first, int count)
    {
        if (generation.IsAbandoned || Supervision.MustStop)
            return;

        // A program that cannot be started is no point's fault.
        ChildProcess child = _copies[copy] ??= new ChildProcess(setup.Words, setup.Folder);
        try
        {
            generation.Store(first, Ask(child, generation.Points.AsSpan(first, count)), PerPoint);
            Volatile.Write(ref _failuresInARow, 0);
        }
        catch (InvalidDataException stray)
        {
            // It may have been taken for an earlier point's answer, so going on would hide a wrong best.
            throw generation.Abandon(stray);
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            child.Abort();
            _copies[copy] = null;

            // Ctrl-C on Windows, or a scheduler's signal, reaches the program too, maybe before the run hears.
            Supervision.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(20));
            if (!Supervision.MustStop)
                Recover(generation, copy, first, count, failure);
        }
    }

    private void Recover(Generation generation, int copy, int first, int count, Exception failure)
    {
        if (Supervision.Failures is null)
            throw generation.Abandon(count == 1 ? new PointFailure(generation.Points[first], failure) : failure);
        if (count > 1)
        {
            for (int i = first; i < first + count; i++)
                Answer(generation, copy, i, 1);
            return;
        }

        generation.Fail(first, failure.Message);
        int inARow = Interlocked.Increment(ref _failuresInARow);
        if (inARow >= (_timeout.HasAnswered ? MostInARow : MostInARowAtFirst))
        {
            string advice = _timeout.HasAnswered ? "" : ", and none has worked; if some would, give one as a start";
            var last = new IOException(Invariant($"that makes {inARow} points in a row{advice}. At the last, {failure.Message}"), failure);
            throw generation.Abandon(new PointFailure(generation.Points[first], last));
        }
    }

    private double[] Ask(ChildProcess child, ReadOnlySpan<double[]> points)
    {
        int numbers = points.Length * PerPoint;
        long start = Stopwatch.GetTimestamp();
        TimeSpan timeout = _timeout.For(points.Length);
        string answer = child.Ask(Protocol.Request(points), Protocol.LongestAnswer(numbers), timeout, WhileWaiting);
        double[] values = Protocol.Read(answer, numbers) ?? throw child.Failure(Protocol.Complaint(answer, numbers, setup.Outputs > 0));
        _timeout.Note(points.Length, Stopwatch.GetElapsedTime(start));
        return values;
    }

    private void WhileWaiting(TimeSpan waited)
    {
        if (Supervision.MustStop)
            throw new OperationCanceledException();
        bool isLongSilent = waited >= AnswerTimeout.RemarkAfter && !_timeout.HasAnswered;
        if (!isLongSilent || Interlocked.Exchange(ref _hasRemarked, 1) == 1)
            return;
        const string Advice = "If it is not just slow, flush its output after each answer.";
        double seconds = AnswerTimeout.RemarkAfter.TotalSeconds;
        Supervision.Warn?.Invoke(Invariant($"the command has not answered in its first {seconds} s. {Advice}"));
    }

    /// <summary>In the points' order, so that the log does not depend on which copy was quicker.</summary>
    private void Report(Generation generation)
    {
        foreach ((double[] point, string? cause) in generation.Points.Zip(generation.Causes))
        {
            if (cause is null)
                continue;
            Supervision.Failures!.Add(point);
            if (Supervision.Failures.Count <= FailureLog.Kept)
                Supervision.Warn?.Invoke($"the point {PointFailure.Describe(point)} counts as a failure: {cause}");
        }
    }

    /// <summary>One batch on its way through the copies.</summary>
    private sealed class Generation(double[][] points, double[] values)
    {
        private int _answered;
        private volatile bool _isAbandoned;

        public double[][] Points => points;

        /// <summary>For each point that failed, how.</summary>
        public string?[] Causes { get; } = new string?[points.Length];

        public int Unanswered => points.Length - _answered;

        public bool IsAbandoned => _isAbandoned;

        public void Store(int first, double[] answer, int perPoint)
        {
            for (int i = 0; i < answer.Length; i++)
                values[(i % perPoint * points.Length) + first + (i / perPoint)] = answer[i];
            Interlocked.Add(ref _answered, answer.Length / perPoint);
        }

        public void Fail(int point, string cause)
        {
            Causes[point] = cause;
            Interlocked.Increment(ref _answered);
        }

        public Exception Abandon(Exception cause)
        {
            _isAbandoned = true;
            return cause;
        }
    }
}
