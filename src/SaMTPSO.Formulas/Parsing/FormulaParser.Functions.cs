using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>This part reads the headings of functions, and C's declarations, which start alike.</summary>
internal sealed partial class FormulaParser
{
    /// <summary>lambda x: …, @(x) … or x => …, if one starts here.</summary>
    private Lambda? TryLambda()
    {
        int at = Next.At;
        List<Argument> arguments;
        if (Dialect == Dialect.Python && Next.Is("lambda") && (Ahead(1).Is(":") || (Ahead(1).IsName && !IsKeyword(Ahead(1).Text))))
        {
            _next++;
            arguments = Heading(":");
        }
        else if (Next.Is("@") && Ahead(1).Is("("))
        {
            _next += 2;
            arguments = Heading(")");
        }
        else if (Dialect == Dialect.CSharp && Next.IsName && Ahead(1).Is("=>"))
        {
            arguments = Heading("=>");
        }
        else if (Dialect == Dialect.CSharp && Next.Is("(") && AfterNames().Is("=>") && Take("("))
        {
            arguments = Heading(")");
            Expect("=>");
        }
        else
        {
            return null;
        }

        return new Lambda(at, arguments, Dialect == Dialect.CSharp && Next.Is("{") ? Block(Next) : [Nested(Expression)]);
    }

    /// <summary>Whether (names) = follows, as in y(t) = ….</summary>
    private bool IsHeading() => !_around.IsBracketed && (AfterNames().Is("=") || AfterNames().Is("~"))
        && (_next == 1 || tokens[_next - 1].StartsLine || tokens[_next - 2].Is(";"));

    /// <summary>The first token past a bracket that holds only names and types.</summary>
    private Token AfterNames()
    {
        int ahead = 1;
        while (Ahead(ahead).IsName || Ahead(ahead).Text is "," or "[" or "]" or "<" or ">")
            ahead++;
        return Ahead(ahead).Is(")") ? Ahead(ahead + 1) : Next;
    }

    private List<Argument> Heading(string closing) => Nested(() => Within(Bracketed with { EqualsCompares = false }, () =>
    {
        List<Argument> arguments = [];
        while (!Next.Is(closing))
        {
            bool isDouble = Dialect == Dialect.CSharp && SkipType() == "double";
            Name name = ReadName();
            _defined.Add(name.Text);
            if (Take("["))
                Expect("]");
            if (closing == ")" && Take(":"))
                SkipAnnotation();
            var argument = new Argument(name, Take("=") ? Expression() : null, isDouble);
            if (name.Text != "self")
                arguments.Add(argument);
            if (!Take(","))
                break;
        }

        Expect(closing);
        return arguments;
    }));

    private void SkipAnnotation()
    {
        for (int depth = 0; Next.Kind != TokenKind.End && (depth > 0 || Next.Text is not ("," or ")" or "=" or ":")); _next++)
            depth += Opening(Next);
    }

    private Assignment PythonFunction(Token keyword)
    {
        Name name = ReadName();
        Expect("(");
        List<Argument> arguments = Heading(")");
        if (Take("->"))
            SkipAnnotation();
        return Definition(name, new Lambda(keyword.At, arguments, Block(keyword)));
    }

    private Assignment MatlabFunction(Token keyword)
    {
        // Further outputs, such as a gradient, are not the value.
        bool isListed = Take("[");
        Name output = ReadName();
        while (isListed && !Take("]"))
        {
            Take(",");
            ReadName();
        }

        Expect("=");
        Name name = ReadName();
        Expect("(");
        var function = new Lambda(keyword.At, Heading(")"), Block(keyword), output);
        if (!Take("end"))
            Take("endfunction");
        return Definition(name, function);
    }

    private Assignment Definition(Name name, Lambda function)
    {
        _defined.Add(name.Text);
        return new Assignment(name, function, name.At);
    }

    private bool IsDeclaration() =>
        IsType(Next) ? !Ahead(1).Is("(") : Next.Text is "Func" or "Span" or "ReadOnlySpan" && Ahead(1).Is("<");

    /// <summary>
    /// Passes over words such as const double*, double[] and Span&lt;double&gt;, and gives the conversion that they ask
    /// for.
    /// </summary>
    private string? SkipType()
    {
        string? conversion = null;
        while (true)
        {
            if (IsType(Next))
            {
                conversion = Conversion(tokens[_next++].Text) ?? conversion;
            }
            else if (Next.IsName && Ahead(1).Is("<"))
            {
                while (Next.Kind != TokenKind.End && !Take(">"))
                    _next++;
            }
            else if (!Take("*") && !Take("&") && !Take("[") && !Take("]") && !(tokens[Math.Max(0, _next - 1)].Is("[") && Take(",")))
            {
                return conversion;
            }
        }
    }

    /// <summary>Variables, or a function.</summary>
    private List<Node> Declaration(List<Node> into)
    {
        string? conversion = SkipType();
        do
        {
            Node target = Next.Is("(") ? Primary() : ReadName();
            Define(target);
            if (target is Name name && Take("("))
            {
                List<Argument> arguments = Heading(")");
                into.Add(Definition(name, new Lambda(name.At, arguments, Take("=>") ? [Nested(Expression)] : Block(Next))));
                return into;
            }

            List<Node> size = Next.Is("[") ? Arguments("[", "]") : [];
            int signAt = Next.At;
            Node value = size.Count > 0 ? Call.Of(signAt, "zeros", [.. size]) : new Number(signAt, 0);
            if (Take("="))
                value = Within(new Surroundings { Assigned = target }, Expression);
            if (conversion is not null)
                value = Call.Of(value.At, conversion, value);
            into.Add(new Assignment(target, value, signAt) { Declares = true });
        }
        while (Take(","));
        EndStatement();
        return into;
    }
}
