using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simd;

namespace SaMTPSO.Solver;

/// <summary>The part of a task's bounds that one round searches.</summary>
internal sealed class SearchBox(Ledger ledger, LocalAxes axes)
{
    /// <summary>An axis this many times as wide as its number leaves too few digits for it.</summary>
    private const double TooWide = 1e7;

    /// <summary>A narrowed axis reaches this many times its number to either side.</summary>
    private const double WideEnough = 1e3;

    private readonly double[] _lower = [.. ledger.Task.Lower], _upper = [.. ledger.Task.Upper];

    public void Widen()
    {
        ledger.Task.Lower.CopyTo(_lower);
        ledger.Task.Upper.CopyTo(_upper);
    }

    /// <summary>
    /// Narrows the axes that are too wide, around the record. With no finite value yet, the wide numbers may be what
    /// overflows.
    /// </summary>
    public void KeepDigits()
    {
        Widen();
        bool isKnown = double.IsFinite(ledger.Best.Key);
        for (int d = 0; d < _lower.Length; d++)
        {
            double x = isKnown ? ledger.Best.X[d] : Math.Clamp(0, _lower[d], _upper[d]), size = Math.Max(1, Math.Abs(x));
            bool isTooWide = isKnown ? _upper[d] - _lower[d] > TooWide * size : Warp.IsTooWide(_lower[d], _upper[d]);
            if (axes.IsLogarithmic(d) || IsListed(d) || !isTooWide)
                continue;
            _lower[d] = Math.Max(_lower[d], x - (WideEnough * size));
            _upper[d] = Math.Min(_upper[d], x + (WideEnough * size));
        }
    }

    /// <summary>A share of each axis to either side of the record, and at least the next whole numbers.</summary>
    public void Surround(double share)
    {
        KeepDigits();
        double[] x = ledger.Best.X;
        foreach (int d in double.IsFinite(ledger.Best.Key) ? axes.Smooth.Concat(axes.Whole) : [])
        {
            if (IsListed(d))
                continue;
            double reach = share * Math.Min(double.MaxValue, axes.Gap(d, _lower[d], _upper[d]));
            double slack = axes.IsDiscrete(d) ? 1 : 0;
            _lower[d] = Math.Max(ledger.Task.Lower[d], axes.Move(x, d, -reach) - (axes.IsLogarithmic(d) && x[d] <= 1 ? 0 : slack));
            _upper[d] = Math.Min(ledger.Task.Upper[d], axes.Move(x, d, reach) + slack);
        }
    }

    /// <summary>
    /// A random point. With <paramref name="ofAnySize"/>, numbers up to six decades smaller are likely too.
    /// </summary>
    public double[] Draw(bool ofAnySize)
    {
        var map = AxisMap.Onto(Task(withStarts: false));
        double[] x = new double[_lower.Length];
        for (int d = 0; d < x.Length; d++)
        {
            x[d] = map.ToTask(d, ledger.Random.NextUniform());
            if (!ofAnySize || axes.IsLogarithmic(d) || axes.IsDiscrete(d))
                continue;
            double least = Math.Abs(Math.Clamp(0, _lower[d], _upper[d])), most = Math.Abs(x[d]);
            double decades = ScalarMath.Log(Math.Max(1e-6, most > 0 ? least / most : 1));
            double share = ledger.Random.NextUniform();
            x[d] = Math.Clamp(x[d] * ScalarMath.Exp(share * share * decades), _lower[d], _upper[d]);
        }

        return x;
    }

    public OptimizationTask Task(bool withStarts) => withStarts ? ledger.Task : ledger.Task.Within(_lower, _upper);

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(_lower);
        state.Exchange<double>(_upper);
    }

    /// <summary>Such an axis is never narrowed, since its values may be any distance apart.</summary>
    private bool IsListed(int d) => ledger.Task.Parameters.ElementAtOrDefault(d)?.Values is not null;
}
