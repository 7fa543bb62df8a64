using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Memory;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>
/// Stresses someone's own kernel in this process: its cases, the search for its worst error, and its speed.
/// </summary>
internal sealed unsafe class SpanStress(PartRun run, Subject subject)
{
    private const double CaseShare = 0.3, SearchShare = 0.6, TimingShare = 0.1;
    private const int UsualLength = 1_024, ShownElements = 8;

    private static readonly int[] Lengths = [1, 2, 3, 4, 7, 8, 15, 16, 31, 32, 63, 64, 128, 256, 1_024, 4_096, 16_384, 65_536];

    private readonly Promise _promise = subject.Promise;
    private readonly SpanCases _cases = new(subject, run.Job.Seed);
    private readonly ErrorProfile _errors = new(subject.Promise.Domain.From, subject.Promise.Domain.To);
    private (Point[] Elements, Precise[] Values) _expected = ([], []);

    public static void StressNative(PartRun run) => new SpanStress(run, new NativeSubject(run.Job.Span!)).Run(SimdWidth.Auto);

    public void Run(SimdWidth width)
    {
        bool exhaustive = run.Job.Span!.Exhaustive && !run.IsReplay;
        run.Done = exhaustive ? 0 : null;
        int cases = run.TryAll(run.Cases(_cases.Least, subject.Reduces ? CaseShare + SearchShare : CaseShare), Try, _cases.Within);
        var elements = new ElementStress(run, _promise, batch => GuardedCall.Make(subject, batch, Placement.Easy), _errors);
        if (!subject.Reduces && !run.HasFailed)
            elements.Search(exhaustive ? 0 : SearchShare);
        if (exhaustive && !run.HasFailed)
            new EveryFloat(run, subject, _errors).Try(elements);
        if (run.HasFailed || run.IsCancelled)
            return;

        run.Mark(new Attempt("while it was timed"));
        Speed[] speeds = run.Job.TimesLengths ? [.. Lengths.Select(length => new Speed(length, Time(length, 0.005)))] : [];
        double speed = Time(UsualLength, run.IsReplay ? 0 : TimingShare * run.Seconds);
        run.Findings.Kernels.Add(new KernelResult(run.Name, width, cases, _errors, subject.Reduces ? null : _promise.Limit, speed, speeds));
    }

    private Failure? Try(Case @case)
    {
        Point[] elements = _cases.ElementsOf(@case);
        Placement placement = _cases.PlacementOf(@case);
        string situation = Invariant($"at length {elements.Length}{Show(elements)}{placement.Story}");
        return run.Try(new Attempt(situation, @case), () =>
        {
            double[] results = GuardedCall.Make(subject, elements, placement);
            if (subject.Reduces)
                JudgeSum(elements, results[0]);
            else
                JudgeEach(elements, results);
        });
    }

    private string Show(Point[] elements)
    {
        if (elements.Length is 0 or > ShownElements)
            return "";
        string second = _promise.TakesTwo ? $", y = {List(element => element.Y)}" : "";
        return $" (x = {List(element => element.X)}{second})";

        string List(Func<Point, double> part) => $"[{string.Join(", ", elements.Select(part).Select(_promise.Precision.Show))}]";
    }

    private void JudgeEach(Point[] elements, double[] results)
    {
        if (_expected.Elements != elements)
            _expected = (elements, [.. elements.Select(_promise.Reference)]);
        for (int i = 0; i < elements.Length; i++)
        {
            double ulps = _promise.Error(_expected.Values[i], results[i]);
            if (!(ulps <= _promise.Limit))
                throw new StressException(Invariant($"{subject.Buffers[^1]}[{i}], for {_promise.Show(elements[i])}, {_promise.Contrast(elements[i], results[i])}"));
            _errors.Note(elements[i].X, ulps);
        }
    }

    /// <summary>
    /// The size of the terms is the reference's sum of their magnitudes. By default, each element may add an ULP of
    /// that.
    /// </summary>
    private void JudgeSum(Point[] elements, double sum)
    {
        double expected = subject.Reduce(elements);
        double scale = subject.Reduce([.. elements.Select(element => new Point(Math.Abs(element.X), Math.Abs(element.Y)))]);
        double ulps = _promise.Error(expected, sum, double.IsFinite(scale) ? scale : 0), limit = run.Job.Span!.Ulps ?? elements.Length + 2;
        if (!(ulps <= limit))
        {
            string hint = double.IsNaN(sum) ? "; the poison beside each buffer is NaN, so it may have read past an end" : "";
            throw new StressException($"the result {_promise.Precision.Contrast(sum, expected, ulps, limit)}{hint}");
        }

        _errors.Note(elements.FirstOrDefault().X, ulps);
    }

    /// <summary>
    /// On those of its arguments that lie from 0.1 to 20, if any do: they give no function a slow special case.
    /// </summary>
    private double Time(int length, double seconds)
    {
        Precision precision = _promise.Precision;
        Domain own = _promise.Domain, mild = own.IsConfined ? own with { From = Math.Max(own.From, 0.1), To = Math.Min(own.To, 20) } : new(0.1, 20);
        var arguments = new Arguments(mild.From < mild.To ? mild : own, precision, default);
        using GuardedBuffer x = Place(), y = Place(), result = Place();
        for (int i = 0; i < length; i++)
        {
            precision.Write(x.Start, i, arguments.Usual());
            precision.Write(y.Start, i, arguments.Usual());
        }

        return Throughput.Measure(() => subject.Call(x.Start, y.Start, result.Start, length), length, seconds);

        GuardedBuffer Place() => GuardedBuffer.Place(length * precision.Bytes, Flush.Neither);
    }
}
