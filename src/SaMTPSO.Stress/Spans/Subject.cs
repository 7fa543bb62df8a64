using System.Runtime.InteropServices;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Spans;

/// <summary>A kernel under test, called through pointers whatever its own signature.</summary>
internal abstract unsafe class Subject(Promise promise)
{
    public Promise Promise => promise;

    /// <summary>Whether it gives one number for all the elements, in place of one for each.</summary>
    public virtual bool Reduces => false;

    /// <summary>What its inputs and then its output are called.</summary>
    public virtual string[] Buffers => [.. (string[])(promise.TakesTwo ? ["x", "y"] : ["x"]), .. (string[])(Reduces ? [] : ["result"])];

    /// <summary>To add when it leaves its output alone.</summary>
    public virtual string Advice => "";

    /// <summary>Returns the sum of a kernel that <see cref="Reduces"/>.</summary>
    public abstract double Call(void* x, void* y, void* result, int length);

    /// <summary>The reference's sum.</summary>
    public virtual double Reduce(Point[] elements) => throw new NotSupportedException();
}

/// <summary><c>void f(const double *x, double *y, size_t n)</c> in a shared library, or the same in float.</summary>
internal sealed unsafe class NativeSubject(SpanJob job) : Subject(job.MakePromise())
{
    private readonly delegate* unmanaged[Cdecl]<void*, void*, nuint, void> _function =
        (delegate* unmanaged[Cdecl]<void*, void*, nuint, void>)Find(job.Library!, job.Symbol!);

    public override string[] Buffers => ["x", "y"];

    public override string Advice =>
        $"; it may drop the tail of its loop, or not be void f(const {Promise.Precision.Name} *x, {Promise.Precision.Name} *y, size_t n)";

    public override double Call(void* x, void* y, void* result, int length)
    {
        _function(x, result, (nuint)length);
        return 0;
    }

    private static nint Find(string library, string symbol)
    {
        try
        {
            // Without a folder, the system would look everywhere but here.
            nint handle = NativeLibrary.Load(File.Exists(library) ? Path.GetFullPath(library) : library);
            return NativeLibrary.TryGetExport(handle, symbol, out nint function)
                ? function
                : throw new InvalidInputException($"{library} exports no function '{symbol}'; it must not be static, and in C++ it needs extern \"C\".");
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            string cause = failure.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[^1];
            throw new InvalidInputException($"The library '{library}' cannot be loaded ({cause}); build it with, for example, cc -shared -fPIC.");
        }
    }
}
