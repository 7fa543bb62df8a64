using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.IO.Toml;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>The constants, parameters and dialect of a file, or of one task on top of its file's.</summary>
/// <param name="Constants">By name.</param>
/// <param name="Inherited">The file's parameters that a task with its own has not defined anew.</param>
/// <param name="Own">The parameters of the innermost table that has any, in order.</param>
/// <param name="Dialect">Null to tell it from each formula.</param>
internal sealed record Definitions(IReadOnlyDictionary<string, double> Constants, Parameter[] Inherited, Parameter[] Own, Dialect? Dialect)
{
    private const int ConstantLimit = 1_000, ValueLimit = 10_000;

    public static Definitions None { get; } = new(new Dictionary<string, double>(), [], [], null);

    /// <summary>The constants, as text that differs whenever they do.</summary>
    public string Signature => string.Concat(Constants.Select(constant => Invariant($";{constant.Key}={constant.Value:R}")))
        + (Dialect is null ? "" : $";{Dialect.Name}");

    public Definitions With(TomlTable table, FormulaCompiler formulas)
    {
        Definitions result = this with { Dialect = table["dialect"]?.Read(Dialects.Parse) ?? Dialect };
        Dictionary<string, double>? constants = null;
        foreach (TomlValue constant in Named(table, "constants"))
        {
            result = result with { Constants = constants ??= new(Constants) };
            constants[constant.Key] = result.Number(constant, formulas);
            if (constants.Count > ConstantLimit)
                throw constant.Error(Invariant($"a task has at most {ConstantLimit:N0} constants; put the numbers in a data file."));
        }

        Parameter[] own = [.. Named(table, "parameters").Select(parameter => result.ReadParameter(parameter, formulas))];
        HashSet<string> names = [.. own.Select(parameter => parameter.Name)];

        // A task's constant pins a parameter of the file.
        Parameter[] kept = constants is null && own.Length == 0 ? Own : [.. Own.Where(p => !names.Contains(p.Name) && !result.Constants.ContainsKey(p.Name))];
        return own.Length == 0 ? result with { Own = kept } : result with { Inherited = kept, Own = own };
    }

    /// <summary>A number, or a formula of constants such as "-pi".</summary>
    public double Number(TomlValue value, FormulaCompiler formulas) => value.IsNumber || value.Content is not string
        ? value.Number()
        : value.Read(text => formulas.Constant(text, Constants) is var number && double.IsFinite(number)
            ? number
            : throw new InvalidInputException($"{value.Key} needs a finite number such as 0.5 or \"2*pi\", not '{text}'."));

    /// <summary>The entries of a table of the user's own names.</summary>
    public static IEnumerable<TomlValue> Named(TomlTable table, string key)
    {
        if (table[key] is { } value && value.Items is not [{ Content: TomlTable }])
            throw value.Error($"{key} must be one table of names; begin it with a line [{key}], or in a task [task.{key}].");
        foreach (TomlValue entry in table.Sections(key).SelectMany(section => section.Values))
            yield return FormulaCompiler.WhyNotAName(entry.Key) is { } reason ? throw entry.Error($"{reason.TrimEnd('.')}.") : entry;
    }

    private Parameter ReadParameter(TomlValue value, FormulaCompiler formulas)
    {
        string name = value.Key;
        if (Constants.ContainsKey(name))
            throw value.Error($"'{name}' is both a constant and a parameter; remove one.");
        OpenBounds.Refuse(value, Constants);
        if (value.Items is not [{ Content: TomlTable table }])
            return value.Blame(Pair(value).Checked);

        table.AllowOnly("bounds", "lower", "upper", "scale", "integer", "start", "values", "shared");
        if (table["bounds"] is not null && (table["lower"] ?? table["upper"]) is { } twice)
            throw twice.Error("give bounds, or lower and upper, but not both.");
        Parameter parameter = table["values"] is not null ? Listed(name, table, formulas)
            : table["lower"] is null && table["upper"] is null ? Pair(table.Required("bounds", $"[0, 1], since {OpenBounds.Advice}"))
            : new Parameter(name, Number(table.Required("lower", "0"), formulas), Number(table.Required("upper", "1"), formulas));
        parameter = parameter with
        {
            IsLogarithmic = table["scale"]?.Read(IsLogarithmic) ?? false,
            IsInteger = table["integer"]?.Boolean() ?? false,
            IsShared = table["shared"]?.Boolean() ?? false,
            Start = table["start"] is { } start ? Number(start, formulas) : null,
        };
        return value.Blame(parameter.Checked);

        Parameter Pair(TomlValue bounds) => bounds.Items is [var lower, var upper]
            ? new Parameter(name, Number(lower, formulas), Number(upper, formulas))
            : throw bounds.Error(TaskReader.Keys.Contains(name.ToLowerInvariant()) && bounds is { IsList: false, IsNumber: false }
                ? $"'{name}' belongs to a task; put it under a line [[task]], before any [task.parameters]."
                : $"parameter '{name}' needs its bounds, as in {name} = [0, 1]; "
                    + "a fixed value goes under [constants], and decimals take a point."
                    + (bounds.Items.Count > 2 ? $" For a choice, write {name} = {{ values = […] }}." : ""));
    }

    private Parameter Listed(string name, TomlTable table, FormulaCompiler formulas)
    {
        TomlValue list = table["values"]!;
        if (table.Values.FirstOrDefault(value => value.Key is not ("values" or "start" or "shared")) is { } needless)
            throw needless.Error($"'{name}' takes only its listed values, so it needs no {needless.Key}; remove that.");
        if (!list.IsList || list.Items.Count is 0 or > ValueLimit)
            throw list.Error(Invariant($"values is a list of 1 to {ValueLimit:N0} numbers, such as [6, 8, 10]."));

        double[] values = [.. list.Items.Select(item => Number(item, formulas) + 0.0).Distinct().Order()];
        return new Parameter(name, values[0], values[^1]) { Values = values };
    }

    private static bool IsLogarithmic(string scale) => scale.Trim().ToLowerInvariant() switch
    {
        "log" or "log10" or "ln" or "logarithmic" => true,
        "linear" or "lin" => false,
        _ => throw new InvalidInputException($"there is no scale '{scale}'; use \"log\" or \"linear\"."),
    };
}
