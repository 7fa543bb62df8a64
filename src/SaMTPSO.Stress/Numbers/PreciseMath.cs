using System.Numerics;

namespace SaMTPSO.Stress.Numbers;

/// <summary>
/// Elementary functions to about 90 bits, from their Taylor series. They share nothing with the kernels or with libm.
/// </summary>
internal static class PreciseMath
{
    /// <summary>The bits of 2/π that reduce the largest double, with 200 to spare.</summary>
    private const int ReductionBits = 1_300;

    /// <summary>Below this, the first term of a series is the whole of it.</summary>
    private const double Tiny = 1e-100;

    private static readonly DoubleDouble[] InverseFactorials = ListInverseFactorials(26);
    private static readonly DoubleDouble[] InverseOdds = [.. Enumerable.Range(0, 19).Select(k => 1 / (DoubleDouble)((2 * k) + 1))];
    private static readonly Lazy<BigInteger> TwoOverPi = new(WorkOutTwoOverPi);

    public static Precise Exp(DoubleDouble x)
    {
        if (!(Math.Abs(x.High) < 2_000))
            return x.High < 0 ? 0 : x.High + double.PositiveInfinity;
        double halvings = Math.Round(x.High / DoubleDouble.Ln2.High);
        return new Precise(1 + ExpM1NearZero(x - (DoubleDouble.Ln2 * halvings)), (int)halvings);
    }

    /// <summary>eˣ − 1</summary>
    public static Precise ExpM1(double x)
    {
        if (Math.Abs(x) < 0.35)
            return ExpM1NearZero(x);
        Precise exp = Exp(x);
        return exp.Power > 200 ? exp : exp.Digits.Scaled(exp.Power) - 1;
    }

    /// <summary>For finite x above 0.</summary>
    public static DoubleDouble Log(DoubleDouble x)
    {
        int power = (int)Math.Round(Math.Log2(x.High));
        return (DoubleDouble.Ln2 * power) + LogP1NearZero(x.Scaled(-power) - 1);
    }

    /// <summary>ln(1 + x), for finite x above −1.</summary>
    public static DoubleDouble LogP1(double x) => Math.Abs(x) < 0.25 ? LogP1NearZero(x) : Log((DoubleDouble)x + 1);

    public static DoubleDouble Sin(double x) => Wave(x, quarterTurns: 0);

    public static DoubleDouble Cos(double x) => Wave(x, quarterTurns: 1);

    public static DoubleDouble SinPi(DoubleDouble x) => WavePi(x, quarterTurns: 0);

    public static DoubleDouble CosPi(DoubleDouble x) => WavePi(x, quarterTurns: 1);

    /// <summary>Unlike <see cref="SinPi(DoubleDouble)"/>, this keeps all digits of the tiniest results.</summary>
    public static Precise SinPiScaled(double x) =>
        x != 0 && Math.Abs(x) < Tiny ? new Precise(DoubleDouble.Pi * Math.ScaleB(x, -Math.ILogB(x)), Math.ILogB(x)) : SinPi(x);

    private static DoubleDouble ExpM1NearZero(DoubleDouble x)
    {
        DoubleDouble sum = 0;
        for (int k = 20; k >= 1; k--)
            sum = (sum + InverseFactorials[k]) * x;
        return sum;
    }

    /// <summary>2·atanh(s), where s = x/(2 + x).</summary>
    private static DoubleDouble LogP1NearZero(DoubleDouble x)
    {
        if (Math.Abs(x.High) < Tiny)
            return x;
        DoubleDouble s = x / (x + 2), square = s * s, sum = 0;
        for (int k = InverseOdds.Length - 1; k >= 0; k--)
            sum = (sum * square) + InverseOdds[k];
        return 2 * s * sum;
    }

    /// <summary>sin(x + quarterTurns·π/2). Whole quarter turns are taken off x in exact integers.</summary>
    private static DoubleDouble Wave(double x, int quarterTurns)
    {
        if (!double.IsFinite(x))
            return double.NaN;
        if (Math.Abs(x) <= Math.PI / 4)
            return WaveNearZero(x, quarterTurns);

        int power = Math.ILogB(x) - 52, point = ReductionBits - power;
        BigInteger quarters = new BigInteger(Math.ScaleB(x, -power)) * TwoOverPi.Value;
        BigInteger whole = (quarters + (BigInteger.One << (point - 1))) >> point;
        BigInteger rest = (quarters - (whole << point)) >> (point - 200);
        DoubleDouble fraction = (DoubleDouble)(double)rest + (double)(rest - new BigInteger((double)rest));
        return WaveNearZero(fraction.Scaled(-201) * DoubleDouble.Pi, (int)(whole & 3) + quarterTurns);
    }

    private static DoubleDouble WavePi(DoubleDouble x, int quarterTurns)
    {
        if (!double.IsFinite(x.High))
            return double.NaN;
        DoubleDouble halfTurns = (DoubleDouble)(x.High % 2) + (x.Low % 2);
        double quarters = Math.Round(2 * halfTurns.High);
        return WaveNearZero((halfTurns - (quarters / 2)) * DoubleDouble.Pi, (int)quarters + quarterTurns);
    }

    /// <summary>For |x| up to π/4.</summary>
    private static DoubleDouble WaveNearZero(DoubleDouble x, int quarterTurns)
    {
        bool sine = (quarterTurns & 1) == 0;
        DoubleDouble square = x * x, sum = 0;
        for (int k = sine ? 25 : 24; k >= 0; k -= 2)
            sum = InverseFactorials[k] - (sum * square);
        DoubleDouble wave = sine ? sum * x : sum;
        return (quarterTurns & 2) == 0 ? wave : -wave;
    }

    private static DoubleDouble[] ListInverseFactorials(int count)
    {
        var inverses = new DoubleDouble[count];
        for (int k = 0; k < count; k++)
            inverses[k] = k == 0 ? 1 : inverses[k - 1] / k;
        return inverses;
    }

    /// <summary>By Machin's formula, π = 16·atan(1/5) − 4·atan(1/239).</summary>
    private static BigInteger WorkOutTwoOverPi()
    {
        BigInteger one = BigInteger.One << (ReductionBits + 32);
        return (one << (ReductionBits + 1)) / ((16 * Arctangent(5)) - (4 * Arctangent(239)));

        BigInteger Arctangent(int inverse)
        {
            BigInteger sum = 0, power = one / inverse;
            for (int k = 1; !power.IsZero; k += 2, power /= -inverse * inverse)
                sum += power / k;
            return sum;
        }
    }
}
