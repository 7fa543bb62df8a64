using System.Text.RegularExpressions;
using SaMTPSO.Formulas;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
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

    /// <summary>For trial readings, which must not count against the limits of the file's compiler.</summary>
    private readonly FormulaCompiler _prober = new();

    public FormulaCompiler Compiler => compiler;

    public FormulaScope Scope { get; } = new(dimension) { Parameters = names, Constants = definitions.Constants, Dialect = definitions.Dialect };

    /// <summary>The coordinates that any of them reads.</summary>
    public HashSet<int> Used { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The headers of a fit's tables.</summary>
    public HashSet<string> Columns { get; } = [];

    /// <summary>A formula's text, with whatever else decides its value.</summary>
    public string SourceOf(string text) => text + definitions.Signature;

    public ProgramObjective ReadObjective(TomlValue formula, Transform transform) =>
        formula.Read(text => Build(text, compiler.Compile(text, Scope with { FirstExtraRow = transform.Rows }), transform));

    /// <summary>
    /// Constraints are on the task's own coordinates, whatever its shift and rotation, and on its command's outputs.
    /// In a joint fit, each data set's parameters must meet them.
    /// </summary>
    public Constraint[] ReadConstraints(TomlTable task, IReadOnlyList<string> outputs, JointLayout? joint = null)
    {
        double tolerance = task["tolerance"] is { } given ? ReadTolerance(given, task) : Constraint.UsualTolerance;
        List<Constraint> constraints = [];
        Transform? plain = null;
        foreach (TomlValue item in task["constraints"]?.Items ?? [])
        {
            plain ??= task.Blame(() => new Transform(joint?.Dimension ?? (dimension + outputs.Count)));
            RefuseColumns(item);
            IReadOnlyList<CompiledConstraint> parts = item.Read(text => compiler.CompileConstraint(text, Scope with { Extras = outputs }));
            string name = string.Join(' ', item.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            name = name.Length > NameLength ? $"{name[..(NameLength - 1)]}…" : name;
            foreach ((int i, CompiledConstraint part) in parts.Index())
            {
                Note(part.G);
                string partName = parts.Count > 1 ? Invariant($"{name} (part {i + 1})") : name;
                foreach ((string label, CompiledFormula g)
                    in joint is null ? [("", part.G)] : ForEachDataSet(part.G, joint))
                {
                    item.Blame(() => Require.InRange(
                        constraints.Count + 1, 0, Limits.Constraints, "The number of a task's constraints"));
                    constraints.Add(new(partName + label, Build(item.Text, g, plain), part.IsEquality, tolerance));
                }
            }
        }

        return [.. constraints];
    }

    public void Note(CompiledFormula formula)
    {
        Used.UnionWith(formula.UsedRows.Where(row => row < dimension));
        NoteWarnings(formula);
    }

    public void NoteWarnings(CompiledFormula formula) => Warnings.AddRange(formula.Warnings.Except(Warnings).ToArray());

    /// <summary>Null if every coordinate is used or fixed.</summary>
    public string? DoubtUnused(BoundsTable bounds)
    {
        int[] unused =
            [.. Enumerable.Range(0, dimension).Where(d => !Used.Contains(d) && bounds.Lower[d] < bounds.Upper[d])];
        if (unused.Length == 0)
            return null;
        string which = ShortList.Of(unused.Select(CoordinateName), NamesListed);
        string advice = names.Count > 0 ? "Use it in a formula, or remove it." : "Check the dimension.";
        return $"{which} {(unused.Length == 1 ? "is" : "are")} never used, so any value found means nothing. {advice}";
    }

    public string CoordinateName(int d) => names.Count > 0 ? names[d] : Invariant($"x{d + 1}");

    /// <summary>A constraint on shared parameters alone is the same for all, and is given once.</summary>
    private static IEnumerable<(string Label, CompiledFormula G)> ForEachDataSet(CompiledFormula g, JointLayout joint)
    {
        bool isShared = g.UsedRows.All(row => joint.Coordinates[0][row] == joint.Coordinates[^1][row]);
        foreach ((string label, int[] coordinates)
            in joint.Labels.Zip(joint.Coordinates).Take(isShared ? 1 : int.MaxValue))
        {
            (ProgramBuilder code, Func<Operand, Operand> moved) =
                g.Code.Rewired(joint.Dimension, row => coordinates[row]);
            yield return (isShared ? "" : $" [{label}]", g with { Code = code, Result = moved(g.Result) });
        }
    }

    /// <summary>A column called x would otherwise be taken for the parameters.</summary>
    private void RefuseColumns(TomlValue constraint)
    {
        if (Columns.Count > 0 && ColumnIn(constraint.Text) is { } column)
        {
            throw constraint.Error(
                $"{CellText.Quote(column)} is a column of the data, but constraints are on parameters; "
                + "to fit only some rows, give the condition as where = \"…\".");
        }
    }

    private string? ColumnIn(string constraint)
    {
        string[] columns = [.. Columns];
        var scope = new FormulaScope(dimension)
        {
            Parameters = names,
            Extras = columns,
            Constants = Scope.Constants,
            Dialect = Scope.Dialect,
        };
        try
        {
            return _prober.CompileConstraint(constraint, scope).SelectMany(part => part.G.UsedRows)
                .Where(row => row >= dimension).Select(row => columns[row - dimension]).FirstOrDefault();
        }
        catch (InvalidInputException)
        {
            // It may be a condition that only where understands, such as sample != "blank". x[1] is no column.
            return columns.FirstOrDefault(column =>
                Regex.IsMatch(constraint, $@"(?<!\w){Regex.Escape(column)}\s*(!=|==|in\b)"));
        }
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
