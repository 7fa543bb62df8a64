namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>Where values stand on a chart: at their logarithms, if none is negative and they differ enough.</summary>
internal sealed class ValueScale
{
    /// <summary>Values within this factor of each other would be one flat line among powers of ten.</summary>
    private const double LeastLogarithmicRatio = 3;

    private readonly bool _isLogarithmic;
    private readonly double _floor;

    public ValueScale(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        _isLogarithmic = finite.Length > 0 && finite.Min() >= 0 && finite.Max() > LeastLogarithmicRatio * finite.Min();

        // An exact zero is drawn a power of ten below everything else.
        _floor = _isLogarithmic ? Math.Floor(Math.Log10(finite.Where(value => value > 0).Min())) - 1 : -Axis.Largest;
    }

    /// <summary>Of a finite value.</summary>
    public double HeightOf(double value) => Math.Clamp(_isLogarithmic ? Math.Log10(value) : value, _floor, Axis.Largest);

    public Axis AxisFor(string title, IEnumerable<Curve> curves) => curves.SelectMany(curve => curve.Heights).ToArray() switch
    {
        [] => new Axis(title, 0, 1, []),
        var heights when _isLogarithmic => Axis.Logarithmic(title, heights.Min(), heights.Max(), _floor),
        var heights => Axis.Linear(title, heights.Min(), heights.Max()),
    };
}
