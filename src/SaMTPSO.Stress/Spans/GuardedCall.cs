using SaMTPSO.Stress.Memory;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>One call of a span kernel on guarded buffers. It fails whatever is wrong apart from the values.</summary>
internal static unsafe class GuardedCall
{
    // Not constants, so that the sums below are made by the processor as the kernel left it.
#pragma warning disable IDE0044
    private static double Denormal = double.Epsilon, One = 1, ThreeQuartersOfAnUlp = 1.6653345369377348e-16;
#pragma warning restore IDE0044

    /// <summary>Returns a result for each element, or the one sum.</summary>
    public static double[] Make(Subject subject, Point[] elements, Placement placement)
    {
        Precision precision = subject.Promise.Precision;
        int inputs = subject.Promise.TakesTwo ? 2 : 1, bytes = elements.Length * precision.Bytes;
        string[] names = subject.Buffers;
        GuardedBuffer[] buffers = [.. names.Select((_, b) => GuardedBuffer.Place(bytes, placement.Flushes[b], placement.Offsets[b]))];
        try
        {
            for (int b = 0; b < inputs; b++)
            {
                for (int i = 0; i < elements.Length; i++)
                    precision.Write(buffers[b].Start, i, b == 0 ? elements[i].X : elements[i].Y);
                if (placement.InputsAreReadOnly)
                    buffers[b].MakeReadOnly();
            }

            double sum = subject.Call(buffers[0].Start, buffers[inputs - 1].Start, buffers[^1].Start, elements.Length);
            RequireUsualRounding();
            foreach ((string name, GuardedBuffer buffer) in names.Zip(buffers))
            {
                if (buffer.FindDamage() is { } place)
                    throw new StressException($"it wrote {place} of {name}");
            }

            return subject.Reduces ? [sum] : ReadResults(subject, buffers[^1], elements.Length);
        }
        finally
        {
            Array.ForEach(buffers, buffer => buffer.Dispose());
        }
    }

    private static double[] ReadResults(Subject subject, GuardedBuffer output, int length)
    {
        Precision precision = subject.Promise.Precision;
        double[] results = new double[length];
        for (int i = 0; i < length; i++)
        {
            results[i] = precision.Read(output.Start, i);
            if (double.IsNaN(results[i]) && output.IsPoison(i * precision.Bytes, (i + 1) * precision.Bytes))
                throw new StressException(Invariant($"it never wrote {subject.Buffers[^1]}[{i}]{(length == 1 ? subject.Advice : "")}"));
        }

        return results;
    }

    /// <summary>
    /// A changed mode would spoil the reference too, and whatever else the kernel's caller works out.
    /// </summary>
    private static void RequireUsualRounding()
    {
        if (BitConverter.DoubleToInt64Bits(Volatile.Read(ref Denormal) * One) == 0)
            throw new StressException("it left the processor flushing denormals to zero, as loading a library built with -ffast-math can");
        if (Volatile.Read(ref One) + ThreeQuartersOfAnUlp == 1 || -One - ThreeQuartersOfAnUlp == -1)
            throw new StressException("it left the processor in another rounding mode than to nearest");
    }
}
