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
    /// <param name="weighting">With one, the data has a last column more: the square root of each row's weight.</param>
    public FitModel(
        string source, ProgramBuilder code, int parameters, Operand model, Operand observed,
        Weighting weighting = Weighting.None)
    {
        Source = source;
        Parameters = parameters;
        Model = new RowProgram(code, parameters, model);
        Observed = new RowProgram(code, parameters, observed);
        Weighting = weighting;
        HasMeasurements = !observed.IsConstant;
        Operand residual = code.Emit(Operation.Subtract, observed, model);
        if (weighting != Weighting.None)
        {
            int rootWeight = code.Inputs;
            (code, Func<Operand, Operand> moved) = code.Rewired(code.Inputs + 1, input => input);
            (model, observed) = (moved(model), moved(observed));
            residual = code.Emit(Operation.Multiply, moved(residual), ProgramBuilder.Input(rootWeight));
        }

        Residual = new RowProgram(code, parameters, residual);
        _slopes = new(() => ModelSlopes.Of(Residual, parameters));
        ColumnsAsRead =
        [
            .. code.Instructions.SelectMany(step => (int[])[step.A.Row, step.B.Row, step.C.Row])
                .Where(row => row >= parameters && row < code.Inputs)
                .Select(row => row - parameters)
                .Distinct(),
        ];
        if (Observed.InputsRead.Intersect(Model.InputsRead).Any())
            CommonFactor = new ColumnFactors(code, parameters).CommonTo(observed, model);
    }

    public string Source { get; }

    public int Parameters { get; }

    public RowProgram Model { get; }

    public RowProgram Observed { get; }

    /// <summary>Observed less model, with any weighting.</summary>
    public RowProgram Residual { get; }

    public Weighting Weighting { get; }

    /// <summary>False if the left side is only a number.</summary>
    public bool HasMeasurements { get; }

    /// <summary>What both sides are multiplied by, as in y / sigma = model / sigma, which weights the rows.</summary>
    public RowProgram? CommonFactor { get; }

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
        var set = new FitData("", this, new DataColumns(columns), [.. Enumerable.Range(0, Parameters)]);
        var objective = new FitObjective([set], Parameters) { IsRootMeanSquare = isRootMeanSquare };
        var curve = new FormulaCurve(this, set.Columns) { IsRootMeanSquare = isRootMeanSquare };
        return new OptimizationTask(name, parameters, objective) { Curve = curve };
    }
}
