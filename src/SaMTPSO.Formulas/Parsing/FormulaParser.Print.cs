using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>This part reads what only print and LaTeX have: 2x, sin²x, √, |y|, fractions and ∑.</summary>
internal sealed partial class FormulaParser
{
    /// <summary>Whether a factor follows without its *. A number never does: 1 000 is not a product.</summary>
    private bool StartsFactor()
    {
        if (Next.StartsLine && !_around.IsBracketed)
            return false;
        if (Dialect != Dialect.Own && (Next.FollowsSpace || tokens[_next - 1].Kind != TokenKind.Number))
            return false;
        if (Next.IsName)
            return Next.Kind != TokenKind.Word || !IsKeyword(Next.Text.ToLowerInvariant());
        if (Next.Is("|"))
            return Dialect == Dialect.Own && !_around.IsInBars && !Ahead(1).Is("|");
        return Next.Kind == TokenKind.Symbol && (Next.Text is "(" or "[" or "{" or "√" or "∛" or "∑" or "∏" or "⌊" or "\\frac"
            || (Next.Text == "‖" && !_around.IsInBars));
    }

    private static bool IsKeyword(string word) =>
        word is "and" or "or" or "if" or "else" or "for" or "in" or "mod" or "where";

    /// <summary>Warns where a factor without its * may have been meant as part of the one before.</summary>
    private void DoubtProduct((string Operator, Node Operand) before)
    {
        if (before.Operator == "/")
            warnings.Add("a product without * after a division, such as 1/2x, is read as (1/2)*x; add brackets to be sure.");

        // x^2y is usual for x²y, but e^2x is not for e²x.
        bool isOpen = !Next.FollowsSpace && tokens[_next - 1].Kind != TokenKind.Symbol;
        Node factor = before.Operand is Call { Function.Text: "-", Arguments: [var negated] } ? negated : before.Operand;
        bool isExponential = factor is Chain { Rest: [("^", not Number)] } or Chain { First: Name { Text: "e" }, Rest: [("^", _)] };
        if (isOpen && isExponential)
            warnings.Add("a product without * after a power, such as e^-kt, is read as (e^-k)*t; add brackets to be sure.");
    }

    /// <summary>Passes over the "minimise" before an objective.</summary>
    private void SkipGoal()
    {
        if (Dialect != Dialect.Own || Next.Kind != TokenKind.Word || names.HasExactly(Next.Text) || Ahead(1).Is("="))
            return;
        string word = Next.Text.ToLowerInvariant();
        bool isShort = Ahead(1).IsName && Ahead(2).Text is "(" or "=";
        if (word is "maximize" or "maximise" || (word is "max" or "max_x" && isShort))
            throw new FormulaException(Next.At, "leave this word out, and give the task maximize = true");
        if (word is "minimize" or "minimise" || (word is "min" or "min_x" && isShort))
        {
            _next++;
            Take(":");
        }
    }

    private Node? Printed()
    {
        int at = Next.At;
        if (Take("|"))
        {
            bool isDoubled = Next.Is("|");
            Node inside = Between("|");
            bool isNorm = isDoubled && inside is Call { Function.Text: "abs" } && tokens[_next - 2].Is("|");
            return Call.Of(at, isNorm ? "norm" : "abs", inside);
        }

        if (Take("‖"))
        {
            Node vector = Between("‖");
            return Take("_") ? Call.Of(at, "norm", vector, Nested(Primary)) : Call.Of(at, "norm", vector);
        }

        if (Take("⌊"))
            return Call.Of(at, "floor", Between("⌋"));
        if (Take("∛"))
            return Call.Of(at, "cbrt", Radicand());
        if (Take("√"))
            return Root(at);
        if (Take("\\frac"))
            return new Chain(Braced(), [("/", Braced())]);
        return Next.Is("∑") || Next.Is("∏") ? BigOperator() : null;
    }

    private Node Between(string closing)
    {
        Node inside = Within(Bracketed with { IsInBars = true }, Expression);
        Expect(closing);
        return inside;
    }

    private Node Braced()
    {
        Token token = Next;
        if (token.Text.Length == 1 && !token.FollowsSpace && token.Kind != TokenKind.Symbol)
            return token.IsName ? ReadName() : Primary();
        Expect("{");
        return Group(token.At, "}");
    }

    private Node Radicand() => Next.Is("{") || Next.Is("(") ? Nested(Primary) : Nested(Postfix);

    private Call Root(int at)
    {
        if (!Next.Is("[") || !Ahead(2).Is("]") || !Ahead(3).Is("{"))
            return Call.Of(at, "sqrt", Radicand());
        Node degree = Nested(Primary);
        return Call.Of(at, "nthroot", Radicand(), degree);
    }

    /// <summary>
    /// Its term reaches to the next + or −. Without limits it counts i from 1 to n, or runs over a vector.
    /// </summary>
    private Call BigOperator()
    {
        Token symbol = tokens[_next++];
        string function = symbol.Text == "∑" ? "sum" : "prod";
        Name counter = new(symbol.At, "i");
        Node first = new Number(symbol.At, 1), last = new Name(symbol.At, "n", IsBuiltIn: true);
        bool hasLimits = Take("_");
        if (hasLimits)
        {
            string? closing = Take("{") ? "}" : Take("(") ? ")" : null;
            counter = ReadName();
            if (closing is not null && Take("="))
                first = Within(Bracketed, Expression);
            if (closing is not null)
                Expect(closing);
            if (Take("^") || Take(Token.Raised))
                last = Next.IsName ? ReadName() : Nested(Primary);
        }

        _hasBigOperator = true;
        _defined.Add(counter.Text);
        int start = _next;
        Node term = Product();
        bool counts = hasLimits || tokens[start.._next].Any(token => token.Text is "i" or [.., '_', 'i']);
        return counts ? Call.Of(symbol.At, function, counter, first, last, term) : Call.Of(symbol.At, function, term);
    }

    /// <summary>sin x, sin 2x, sin²x, sin⁻¹x and exp[x], or null if the name is not used so.</summary>
    private Node? PrintedCall(Name function)
    {
        bool isUsers = names.Has(function) || _defined.Contains(function.Text) || _defined.Contains(function.Lower);
        if (Dialect != Dialect.Own || isUsers || !Functions.TakesOneNumber(function.Lower))
            return null;

        Node? power = Take("^") || Take(Token.Raised) ? Nested(() => Next.IsName ? ReadName() : Primary()) : null;
        if (power is null && Next.Kind != TokenKind.Number && !StartsFactor())
            return null;

        Node argument = Next.Is("(") || Next.Is("[") || Next.Is("{") ? Nested(Primary) : BareArgument();
        if (power is Call { Function.Text: "-", Arguments: [Number { Value: 1 }] } && Functions.Has("a" + function.Lower))
            return Call.Of(function.At, "a" + function.Lower, argument);
        var call = new Call(function, [argument]);
        return power is null ? call : new Chain(call, [("^", power)]);
    }

    private bool ContinuesArgument() =>
        Next.IsName ? !Functions.TakesOneNumber(Next.Text.ToLowerInvariant()) : Next.Is("(") && !Next.FollowsSpace;

    /// <summary>The factors up to the next operator or function: sin 2x cos y is sin(2x)·cos(y).</summary>
    private Node BareArgument()
    {
        Node first = Unary();
        List<(string, Node)> rest = [];
        while (!IsCut && StartsFactor() && ContinuesArgument())
            rest.Add(("*", Unary()));
        if (Next.Is("/"))
            warnings.Add("without brackets, a form such as sin x/2 is read as sin(x)/2; add them to be sure.");
        return rest.Count == 0 ? first : new Chain(first, rest);
    }
}
