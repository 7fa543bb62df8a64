using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Library;

/// <summary>
/// The built-in functions, in families. A family gives null if the function is not its own, or the arguments do not
/// fit. <see cref="Functions"/> has their names.
/// </summary>
internal sealed class BuiltInLibrary
{
    private readonly Grids? _grids;
    private readonly Summaries _summaries;
    private readonly ShapeFunctions _shapes;
    private readonly VectorFunctions _ofVectors;
    private readonly NumberFunctions _ofNumbers;

    public BuiltInLibrary(
        Dialect dialect,
        Arithmetic math,
        Vectors vectors,
        Grids grids,
        Operators operators,
        FixedNumbers known,
        RunNotes notes,
        Invoker invoke)
    {
        _grids = dialect.HasRowsAndColumns ? grids : null;
        Iterations = new IterationFunctions(dialect, vectors, known, invoke);
        _summaries = new Summaries(dialect, vectors, operators, known, notes, Iterations);
        _shapes = new ShapeFunctions(dialect, vectors, grids, known, notes);
        _ofVectors = new VectorFunctions(dialect, vectors, operators, known, _summaries);
        _ofNumbers = new NumberFunctions(dialect, math, vectors, operators, notes);
    }

    public IterationFunctions Iterations { get; }

    public Value Apply(BuiltInCall call) =>
        TryOnColumns(call) ?? _summaries.TryApply(call) ?? _shapes.TryApply(call) ?? _ofVectors.TryApply(call)
        ?? Iterations.TryApply(call) ?? _ofNumbers.TryApply(call) ?? throw Misused(call.Function, call.Name);

    private static FormulaException Misused(string function, Name name) => new(name.At, function switch
    {
        "sum" or "prod" => $"write {function}(vector) or {function}(i, first, last, term)",
        _ when Arithmetic.OfOne.ContainsKey(function) => $"{name.Text} takes one argument; decimals take a point",
        _ when Arithmetic.OfTwo.ContainsKey(function) => $"{name.Text} takes two arguments",
        _ => $"{name.Text} does not take these arguments",
    });

    /// <summary>The families run along rows, so a column is laid down for them and its result is stood up.</summary>
    private Value? TryOnColumns(BuiltInCall call)
    {
        if (_grids is null)
            return null;
        switch (call.Function, call.Values)
        {
            case ("flip", [var line]) when call.Name.Lower == (Grids.IsColumn(line) ? "fliplr" : "flipud")
                && !Grids.IsMatrix(line):
                return line;
            case ("flip" or "roll" or "cumsum" or "cumprod" or "diff", [var column, ..]) when Grids.IsColumn(column):
                return _grids.InShapeOf(column, OnRows(), call.At);
            case ("map", [Routine, { Rank: 2 } source]):
                return _grids.InShapeOf(source, OnRows(), call.At);
            case ("dot", [var a, var b]) when Grids.IsMatrix(a) || Grids.IsMatrix(b):
                throw new FormulaException(call.At, "dot takes two vectors; for matrices write sum(A .* B)");
            case ("dot", _) when call.Values.Any(Grids.IsColumn):
                return OnRows();
            case ("polyval", [{ Rank: 2 } coefficients, var x]):
                return Apply(call with { Values = [Grids.AsRow(coefficients), x] });
            default:
                return null;
        }

        Value OnRows()
        {
            BuiltInCall flat = call with { Values = [.. call.Values.Select(value => Grids.AsRow(value))] };
            return _ofVectors.TryApply(flat) ?? Iterations.TryApply(flat) ?? throw Misused(flat.Function, flat.Name);
        }
    }
}
