using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads the operands that come from print and LaTeX: sin²x, √, |y|, fractions and ∑.</summary>
internal sealed class PrintParser(
    TokenCursor cursor,
    Dialect dialect,
    ScriptNotes notes,
    ImpliedProducts products,
    ExpressionParser expressions,
    OperandParser operands)
{
    private Token Next => cursor.Next;

    /// <summary>The operand that a symbol of print starts here, if any.</summary>
    public Node? TrySymbol()
    {
        int at = Next.At;
        if (cursor.Take("|"))
        {
            bool isDoubled = Next.Is("|");
            Node inside = Between("|");
            bool isNorm = isDoubled && inside is Call { Function.Text: "abs" } && cursor.Behind(2).Is("|");
            return Call.Of(at, isNorm ? "norm" : "abs", inside);
        }

        if (cursor.Take("‖"))
        {
            Node vector = Between("‖");
            return cursor.Take("_") ? Call.Of(at, "norm", vector, Primary()) : Call.Of(at, "norm", vector);
        }

        if (cursor.Take("⌊"))
            return Call.Of(at, "floor", Between("⌋"));
        if (cursor.Take("∛"))
            return Call.Of(at, "cbrt", Radicand());
        if (cursor.Take("√"))
            return Root(at);
        if (cursor.Take("\\frac"))
            return new Chain(Braced(), [("/", Braced())]);
        return Next.Is("∑") || Next.Is("∏") ? BigOperator() : null;
    }

    /// <summary>sin x, sin 2x, sin²x, sin⁻¹x and exp[x], or null if the name just read is not used so.</summary>
    public Node? TryCall(Name function)
    {
        if (!dialect.ReadsPrint || notes.IsTaken(function) || !Functions.TakesOneNumber(function.Lower))
            return null;

        Node? power = TakeRaised() ? cursor.Nested(NameOrPrimary) : null;
        if (power is null && Next.Kind != TokenKind.Number && !products.StartsFactor())
            return null;

        Node argument = Next.Is("(") || Next.Is("[") || Next.Is("{") ? Primary() : BareArgument();
        string inverse = "a" + function.Lower;
        if (power is Call { Function.Text: "-", Arguments: [Number { Value: 1 }] } && Functions.Has(inverse))
            return Call.Of(function.At, inverse, argument);
        var call = new Call(function, [argument]);
        return power is null ? call : new Chain(call, [("^", power)]);
    }

    private bool TakeRaised() => cursor.Take("^") || cursor.Take(Token.Raised);

    private Node Primary() => cursor.Nested(operands.Primary);

    /// <summary>A name here takes no arguments, whatever follows it.</summary>
    private Node NameOrPrimary() => Next.IsName ? cursor.ReadName() : operands.Primary();

    private Node Between(string closing)
    {
        Node inside = cursor.Within(Surroundings.Brackets(dialect) with { IsInBars = true }, expressions.Expression);
        cursor.Expect(closing);
        return inside;
    }

    /// <summary>A part of a fraction: one character, or anything in braces.</summary>
    private Node Braced()
    {
        Token token = Next;
        if (token.Text.Length == 1 && !token.FollowsSpace && token.Kind != TokenKind.Symbol)
            return NameOrPrimary();
        cursor.Expect("{");
        return expressions.Brackets.Group(token.At, "}");
    }

    private Node Radicand() => Next.Is("{") || Next.Is("(") ? Primary() : cursor.Nested(operands.Postfix);

    private Call Root(int at)
    {
        if (!Next.Is("[") || !cursor.Ahead(2).Is("]") || !cursor.Ahead(3).Is("{"))
            return Call.Of(at, "sqrt", Radicand());
        Node degree = Primary();
        return Call.Of(at, "nthroot", Radicand(), degree);
    }

    /// <summary>
    /// Its term reaches to the next + or −. Without limits it counts i from 1 to n, or runs over a vector.
    /// </summary>
    private Call BigOperator()
    {
        Token symbol = cursor.Read();
        Name counter = new(symbol.At, "i");
        Node first = new Number(symbol.At, 1), last = new Name(symbol.At, "n", IsBuiltIn: true);
        bool hasLimits = cursor.Take("_");
        if (hasLimits)
        {
            string? closing = cursor.Take("{") ? "}" : cursor.Take("(") ? ")" : null;
            counter = cursor.ReadName();
            if (closing is not null && cursor.Take("="))
                first = cursor.Within(Surroundings.Brackets(dialect), expressions.Expression);
            if (closing is not null)
                cursor.Expect(closing);
            if (TakeRaised())
                last = Next.IsName ? cursor.ReadName() : Primary();
        }

        notes.HasBigOperator = true;
        notes.Defined.Add(counter.Text);
        int start = cursor.Position;
        Node term = expressions.Product();
        bool counts = hasLimits || cursor.ReadSince(start).Any(token => token.Text is "i" or [.., '_', 'i']);
        return Call.Of(symbol.At, symbol.Text == "∑" ? "sum" : "prod", counts ? [counter, first, last, term] : [term]);
    }

    /// <summary>The factors up to the next operator or function: sin 2x cos y is sin(2x)·cos(y).</summary>
    private Node BareArgument()
    {
        Node first = expressions.Unary();
        List<(string, Node)> rest = [];
        while (!cursor.IsCut && products.StartsFactor() && ContinuesArgument())
            rest.Add(("*", expressions.Unary()));
        if (Next.Is("/"))
            notes.Warn("without brackets, a form such as sin x/2 is read as sin(x)/2; add them to be sure.");
        return Chain.Of(first, rest);
    }

    private bool ContinuesArgument() =>
        Next.IsName ? !Functions.TakesOneNumber(Next.Text.ToLowerInvariant()) : Next.Is("(") && !Next.FollowsSpace;
}
