using System.Runtime.CompilerServices;
using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>
/// Runs a script once, on values that stand for the inputs, and so writes its arithmetic on a tape. Loops, vectors and the
/// text's own functions are gone by the end. This part has the operators.
/// </summary>
internal sealed partial class Interpreter
{
    /// <summary>More than the parser's nesting can reach, but for functions that call functions.</summary>
    private const int DepthLimit = 600;

    private readonly Script _script;
    private readonly Notation _notation;
    private readonly UserNames _names;
    private readonly ICollection<string> _warnings;
    private readonly Arithmetic _math;
    private readonly ILookup<string, string> _definedInAnyCase;
    private Variables _variables = new(null);
    private int _depth;
    private long _steps;

    public Interpreter(Script script, Notation notation, UserNames names, ICollection<string> warnings, long stepsTaken)
    {
        _script = script;
        _notation = notation;
        _names = names;
        _warnings = warnings;
        _steps = stepsTaken;
        _definedInAnyCase = script.Defined.ToLookup(name => name.ToLowerInvariant());
        Tape = new Tape(names.Scope.InputRows);
        _math = new Arithmetic(Tape);
    }

    public Tape Tape { get; }

    /// <summary>With those of the formulas before.</summary>
    public long Steps => _steps + Tape.Count;

    /// <summary>Whether comparisons remember their sides, for constraints.</summary>
    public bool KeepsRelations { get; init; }

    private Dialect Dialect => _notation.Dialect;

    private FormulaScope Scope => _names.Scope;

    public void Spend(double steps, int at)
    {
        if (!(Steps + steps <= FormulaLimits.Steps))
        {
            string limit = Invariant($"a problem's formulas take at most {FormulaLimits.Steps:N0} steps");
            throw new FormulaException(at, $"with its loops written out, {limit}; use fewer terms, or a command");
        }

        _steps += (long)Math.Max(0, steps);
    }

    public Value Visit(Node node)
    {
        Spend(1, node.At);
        Descend(node);
        Value value = node switch
        {
            Number number => new Scalar(number.Value, number.IsInteger),
            Name name => Resolve(name),
            Chain chain => Fold(chain),
            Comparison comparison => Compare(comparison),
            Call call => Apply(call),
            Element element => Pick(element),
            Listing listing => List(listing),
            Colons colons => Range(colons),
            Comprehension comprehension => Collect(comprehension),
            Lambda lambda => new Routine(lambda, _variables),
            Option option => throw new FormulaException(node.At, $"this function takes no {option.Key}=; leave it out"),
            _ => throw new FormulaException(node.At, "a value is needed here"),
        };
        _depth--;
        return value;
    }

    /// <summary>A vector of one number serves as that number.</summary>
    public static Scalar One(Value value, int at) => value switch
    {
        Scalar scalar => scalar,
        Vector { Items: [var only] } => One(only, at),
        Vector vector => throw new FormulaException(at, Invariant(
            $"this gives {vector.Items.Length} values where one is needed; pick one, as in x[1], or add them with sum(…)")),
        Subset => throw new FormulaException(
            at, "elements that a condition picks can only be counted or summed up; keep them all with where(condition, a, b)"),
        _ => throw new FormulaException(at, "this is a function; give it its arguments in brackets"),
    };

    private void Descend(Node node)
    {
        if (++_depth > DepthLimit || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new FormulaException(node.At, "this nests too deeply, or a function calls itself without end");
    }

    private double Known(Value value, int at, string what) => One(value, at).Operand is { IsConstant: true } known
        ? known.Constant
        : throw new FormulaException(
            at, $"{what} cannot depend on {(Scope.Parameters.Count > 0 ? "a parameter or a column" : "x")}");

    private double Whole(Value value, int at, string what) => Known(value, at, what) switch
    {
        var number when double.IsInteger(number) => number,
        var number => throw new FormulaException(at, Invariant($"{what} must be a whole number, not {number}; use floor")),
    };

    private double Whole(Node node, string what) => Whole(Visit(node), node.At, what);

    private Value Fold(Chain chain)
    {
        // In print, a(b + c)² squares the bracket alone.
        if (chain is { First: Call call, Rest: [("^", _)] } && Factor(call) is { } factor)
            return Multiply(call.Function, new Chain(factor, chain.Rest));

        Value result = Visit(chain.First);
        foreach ((string symbol, Node operand) in chain.Rest)
        {
            Value next = Visit(operand);
            result = OperateOnLists(symbol, result, next, operand.At) ?? Operate(symbol, result, next, operand.At);
        }

        return result;
    }

    private Value Operate(string symbol, Value a, Value b, int at)
    {
        bool areArrays = a is Vector { Items.Length: > 1 } && b is Vector { Items.Length: > 1 };
        if (symbol == "@" || (symbol == "*" && areArrays && Dialect == Dialects.Matlab))
            return Dot(a, b, at);
        if (Dialect == Dialects.Matlab && symbol == "/" && areArrays)
            throw new FormulaException(at, "vectors cannot be divided as matrices; write ./ to divide their elements");
        if (Dialect == Dialects.Matlab && symbol == "^" && Math.Max(a.Rank, b.Rank) == 2)
            throw new FormulaException(at, "a formula has no powers of matrices; write A*A, or .^ to raise the elements");

        string plain = symbol switch
        {
            "%" => Dialect == Dialects.CSharp ? "rem" : "mod",
            ".*" or "./" or ".^" => symbol[1..],
            _ => symbol,
        };
        return a is Scalar p && b is Scalar q ? Operate(plain, p, q, at) : Zip(a, b, at, (p, q) => Operate(plain, p, q, at));
    }

    private Scalar Operate(string symbol, Scalar a, Scalar b, int at)
    {
        Operand result = Arithmetic.OfTwo[symbol](_math, a.Operand, b.Operand);
        bool isInteger = a.IsInteger && b.IsInteger && symbol is "+" or "-" or "*" or "/" or "rem" or "min" or "max";
        if (isInteger && symbol == "/" && Dialect == Dialects.CSharp)
        {
            if (!result.IsConstant || !double.IsInteger(result.Constant))
                _warnings.Add("as in C and C#, a division of whole numbers drops the remainder: 1/2 is 0. Write 1.0/2 for a half.");
            result = _math.Truncate(result);
        }

        bool isTruth = symbol is "<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or";
        var scalar = new Scalar(result, isInteger) { IsTruth = isTruth };
        return KeepsRelations ? scalar with { Relations = Relate(symbol, a, b, at) } : scalar;
    }

    private Relation[]? Relate(string symbol, Scalar a, Scalar b, int at)
    {
        switch (symbol)
        {
            case "<" or "<=" or "==":
                return [new Relation(Excess(a, b), symbol == "==")];
            case ">" or ">=":
                return [new Relation(Excess(b, a), IsEquality: false)];
            case "and" when a.Relations is not null && b.Relations is not null:
                Spend((a.Relations.Count + b.Relations.Count) / 64, at);
                return [.. a.Relations, .. b.Relations];
            default:
                return null;
        }

        // A strict comparison of equal sides, as whole numbers often have, fails by the least amount.
        Operand Excess(Scalar less, Scalar more)
        {
            Operand difference = _math.Do(Operation.Subtract, less.Operand, more.Operand);
            return symbol is "<" or ">" ? _math.Do(Operation.Add, difference, 1e-300) : difference;
        }
    }

    private Value Compare(Comparison comparison)
    {
        if (comparison.Rest.Count > 1 && !KeepsRelations && !Dialect.ChainsComparisons)
        {
            throw new FormulaException(
                comparison.Rest[1].Operand.At, "comparisons cannot be chained; write a < b and b < c");
        }

        Value left = Visit(comparison.First);
        Value? result = null;
        foreach ((string symbol, Node operand) in comparison.Rest)
        {
            Value right = Visit(operand), holds = Operate(symbol, left, right, operand.At);
            result = result is null ? holds : Operate("and", result, holds, operand.At);
            left = right;
        }

        return result!;
    }

    /// <summary>A condition that is already known hides the other branch, so it may guard an index.</summary>
    private Value If(Node test, Node then, Node otherwise)
    {
        Value condition = Visit(test);
        if (condition is Scalar { Operand: { IsConstant: true } known })
            return Visit(Math.Abs(known.Constant) > 0 ? then : otherwise);
        return Choose(condition, Visit(then), Visit(otherwise), test.At);
    }

    private Value Choose(Value condition, Value then, Value otherwise, int at)
    {
        if (condition is Scalar { Operand: var test })
        {
            return Zip(then, otherwise, at, (a, b) =>
                new Scalar(_math.Do(Operation.Select, test, a.Operand, b.Operand), a.IsInteger && b.IsInteger));
        }

        Value[] tests = Items(condition, at);
        int length = tests.Length;
        return Make(length, at, i => Choose(tests[i], Along(then, i, length, at), Along(otherwise, i, length, at), at));
    }
}
