using SaMTPSO.Problems.Programs;
using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Formulas.Emitting;

/// <summary>
/// Finds the round values that other languages hit exactly, such as log10(1000) and 8^(1/3), and that we miss in the
/// last digit. Each becomes a result's twin on the <see cref="Tape"/>, for floor and comparisons to read.
/// </summary>
internal sealed class Landmarks(Tape tape)
{
    /// <summary>How far our logarithms and powers may be from the truth, relative to their size.</summary>
    private const double LogError = 4.5e-16, PowerError = 1.5e-14;

    private const int LargestDenominator = 12;

    public Operand OfLog(Operand log) => tape.WithTwin(log, value => Near(value, tape.Emit(Round, value), LogError));

    public Operand OfRoot(Operand root) => tape.WithTwin(root, Short);

    /// <summary>The sine and the cosine of a whole number of degrees are 0, or far from it.</summary>
    public Operand OfDegrees(Operand result, Operand degrees) => tape.WithTwin(result, value =>
    {
        Operand angle = tape.Twin(degrees), isWhole = tape.Emit(Equal, tape.Emit(Round, angle), angle);
        Operand isTiny = tape.Emit(Less, tape.Emit(Abs, value), 1e-9);
        return tape.Emit(Select, tape.Emit(Multiply, isWhole, isTiny), 0, value);
    });

    public Operand OfPower(Operand power, Operand radix, Operand exponent) => tape.WithTwin(power, value =>
    {
        Operand b = tape.Twin(exponent), inverse = tape.Emit(Divide, 1, value), shortInverse = Short(inverse);
        Operand ofNegative = tape.Emit(Divide, 1, shortInverse);
        Operand exact = tape.Emit(Select, tape.Emit(Less, b, 0), ofNegative, Short(value));
        if (!b.IsConstant || Excess(b.Constant) is not (var excess and not 0))
            return exact;

        // The double nearest to 1/3 is less than that, so 1000^(1/3) is just below 10 in other languages too.
        Operand share = tape.Emit(Multiply, tape.Emit(Log, tape.Emit(Abs, tape.Twin(radix))), excess);
        Operand shift = tape.Emit(Multiply, exact, share);
        return tape.Emit(Add, exact, tape.Emit(Select, shift, shift, 0));
    });

    /// <summary>By how much a number passes the simple fraction that it stands for, or 0 if there is none.</summary>
    private static double Excess(double number) => Enumerable.Range(1, LargestDenominator)
        .Where(parts => Math.Round(number * parts) / parts == number)
        .Select(parts => Math.FusedMultiplyAdd(number, parts, -Math.Round(number * parts)) / parts)
        .FirstOrDefault();

    /// <summary>The nearest number of 40 bits, by Veltkamp's split, if it may be the true value.</summary>
    private Operand Short(Operand value)
    {
        Operand scaled = tape.Emit(Multiply, value, (1 << 13) + 1);
        return Near(value, tape.Emit(Subtract, scaled, tape.Emit(Subtract, scaled, value)), PowerError);
    }

    private Operand Near(Operand value, Operand landmark, double error)
    {
        Operand miss = tape.Emit(Abs, tape.Emit(Divide, tape.Emit(Subtract, value, landmark), landmark));
        return tape.Emit(Select, tape.Emit(Less, miss, error), landmark, value);
    }
}
