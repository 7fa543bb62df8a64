using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Problems.Fits;

/// <summary>An equation to fit, observed = model, compiled once for any number of data sets.</summary>
internal sealed class FitModel
{
    private readonly Lazy<ModelSlopes?> _slopes;

    /// <param name="source">Its text, with whatever else decides its values.</param>
    /// <param name="code">Its inputs are the parameters, and then the columns.</param>
    /// <param name="parameters">How many there are.</param>
    /// <param name="model">The right side.</param>
    /// <param name="observed">The left side.</param>
    public FitModel(string source, ProgramBuilder code, int parameters, Operand model, Operand observed)
    {
        Source = source;
        Parameters = parameters;
        Model = new RowProgram(code, parameters, model);
        Observed = new RowProgram(code, parameters, observed);
        Residual = new RowProgram(code, parameters, code.Emit(Operation.Subtract, observed, model));
        _slopes = new(() => ModelSlopes.Of(Residual, parameters));
        ColumnsAsRead =
        [
            .. code.Instructions.SelectMany(step => (int[])[step.A.Row, step.B.Row, step.C.Row])
                .Where(row => row >= parameters && row < code.Inputs)
                .Select(row => row - parameters)
                .Distinct(),
        ];
    }

    public string Source { get; }

    public int Parameters { get; }

    public RowProgram Model { get; }

    public RowProgram Observed { get; }

    public RowProgram Residual { get; }

    /// <summary>Those of <see cref="Residual"/>; null for a model that is too large.</summary>
    public ModelSlopes? Slopes => _slopes.Value;

    /// <summary>
    /// The columns in the order of their first use, which depends on their names and not on their places in a file.
    /// </summary>
    public IReadOnlyList<int> ColumnsAsRead { get; }

    /// <summary>What a picture calls the left side.</summary>
    public string OutputName { get; init; } = "y";

    /// <summary>The one column that the model is drawn against, if there is one.</summary>
    public (int Column, string Name)? Input { get; init; }

    /// <summary>Whether the right side reads more columns than that, as when it has the measured value too.</summary>
    public bool IsImplicit { get; init; }

    /// <summary>The task of fitting this model to some data, which has a column for each of the code's.</summary>
    public OptimizationTask TaskFor(string name, IReadOnlyList<Parameter> parameters, IReadOnlyList<double[]> columns, bool isRootMeanSquare = false)
    {
        var objective = new FitObjective(this, new DataColumns(columns)) { IsRootMeanSquare = isRootMeanSquare };
        var curve = new FormulaCurve(this, objective.Data) { IsRootMeanSquare = isRootMeanSquare };
        return new OptimizationTask(name, parameters, objective) { Curve = curve };
    }
}
