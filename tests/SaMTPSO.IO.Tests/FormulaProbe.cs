using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.IO.Tests;

/// <summary>Compiles a formula and runs it, without a problem file.</summary>
internal static class FormulaProbe
{
    public static CompiledFormula Compile(string text, int dimension, string? dialect = null) =>
        new FormulaCompiler().Compile(text, new FormulaScope(dimension) { Dialect = dialect is null ? null : Dialects.Parse(dialect) });

    public static double At(this CompiledFormula formula, params double[] inputs) => formula.AsTask().Evaluate(inputs, SimdWidth.Scalar)[0];

    /// <summary>Building uses up a formula's code, so this works once.</summary>
    public static OptimizationTask AsTask(this CompiledFormula formula)
    {
        int inputs = formula.Code.Inputs;
        var objective = new ProgramObjective("formula", formula.Code.Build(formula.Result), new Transform(inputs));
        return new OptimizationTask("formula", OptimizationTask.Repeat(-1000, inputs), OptimizationTask.Repeat(1000, inputs), objective);
    }
}
