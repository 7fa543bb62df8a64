using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>418.9829·D − Σ z·sin √|z|</summary>
internal readonly unsafe struct Schwefel : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        var sine = new Sine<T>(1);

        // A root takes long, so each is started a coordinate before it is needed.
        T sum = 0.0, zi = z[0], root = T.Sqrt(T.Abs(zi));
        for (double* row = z.Row(1), end = z.Row(n); row < end; row += LaneBuffer.Block)
        {
            T turns = root * (1 / Math.PI), next = T.Load(row);
            root = T.Sqrt(T.Abs(next));
            T.AddProduct(ref sum, zi, sine.OfPi(turns));
            zi = next;
        }

        T.AddProduct(ref sum, zi, sine.OfPi(root * (1 / Math.PI)));
        return (418.9829 * n) - sum;
    }
}
