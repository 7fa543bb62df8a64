using SaMTPSO.Formulas;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>A formula of a table's columns and of constants, which has a value in each row.</summary>
internal sealed class ColumnFormula
{
    private readonly RowProgram _program;

    /// <param name="key">What a mistake is blamed on.</param>
    /// <param name="text">The formula.</param>
    /// <param name="columns">The names that it may use.</param>
    /// <param name="formulas">The task's.</param>
    public ColumnFormula(TomlValue key, string text, IReadOnlyList<string> columns, TaskFormulas formulas)
    {
        var scope = new FormulaScope(0)
        {
            Extras = columns,
            Constants = formulas.Scope.Constants,
            Dialect = formulas.Scope.Dialect,
        };
        CompiledFormula formula = key.Blame(() => Compile(key.Key, formulas.Compiler, text, scope));
        formulas.NoteWarnings(formula);
        Columns = [.. formula.UsedRows.Order()];

        // A program needs a column to tell how many rows there are, even if it reads none.
        (ProgramBuilder code, Func<Operand, Operand> moved) =
            formula.Code.Rewired(Math.Max(1, Columns.Length), column => Array.IndexOf(Columns, column));
        _program = new RowProgram(code, parameters: 0, moved(formula.Result));
    }

    /// <summary>The places of those that it reads.</summary>
    public int[] Columns { get; }

    /// <summary>Its value in each of some rows, given the numbers that any of its columns has in them.</summary>
    public double[] Evaluate(int rows, Func<int, double[]> numbersOf) => rows == 0
        ? []
        : _program.Evaluate([],
            new DataColumns(Columns.Length == 0 ? [new double[rows]] : [.. Columns.Select(numbersOf)]));

    /// <summary>The same for all tables with the same columns, which can therefore share one formula.</summary>
    public static string KindOf(DataTable table) => string.Join('\n', table.Headers);

    private static CompiledFormula Compile(string key, FormulaCompiler compiler, string text, FormulaScope scope)
    {
        try
        {
            return compiler.Compile(text, scope);
        }
        catch (InvalidInputException mistake) when (mistake.Message.Contains("not known", StringComparison.Ordinal))
        {
            string quotes = key == "where" ? ", and text goes in quotes" : "";
            throw new InvalidInputException(
                $"{mistake.Message} Only columns and constants may stand in {key}{quotes}.", mistake);
        }
    }
}
