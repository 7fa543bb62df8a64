using SaMTPSO.Formulas;
using SaMTPSO.IO.Toml;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO.Variants;

/// <summary>Compiles the formulas of one variant's file, and notes what they read and what they warn of.</summary>
internal sealed class RuleReader(RuleCompiler compiler)
{
    /// <summary>A weight or a focus is first tried with these numbers of tasks, since it may suit only some.</summary>
    private static readonly int[] TrialSizes = [2, 3, 4, 5, 8, 50];

    public List<string> Warnings { get; } = [];

    /// <summary>The inputs and constants on which any of the formulas depends.</summary>
    public HashSet<string> NamesRead { get; } = [];

    /// <summary>Null for a file that has no formula.</summary>
    public CustomRules? Read(TomlTable file)
    {
        var rules = new CustomRules(
            file["velocity"] is { } velocity ? ReadVelocity(velocity) : null,
            file["weight"] is { } weight ? new CustomSourceRule(ReadOfSources(weight, compiler.Weight)) : null,
            file["focus"] is { } focus ? new CustomFocusRule(ReadOfSources(focus, compiler.Focus)) : null);
        return rules is (null, null, null) ? null : rules;
    }

    private static RuleSource SourceOf(TomlValue rule) => new(rule.Place, rule.Text.Trim('\n'));

    private VelocityFormula ReadVelocity(TomlValue rule)
    {
        RuleSource source = SourceOf(rule);
        VelocityFormula velocity = Compile(rule, () => compiler.Velocity(source));
        NamesRead.UnionWith(velocity.Names);
        return velocity;
    }

    private SourcesFormula ReadOfSources(TomlValue rule, Func<string, int, Compiled<RuleProgram>> compile)
    {
        RuleSource source = SourceOf(rule);
        InvalidInputException? firstMistake = null;
        foreach (int tasks in TrialSizes)
        {
            try
            {
                NamesRead.UnionWith(Compile(rule, () => compile(source.Formula!, tasks)).Names);
                return new SourcesFormula(source, CompileFor);
            }
            catch (InvalidInputException mistake)
            {
                firstMistake ??= mistake;
            }
        }

        throw firstMistake!;

        RuleProgram CompileFor(int tasks) =>
            TomlValue.Blame($"{rule.Place}, with {Phrases.Count(tasks, "task")}", () => compile(source.Formula!, tasks).Result);
    }

    private T Compile<T>(TomlValue rule, Func<Compiled<T>> compile)
    {
        Compiled<T> compiled = rule.Blame(compile);
        Warnings.AddRange(compiled.Warnings.Select(warning => $"{rule.Place}: {warning}"));
        return compiled.Result;
    }
}
