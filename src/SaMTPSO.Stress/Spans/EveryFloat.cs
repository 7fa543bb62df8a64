using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>Tries a function of one float on all 2³² bit patterns, on every core.</summary>
internal sealed unsafe class EveryFloat(PartRun run, Subject subject, ErrorProfile errors)
{
    private const int Block = 1 << 14, BlocksInRound = 1 << 8, Rounds = 1 << 10;

    private readonly Promise _promise = subject.Promise;

    /// <summary>A failure goes to <paramref name="elements"/> to be shrunk.</summary>
    public void Try(ElementStress elements)
    {
        long tried = 0;
        for (int round = 0; round < Rounds && !run.HasFailed && !run.IsCancelled; round++)
        {
            uint first = (uint)round * BlocksInRound * Block;
            var worst = new Worst[BlocksInRound];
            run.Done = (double)round / Rounds;
            var attempt = new Attempt(Invariant($"among the floats from 0x{first:X8} to 0x{first + (BlocksInRound * Block) - 1:X8}"));
            if (run.Record(run.Try(attempt, () => Parallel.For(0, BlocksInRound, b => worst[b] = TryBlock(first + (uint)(b * Block))))))
                return;

            tried += worst.Sum(block => block.Tried);
            foreach (Worst block in worst.Where(block => block.Tried > 0))
                errors.Note(block.X, block.Ulps);
            if (Array.Find(worst, block => !(block.Ulps <= _promise.Limit)) is not { } failed)
                continue;
            var point = new Point(failed.X);
            elements.Try([point]);
            if (!run.HasFailed)
                run.Record(PartRun.Describe(run.Job, run.Name, attempt, $"for {_promise.Show(point)}, it {_promise.Contrast(point, failed.Result)}"));
        }

        errors.Samples = tried;
    }

    /// <summary>A quick test that spares nearly all results the full one.</summary>
    private static bool IsSurelyWithin(double ulps, double expected, float actual)
    {
        if (!float.IsFinite((float)expected) || expected == 0)
            return BitConverter.SingleToUInt32Bits((float)expected) == BitConverter.SingleToUInt32Bits(actual) || (double.IsNaN(expected) && float.IsNaN(actual));
        double powerOfTwo = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(expected) & 0x7FF0_0000_0000_0000);
        return Math.Abs(actual - expected) <= ulps * Math.Max(powerOfTwo / (1 << 23), float.Epsilon);
    }

    private Worst TryBlock(uint first)
    {
        // A block's floats are in order, so its ends tell whether any is in range.
        float start = BitConverter.UInt32BitsToSingle(first), end = BitConverter.UInt32BitsToSingle(first + Block - 1);
        if (_promise.Domain is { IsConfined: true } range && !(float.MaxNumber(start, end) >= range.From && float.MinNumber(start, end) <= range.To))
            return new Worst(0, 0, 0, 0);

        float* x = stackalloc float[Block], results = stackalloc float[Block];
        int length = 0;
        for (uint i = 0; i < Block; i++)
        {
            x[length] = BitConverter.UInt32BitsToSingle(first + i);
            length += _promise.Domain.Allows(x[length]) ? 1 : 0;
        }

        subject.Call(x, x, results, length);
        var worst = new Worst(length, x[0], results[0], 0);
        for (int i = 0; i < length; i++)
        {
            Precise expected = _promise.Reference(new Point(x[i]));
            if (!IsSurelyWithin(worst.Ulps, expected.Digits.High, results[i]) && _promise.Error(expected, results[i]) is var ulps && ulps > worst.Ulps)
                worst = new Worst(length, x[i], results[i], ulps);
        }

        return worst;
    }

    private sealed record Worst(int Tried, float X, float Result, double Ulps);
}
