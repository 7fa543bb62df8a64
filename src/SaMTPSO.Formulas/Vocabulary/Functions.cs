using SaMTPSO.Formulas.Emitting;

namespace SaMTPSO.Formulas.Vocabulary;

/// <summary>The built-in functions' names, in lower case, and what other notations call them.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, string> Aliases = new (string Ours, string Theirs)[]
    {
        ("abs", "fabs absolute fabsf"), ("sign", "sgn signum"), ("ceil", "ceiling"), ("trunc", "fix truncate"),
        ("round", "around rint"), ("asin", "arcsin"), ("acos", "arccos"), ("atan", "arctan"), ("atan2", "arctan2"),
        ("asinh", "arcsinh"), ("acosh", "arccosh"), ("atanh", "arctanh"), ("log10", "lg log_10"), ("log2", "log_2"),
        ("sqrt", "sqrtf"), ("exp", "expf"), ("log", "logf"), ("sin", "sinf"), ("cos", "cosf"), ("pow", "power powf"),
        ("radians", "deg2rad"), ("degrees", "rad2deg"), ("rem", "fmod"),
        ("min", "amin"), ("max", "amax"), ("sum", "fsum"), ("prod", "product"), ("mean", "average"), ("clip", "clamp"),
        ("if", "where ifelse"), ("not", "logical_not"), ("and", "logical_and"), ("or", "logical_or"),
        ("dot", "inner matmul"), ("len", "length count"), ("flip", "reversed reverse fliplr flipud"),
        ("concatenate", "hstack append"), ("map", "select arrayfun"), ("double", "float float64"),
        ("reduce", "aggregate"), ("std", "stdev"), ("roll", "circshift"),
        ("array", "asarray asanyarray list tuple copy flatten ravel toarray tolist"),
        ("array", "item tensor astype atleast_1d squeeze"),
    }.SelectMany(entry => entry.Theirs.Split(' ').Select(theirs => KeyValuePair.Create(theirs, entry.Ours)))
        .ToDictionary();

    private static readonly string[] Others =
    [
        "if", "sum", "prod", "mean", "sumsq", "sumproduct", "std", "var", "norm", "dot", "all", "any", "cumsum",
        "cumprod", "diff", "clip", "minimum", "maximum", "len", "numel", "size", "shape", "range", "arange", "linspace",
        "zeros", "ones", "zeros_like", "ones_like", "array", "transpose", "flip", "concatenate", "zip", "enumerate",
        "map", "skip", "take", "double", "int", "roll", "polyval", "reduce", "sumxmy2", "iferror",
    ];

    /// <summary>For advice, the most usual first.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [.. Arithmetic.OfOne.Keys.Concat(Arithmetic.OfTwo.Keys).Where(name => char.IsLetter(name[0])).Concat(Others)];

    private static HashSet<string> Known { get; } = [.. Names];

    public static string Ours(string name) => Aliases.GetValueOrDefault(name, name);

    public static bool Has(string name) => Known.Contains(Ours(name));

    /// <summary>Whether f(t) = … may define it anew. Texts that are older than our erf bring their own.</summary>
    public static bool MayBeRedefined(string name) => name is "erf" or "erfc";

    public static bool TakesOneNumber(string name) =>
        name != "not" && Has(name) && Arithmetic.OfOne.ContainsKey(Ours(name));
}
