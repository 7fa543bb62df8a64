using SaMTPSO.Rules;

namespace SaMTPSO;

/// <summary>How each choice is spelt on the command line and in files.</summary>
internal static class Names
{
    public static NameTable<BoundaryRule> Boundaries { get; } = new("boundary rule", ["midpoint", "shared-redraw", "redraw", "clamp", "none"]);

    public static NameTable<Neighbourhood> Neighbourhoods { get; } = new("neighbourhood", ["all", "ring", "grid"]);

    public static NameTable<SimdWidth> Widths { get; } = new("SIMD width", ["auto", "scalar", "128", "256", "512"]);

    public static NameTable<BenchmarkFunction> Functions { get; } =
        new("function", ["sphere", "rosenbrock", "ackley", "rastrigin", "griewank", "weierstrass", "schwefel", "step"]);

    public static NameTable<StopReason> StopReasons { get; } =
        new("stop reason", ["none", "generations", "evaluations", "target", "time-limit", "cancelled", "failed", "agreed"]);

    public static NameTable<FocusMode> FocusModes { get; } = new("focus mode", ["auto", "on", "off"]);

    public static NameTable<ProblemData> Data { get; } = new("kind of data", ["own", "stand-in", "official"]);

    /// <summary>Ignores letter case and surrounding spaces. <paramref name="what"/> is what an error calls the choice.</summary>
    public static int IndexOf(string text, string[] names, string what, string? otherwise = null)
    {
        for (int i = 0; i < names.Length; i++)
        {
            if (text.AsSpan().Trim().Equals(names[i], StringComparison.OrdinalIgnoreCase))
                return i;
        }

        string choices = string.Join(", ", otherwise is null ? names : [.. names, otherwise]);
        throw new InvalidInputException($"Unknown {what} '{text}'; use one of {choices}.");
    }
}

/// <summary>The names of an enum's members, in the members' order.</summary>
internal sealed class NameTable<TEnum>(string what, string[] names)
    where TEnum : struct, Enum
{
    public string[] All => names;

    public string Of(TEnum value) => names[Unsafe.BitCast<TEnum, int>(value)];

    public TEnum Parse(string text) => Unsafe.BitCast<int, TEnum>(Names.IndexOf(text, names, what));

    /// <summary>Refuses an integer cast to the enum.</summary>
    public TEnum Check(TEnum value) => (uint)Unsafe.BitCast<TEnum, int>(value) < names.Length ? value : Parse(value.ToString());
}
