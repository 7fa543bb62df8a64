using SaMTPSO.IO;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Panels;

/// <summary>A setting or a constant as a control shows it: as a row of a sheet, or as a knob.</summary>
/// <param name="Field">The setting. For a constant it is <c>set</c>.</param>
/// <param name="Name">The setting's name, or the constant's.</param>
/// <param name="Value">As it would be typed.</param>
internal sealed record Dial(SettingField Field, string Name, string Value)
{
    private const string NoLimit = SettingFields.NoLimit;

    private static readonly Dictionary<string, SliderRange> Ranges = new()
    {
        ["seed"] = new(1, 100, Whole: true),
        ["particles"] = new(1, 100_000, Logarithmic: true, Whole: true),
        ["generations"] = new(10, 100_000, Logarithmic: true, Whole: true),
        ["w-start"] = new(-1, 1.2),
        ["w-end"] = new(-1, 1.2),
        ["c1"] = new(0, 3),
        ["c2"] = new(0, 3),
        ["c3"] = new(0, 3),
        ["bp"] = new(0.0001, 1, Logarithmic: true),
        ["lp"] = new(1, 50, Whole: true),

        // Its right end is no limit at all.
        ["v-max"] = new(0.002, 2, Logarithmic: true),
    };

    public required string Label { get; init; }

    /// <summary>For one of <see cref="Choices"/>, it covers their indices.</summary>
    public required SliderRange Range { get; init; }

    /// <summary>Null for a number.</summary>
    public string[]? Choices { get; init; }

    public bool IsConstant => Field.Knob == Knobs.Constants;

    /// <summary>A constant may be called anything, so it is told from the settings.</summary>
    public string Id => IsConstant ? $"constant {Name}" : Name;

    /// <summary>Its value, in fewer digits if a file has worked it out, as in 2/3.</summary>
    public string Brief => IsConstant && Value.Length > 8 ? Reading.Number(Place) : Value;

    /// <summary>Where its slider stands.</summary>
    public double Place => Choices?.IndexOf(Value) ?? (Value == NoLimit ? Range.Highest : new Typed(Value, Name).Number());

    /// <summary>Those that can change a run in its course. A variant's constants come first.</summary>
    public static IEnumerable<Dial> Tunable(Parameters parameters) =>
    [
        .. parameters.Constants.Names.Select(name => OfConstant(name, parameters)),
        .. SettingFields.Tunable
            .Where(field => field.Knob != Knobs.Constants && field.AppliesTo(parameters))
            .Select(field => Of(field, parameters)),
    ];

    public static Dial Of(SettingField field, Parameters parameters)
    {
        string[]? choices = field.Knob == Knobs.Boundary && !parameters.Definition.HasVelocities
            ? [.. field.Choices!.Except([Names.Boundaries.Of(BoundaryRule.None)])]
            : field.Choices;

        // Neighbours and the velocity limit have no text while they are at their defaults.
        string value = field.Get(parameters.ToSettings() with { Generations = parameters.Generations }) ?? choices?[0] ?? NoLimit;
        return new(field, field.Name, value)
        {
            Label = LabelOf(field.Name, parameters),
            Choices = choices,
            Range = choices is null ? Ranges[field.Name] : new(0, choices.Length - 1, Whole: true),
        };
    }

    /// <summary>The value at a place of its slider.</summary>
    public string ValueAt(double place) =>
        Choices?[(int)place] ?? (Field.Knob == Knobs.VelocityLimit && place >= Range.Highest ? NoLimit : Invariant($"{place:g}"));

    /// <summary>What <see cref="Field"/> takes to give it a value.</summary>
    public string TextFor(string value) => IsConstant ? $"{Name}={value}" : value;

    public SettingEdit Edit(int generation, string value) => new(generation, Field.Name, TextFor(value));

    private static Dial OfConstant(string name, Parameters parameters)
    {
        AlgorithmDefinition algorithm = parameters.Definition;
        return new(SettingFields.Named("set"), name, Invariant($"{parameters.Constants[name]:g}"))
        {
            Label = name,
            Range = RangeAround(algorithm.Constants[name]!.Value, isWhole: algorithm.Variant!.WholeConstants.Contains(name)),
        };
    }

    /// <summary>It depends on the file's value alone, so that it holds still under the hand. Any other value can be typed.</summary>
    private static SliderRange RangeAround(double usual, bool isWhole)
    {
        double size = Math.Min(Math.Abs(usual), 1e300);
        return usual switch
        {
            0 => isWhole ? new(-5, 5, Whole: true) : new(-1, 1),
            < 0 => new(-2 * Math.Max(size, 1e-300), 2 * Math.Max(size, 1e-300), Whole: isWhole),
            < 0.01 or >= 1_000 => new(Math.Max(size, 1e-300) / 100, Math.Max(size, 1e-300) * 100, Logarithmic: true, isWhole),
            _ when isWhole => new(0, Math.Max(5, 4 * size), Whole: true),
            _ => new(0, size is >= 0.1 and <= 0.5 ? 1 : 2 * size),
        };
    }

    /// <summary>A user's velocity may give c1 to c3 any part, so they are not named after their parts in the paper's.</summary>
    private static string LabelOf(string name, Parameters parameters) => name switch
    {
        "particles" => "swarm size",
        "w-start" => "w at the start",
        "w-end" => "w at the end",
        "lp" => "LP",
        _ when parameters.Definition.Rules?.Velocity is not null => name,
        "c1" => "c1, cognitive",
        "c2" => parameters.HasNeighbours ? "c2, neighbours" : "c2, social",
        "c3" => "c3, transfer",
        _ => name,
    };
}
