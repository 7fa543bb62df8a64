using System.Numerics;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>A map, zip or reduce over spans, as <see cref="SpanKernel"/> takes them.</summary>
internal sealed unsafe class ManagedSubject<T>(SpanJob job, Delegate kernel, Delegate? reference) : Subject(PromiseOf(job, kernel, reference))
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public override bool Reduces => kernel is Func<ReadOnlySpan<T>, T> or Func<ReadOnlySpan<T>, ReadOnlySpan<T>, T>;

    public override double Call(void* x, void* y, void* result, int length)
    {
        switch (kernel)
        {
            case Action<ReadOnlySpan<T>, Span<T>> map:
                map(new(x, length), new(result, length));
                return 0;
            case Action<ReadOnlySpan<T>, ReadOnlySpan<T>, Span<T>> zip:
                zip(new(x, length), new(y, length), new(result, length));
                return 0;
            case Func<ReadOnlySpan<T>, T> reduce:
                return double.CreateTruncating(reduce(new(x, length)));
            default:
                return double.CreateTruncating(((Func<ReadOnlySpan<T>, ReadOnlySpan<T>, T>)kernel)(new(x, length), new(y, length)));
        }
    }

    public override double Reduce(Point[] elements)
    {
        double[] x = Array.ConvertAll(elements, element => element.X), y = Array.ConvertAll(elements, element => element.Y);
        return reference is Func<double[], double> ofOne ? ofOne(x) : ((Func<double[], double[], double>)reference!)(x, y);
    }

    private static Promise PromiseOf(SpanJob job, Delegate kernel, Delegate? reference)
    {
        Promise promise = job.MakePromise(point => reference is Func<double, double> ofOne
            ? ofOne(point.X)
            : ((Func<double, double, double>)reference!)(point.X, point.Y));
        return promise with { TakesTwo = kernel is Action<ReadOnlySpan<T>, ReadOnlySpan<T>, Span<T>> or Func<ReadOnlySpan<T>, ReadOnlySpan<T>, T> };
    }
}
