using static System.FormattableString;

namespace SaMTPSO;

/// <summary>Checks on input, with messages of one form.</summary>
internal static class Require
{
    public static long InRange(long value, long lowest, long highest, string what) => value >= lowest && value <= highest
        ? value
        : throw new InvalidInputException(Invariant($"{what} must be from {lowest:N0} to {highest:N0}, but is {value}."));

    public static int InRange(int value, int lowest, int highest, string what) => (int)InRange((long)value, lowest, highest, what);

    public static double InRange(double value, double lowest, double highest, string what) => value >= lowest && value <= highest
        ? value
        : throw new InvalidInputException(Invariant($"{what} must be a number from {lowest} to {highest}, but is {value}."));

    public static double Finite(double value, string what) => double.IsFinite(value)
        ? value
        : throw new InvalidInputException(Invariant($"{what} must be a finite number, but is {value}."));

    [MethodImpl(HotScalar)]
    public static double[] Finite(ReadOnlySpan<double> values, string what)
    {
        foreach (double value in values)
            Finite(value, what);
        return values.ToArray();
    }
}
