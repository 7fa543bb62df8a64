using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Decides what name(…) is: the text's function, a built-in one, a product, or an index.</summary>
internal sealed class CallEvaluator(
    Notation notation,
    Variables variables,
    NameResolver names,
    Indexer indexer,
    Operators operators,
    RoutineCaller routines,
    BuiltInCaller builtIns,
    Visitor visit)
{
    private Dialect Dialect => notation.Dialect;

    public Value Evaluate(Call call)
    {
        Name name = call.Function;
        Value? variable = name.IsBuiltIn ? null : variables.Find(name.Text);
        if (variable is Routine routine)
            return routines.Evaluate(routine, call);
        if (notation.HasRival && NotationDetector.IsHint(name.Text))
            throw new FormulaException(call.At, $"{name.Text} belongs to another dialect");

        bool isFunction = name.Text is "-" or "~" || Functions.Has(name.Lower);
        if (isFunction && !(variable is Vector && Dialect.RoundIndex == RoundIndex.Preferred))
            return builtIns.Evaluate(call);
        if (call.Arguments.Count == 0 && Constants.Find(name.Lower) is { } constant)
            return new Scalar(constant);
        return Factor(call) is { } factor ? Multiply(name, factor) : Index(call);
    }

    /// <summary>In print, a(b + c)² squares the bracket alone. Null if a chain is no such product.</summary>
    public Value? TryRaisedFactor(Chain chain) =>
        chain is { First: Call call, Rest: [("^", _)] } && Factor(call) is { } factor
            ? Multiply(call.Function, new Chain(factor, chain.Rest))
            : null;

    private FormulaException NotAFunction(Name name)
    {
        bool isRule = names.Scope.IsRule;
        string advice = Spelling.Advice(name.Lower, Functions.Names);
        if (name.Lower.StartsWith("rand", StringComparison.Ordinal))
            advice = isRule ? "the only random numbers are a velocity's r1, r2 and r3" : "a formula has no random numbers, but a command can";
        else if (!advice.EndsWith('?'))
            advice = $"docs/reference/formulas.md lists those there are, and {(isRule ? "a rule in C#" : "a command")} can compute anything else";
        return new FormulaException(name.At, $"'{name.Text}' is not a function; {advice}");
    }

    /// <summary>The bracket, if name(…) is a product as in print: x(1 − x) is one, but x(i + 1) is an index.</summary>
    private Node? Factor(Call call)
    {
        Name name = call.Function;
        if (!Dialect.ReadsPrint || call.Arguments is not [var factor and not Colons] || name.IsBuiltIn)
            return null;
        if (Functions.Has(name.Lower) || variables.Find(name.Text) is Routine)
            return null;

        // Nobody writes a product as z(1) or z(i), so z may yet turn out to be a vector.
        bool mayBeIndex = names.AsVector(name) is not null || factor is Number { IsInteger: true }
            || (factor is Name && variables.Find(name.Text) is Scalar { Operand.IsConstant: false });
        bool isIndex = mayBeIndex
            && visit(factor) is Scalar { Operand.IsConstant: true } or Scalar { IsTruth: true } or Vector;
        return isIndex ? null : factor;
    }

    private Value Multiply(Name name, Node factor) =>
        operators.Apply("*", names.Find(name) ?? throw NotAFunction(name), visit(factor), name.At);

    private Value Index(Call call)
    {
        Name name = call.Function;
        if (!name.IsBuiltIn && names.AsVector(name) is { } vector)
        {
            return Dialect.RoundIndex == RoundIndex.Never
                ? throw new FormulaException(call.At, $"write {name.Text}[i], in square brackets, or * to multiply")
                : indexer.Index(vector, name, call.Arguments, first: 1);
        }

        throw names.Defined.Find(name) is null
            ? NotAFunction(name)
            : indexer.NotAVector(call.At, $"'{name.Text}' is one number, so it takes no index; write * to multiply");
    }
}
