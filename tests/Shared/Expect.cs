using CsCheck;

namespace SaMTPSO.Testing;

internal static class Expect
{
    /// <summary>Relative, or absolute below 1.</summary>
    public static void Close(double expected, double actual, double tolerance, string what = "")
    {
        if (!(Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected))))
            Assert.Fail($"{what}: expected {expected:R}, got {actual:R}");
    }

    /// <summary>Bad input gives one line that holds each of the phrases.</summary>
    public static void Refusal(Action action, params string[] phrases)
    {
        string message = Assert.Throws<InvalidInputException>(action).Message;
        Assert.DoesNotContain('\n', message);
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    /// <summary>A property test with the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            T sample = cases.Generate(random, null, out _);
            try
            {
                property(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails on case {i}: {Check.Print(sample)}", failure);
            }
        }
    }
}
