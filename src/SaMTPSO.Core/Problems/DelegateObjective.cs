using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>A caller's function, given one point at a time on the thread that steps the optimiser.</summary>
internal sealed unsafe class DelegateObjective(Func<ReadOnlySpan<double>, double> function, int dimension) : Objective
{
    public override bool IsThreadSafe => false;

    public override int ScratchLength => dimension;

    public override Evaluator Bind<T>(AxisMap map) => new Bound(function, map);

    private sealed class Bound(Func<ReadOnlySpan<double>, double> function, AxisMap map) : Evaluator
    {
        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            var point = new Span<double>(scratch, map.Dimension);
            for (int particle = 0; particle < count; particle++)
            {
                for (int d = 0; d < point.Length; d++)
                    point[d] = map.ToTask(d, positions[particle, d]);
                values[particle] = function(point);
            }
        }
    }
}
