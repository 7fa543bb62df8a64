using SaMTPSO.Formulas;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Programs;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Compiles one task's formulas, and keeps track of what they use and what is doubtful in them.</summary>
/// <param name="compiler">The file's.</param>
/// <param name="definitions">The task's.</param>
/// <param name="dimension">Its coordinates.</param>
/// <param name="names">Theirs, if they have any.</param>
internal sealed class TaskFormulas(FormulaCompiler compiler, Definitions definitions, int dimension, IReadOnlyList<string> names)
{
    private const int NameLength = 80, NamesListed = 5;

    public FormulaCompiler Compiler => compiler;

    public FormulaScope Scope { get; } = new(dimension) { Parameters = names, Constants = definitions.Constants, Dialect = definitions.Dialect };

    /// <summary>The coordinates that any of them reads.</summary>
    public HashSet<int> Used { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>A formula's text, with whatever else decides its value.</summary>
    public string SourceOf(string text) => text + definitions.Signature;

    public ProgramObjective ReadObjective(TomlValue formula, Transform transform) =>
        formula.Read(text => Build(text, compiler.Compile(text, Scope with { FirstExtraRow = transform.Rows }), transform));

    /// <summary>
    /// Constraints are on the task's own coordinates, whatever its shift and rotation, and on its command's outputs.
    /// </summary>
    public Constraint[] ReadConstraints(TomlTable task, IReadOnlyList<string> outputs)
    {
        double tolerance = task["tolerance"] is { } given ? ReadTolerance(given, task) : Constraint.UsualTolerance;
        List<Constraint> constraints = [];
        Transform? plain = null;
        foreach (TomlValue item in task["constraints"]?.Items ?? [])
        {
            plain ??= task.Blame(() => new Transform(dimension + outputs.Count));
            IReadOnlyList<CompiledConstraint> parts = item.Read(text => compiler.CompileConstraint(text, Scope with { Extras = outputs }));
            item.Blame(() => Require.InRange(constraints.Count + parts.Count, 0, Limits.Constraints, "The number of a task's constraints"));
            string name = string.Join(' ', item.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            name = name.Length > NameLength ? $"{name[..(NameLength - 1)]}…" : name;
            foreach ((int i, CompiledConstraint part) in parts.Index())
                constraints.Add(new(parts.Count > 1 ? Invariant($"{name} (part {i + 1})") : name, Build(item.Text, part.G, plain), part.IsEquality, tolerance));
        }

        return [.. constraints];
    }

    public void Note(CompiledFormula formula)
    {
        Used.UnionWith(formula.UsedRows.Where(row => row < dimension));
        Warnings.AddRange(formula.Warnings.Except(Warnings).ToArray());
    }

    /// <summary>Null if every coordinate is used or fixed.</summary>
    public string? DoubtUnused(OptimizationTask task)
    {
        int[] unused = [.. Enumerable.Range(0, dimension).Where(d => !Used.Contains(d) && task.Lower[d] < task.Upper[d])];
        if (unused.Length == 0)
            return null;
        string which = ShortList.Of(unused.Select(task.CoordinateName), NamesListed);
        string advice = names.Count > 0 ? "Use it in a formula, or remove it." : "Check the dimension.";
        return $"{which} {(unused.Length == 1 ? "is" : "are")} never used, so any value found means nothing. {advice}";
    }

    private double ReadTolerance(TomlValue tolerance, TomlTable task)
    {
        double value = definitions.Number(tolerance, compiler);
        return task["constraints"] is null ? throw tolerance.Error("a tolerance is for constraints with ==; add some, or remove it.")
            : value < 0 ? throw tolerance.Error("a tolerance cannot be below 0; the default is 1e-6.")
            : value;
    }

    private ProgramObjective Build(string text, CompiledFormula formula, Transform transform)
    {
        Note(formula);
        return new ProgramObjective(SourceOf(text), formula.Code.Build(formula.Result), transform);
    }
}
