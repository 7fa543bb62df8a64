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
    private readonly Summaries _summaries;
    private readonly ShapeFunctions _shapes;
    private readonly VectorFunctions _ofVectors;
    private readonly NumberFunctions _ofNumbers;

    public BuiltInLibrary(
        Dialect dialect, Arithmetic math, Vectors vectors, Operators operators, FixedNumbers known, Invoker invoke)
    {
        Iterations = new IterationFunctions(dialect, vectors, known, invoke);
        _summaries = new Summaries(dialect, math, vectors, operators, known, Iterations);
        _shapes = new ShapeFunctions(dialect, vectors, known);
        _ofVectors = new VectorFunctions(dialect, vectors, operators, known, _summaries);
        _ofNumbers = new NumberFunctions(dialect, math, vectors, operators);
    }

    public IterationFunctions Iterations { get; }

    public Value Apply(BuiltInCall call) =>
        _summaries.TryApply(call) ?? _shapes.TryApply(call) ?? _ofVectors.TryApply(call)
        ?? Iterations.TryApply(call) ?? _ofNumbers.TryApply(call) ?? throw Misused(call.Function, call.Name);

    private static FormulaException Misused(string function, Name name) => new(name.At, function switch
    {
        "sum" or "prod" => $"write {function}(vector) or {function}(i, first, last, term)",
        _ when Arithmetic.OfOne.ContainsKey(function) => $"{name.Text} takes one argument; decimals take a point",
        _ when Arithmetic.OfTwo.ContainsKey(function) => $"{name.Text} takes two arguments",
        _ => $"{name.Text} does not take these arguments",
    });
}
