using SaMTPSO.Formulas;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Which of a file's tables a fit wants: the one at <c>header</c>, or the one with its columns.</summary>
internal static class WantedTable
{
    public static TableRequest Of(string fit, FormulaScope scope, int? headerLine)
    {
        Dictionary<string, int[]?> known = [];
        return new TableRequest(headerLine, names =>
        {
            string key = string.Join('\n', names);
            return known.TryGetValue(key, out int[]? used) ? used : known[key] = ColumnsUsed(fit, scope, names);
        });
    }

    /// <summary>
    /// Only the compiler knows all the ways of spelling a column. A trial gets a compiler and a scope of its own, so
    /// that it leaves no mark on the task's.
    /// </summary>
    private static int[]? ColumnsUsed(string fit, FormulaScope scope, IReadOnlyList<string> names)
    {
        // A name that is in use twice does not rule its table out: the fit will complain of it.
        HashSet<string> taken = [.. scope.Parameters, .. scope.Constants.Keys];
        var trial = new FormulaScope(scope.Dimension)
        {
            Parameters = scope.Parameters,
            Constants = scope.Constants,
            Dialect = scope.Dialect,
            Extras = [.. names.Select(name => taken.Add(name) ? name : "")],
        };
        try
        {
            CompiledFit compiled = new FormulaCompiler().CompileFit(fit, trial);
            return [.. compiled.Model.UsedRows.Select(row => row - scope.Dimension).Where(column => column >= 0)];
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
