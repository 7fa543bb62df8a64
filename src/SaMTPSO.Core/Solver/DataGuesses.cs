using SaMTPSO.Problems.Fits;
using SaMTPSO.Simd;

namespace SaMTPSO.Solver;

/// <summary>
/// Guesses at a fit's parameter from its data. Bounds are often far wider than the numbers, but a parameter is usually
/// a place on an input's axis, a length along it, a rate, a pure number, or a measurement's size.
/// </summary>
internal sealed class DataGuesses(Ledger ledger)
{
    private const int MostTries = 8;

    /// <summary>How far below its bound a number of any magnitude may be.</summary>
    private const double Decades = 30;

    /// <summary>A width, a rate, a variance and a curvature, by how common they are.</summary>
    private static readonly int[] PowersOfLength = [1, 1, 1, -1, -1, -1, 2, -2];

    private readonly FitCurve _curve = ledger.Task.Curve!;

    private Column[] Inputs =>
        field ??= [.. _curve.InputColumns.Where(column => column.Length > 0).Select(column => new Column(column))];

    private Column Measurements => field ??= new Column(_curve.Observed);

    private double MiddleMeasurement => Measurements.Sorted[Measurements.Sorted.Length / 2];

    /// <summary>A value within the bounds of a coordinate; null if the guesses all fell outside them.</summary>
    public double? For(int d)
    {
        double lower = ledger.Task.Lower[d], upper = ledger.Task.Upper[d];
        for (int tries = 0; tries < MostTries; tries++)
        {
            int sign = lower >= 0 ? 1 : upper <= 0 ? -1 : (2 * Below(2)) - 1;
            double guess = Guess(bound: Math.Max(Math.Abs(lower), Math.Abs(upper)), sign);
            if (guess >= lower && guess <= upper)
                return guess;
        }

        return null;
    }

    private double Guess(double bound, int sign)
    {
        Column input = Inputs.Length > 0 ? Inputs[Below(Inputs.Length)] : Measurements;
        return Below(16) switch
        {
            < 4 => PlaceOn(input),
            < 10 => sign * Power(LengthOn(input), PowersOfLength[Below(PowersOfLength.Length)]),
            < 12 => sign * PowerOfTen(-1, 1),
            12 => PlaceOn(Measurements),
            13 => sign * LengthOn(Measurements) * Power(LengthOn(input), Below(3) - 1),
            _ => sign * bound * PowerOfTen(-Decades * Uniform(), 0),
        };
    }

    /// <summary>Near a row. Of a few rows or of many, it is the one whose measurement stands out most, as a peak's does.</summary>
    private double PlaceOn(Column column)
    {
        double[] measured = Measurements.Values;
        int rows = Math.Min(column.Values.Length, measured.Length), row = Below(rows);
        for (int rivals = (int)Between(1, 2.0 * rows) - 1; rivals > 0; rivals--)
        {
            int rival = Below(rows);
            row = Math.Abs(measured[rival] - MiddleMeasurement) > Math.Abs(measured[row] - MiddleMeasurement) ? rival : row;
        }

        return column.Values[row] + ((Uniform() - 0.5) * column.Span / rows);
    }

    /// <summary>From about the rows' spacing to a few times their span; or, for rows that span decades, one row's size.</summary>
    private double LengthOn(Column column) => Below(4) == 0 || column.Span == 0
        ? Math.Abs(column.Values[Below(column.Values.Length)]) * PowerOfTen(-0.5, 0.5)
        : column.Span * Between(0.3 / column.Values.Length, 3);

    private static double Power(double length, int power) => power switch
    {
        0 => 1,
        < 0 => 1 / Power(length, -power),
        _ => length * Power(length, power - 1),
    };

    private double PowerOfTen(double from, double to) => ScalarMath.Exp((from + (Uniform() * (to - from))) * ScalarMath.Log(10));

    /// <summary>Uniform in its logarithm.</summary>
    private double Between(double least, double most) => least * ScalarMath.Exp(Uniform() * ScalarMath.Log(most / least));

    private double Uniform() => ledger.Random.NextUniform();

    private int Below(int count) => ledger.Random.NextIndex(count);

    private sealed class Column(double[] values)
    {
        public double[] Values => values;

        public double[] Sorted { get; } = [.. values.Order()];

        public double Span => Sorted[^1] - Sorted[0];
    }
}
