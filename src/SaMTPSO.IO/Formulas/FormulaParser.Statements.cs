namespace SaMTPSO.IO.Formulas;

/// <summary>This part reads lines: assignments, declarations, loops and branches.</summary>
internal sealed partial class FormulaParser
{
    public Script Parse()
    {
        List<Node> statements = Statements(() => false);
        if (statements.Count == 0)
            throw Unexpected("a number, a name or (");

        // In a MATLAB file the first function is the one that is called, and its helpers follow it.
        if (statements.All(statement => statement is Assignment { Value: Lambda { Output: not null } }))
            statements.Reverse();
        HashSet<string> words = [.. tokens.Where(token => token.Kind == TokenKind.Word).Select(token => token.Text)];
        return new Script(statements, _defined, words) { HasBigOperator = _hasBigOperator, HasSignedPower = _hasSignedPower };
    }

    private static bool IsType(Token token) => token.Kind == TokenKind.Word && token.Text is "double" or "float" or "int" or "long"
        or "var" or "auto" or "bool" or "size_t" or "unsigned" or "const" or "static" or "public" or "private" or "internal"
        or "readonly" or "inline" or "final";

    /// <summary>The function that gives a value a declared type.</summary>
    private static string? Conversion(string type) => type switch
    {
        "double" or "float" => "double",
        "int" or "long" or "size_t" or "unsigned" => "int",
        _ => null,
    };

    private List<Node> Statements(Func<bool> ends)
    {
        List<Node> statements = [];
        while (true)
        {
            while (Take(";") || (Dialect == Dialect.Matlab && !Ahead(1).Kind.Equals(TokenKind.Number) && Take(",")))
                continue;
            if (Next.Kind == TokenKind.End || ends())
                return statements;
            Statement(statements);
        }
    }

    private void Statement(List<Node> into)
    {
        if (SkipsLine())
        {
            do
                _next++;
            while (!Next.StartsLine && !Next.Is(";"));
            return;
        }

        if (Dialect is Dialect.Python or Dialect.Matlab or Dialect.CSharp && Compound(into))
            return;

        int at = Next.At;
        if (Next.Is("return") && !names.Has(new Name(at, "return")) && Take("return"))
            into.Add(new Return(at, Dialect == Dialect.Matlab ? null : Values()));
        else if (Dialect == Dialect.Excel && Take("="))
            into.Add(Within(new Surroundings { EqualsCompares = true }, Expression));
        else
            into.Add(Simple());
        EndStatement();
    }

    private void EndStatement()
    {
        bool isClosed = Next.Is(";") || tokens[_next - 1].Is("}") || (Dialect == Dialect.CSharp && Next.Is("}"));
        if (!Next.StartsLine && !isClosed && !(Dialect == Dialect.Matlab && (Next.Is(",") || Next.Is("end"))))
            throw Unexpected("an operator or the end");
    }

    private bool SkipsLine() => Dialect switch
    {
        Dialect.Python => (Next.Is("import") || Next.Is("from") || Next.Is("@")) && Ahead(1).IsName,
        Dialect.CSharp => Next.Is("using") && Ahead(1).IsName,
        _ => false,
    };

    /// <summary>An assignment, or a value alone.</summary>
    private Node Simple()
    {
        if (Dialect == Dialect.CSharp && Next.IsName && Ahead(1).Text is "+" or "-" && Ahead(2).Is(Ahead(1).Text) && Ahead(3).Text is ";" or ")")
            return Increment(ReadName(), Next.Text, 2);
        if (Dialect == Dialect.CSharp && Next.Is("+") && Ahead(1).Is("+") && Ahead(2).IsName && Take("+") && Take("+"))
            return Increment(ReadName(), "+", 0);

        Node target = IsUnpacking() ? Targets() : Expression();
        if (Dialect == Dialect.Python && target is Name && Take(":"))
            SkipAnnotation();
        Token sign = Next;
        if (sign.Kind != TokenKind.Symbol || sign.Text is not ("=" or "~" or "+=" or "-=" or "*=" or "/=" or "^="))
            return target;

        _next++;
        Define(target);
        Node value = Within(new Surroundings { Assigned = target, EqualsCompares = Dialect == Dialect.Excel }, Values);
        return new Assignment(target, sign.Text.Length == 1 ? value : new Chain(target, [(sign.Text[..1], value)]), sign.At);
    }

    private Assignment Increment(Name counter, string sign, int tokensLeft)
    {
        _next += tokensLeft;
        return new Assignment(counter, new Chain(counter, [(sign, new Number(counter.At, 1, IsInteger: true))]), counter.At);
    }

    /// <summary>A value, or several with commas where a comma cannot be a decimal one.</summary>
    private Node Values()
    {
        List<Node> items = [Expression()];
        bool isList = false;
        while ((Dialect == Dialect.Python || _around.Assigned is Listing) && Take(","))
        {
            isList = true;
            if (!Next.StartsLine)
                items.Add(Expression());
        }

        return isList ? new Listing(items[0].At, items) : items[0];
    }

    private bool IsUnpacking()
    {
        int ahead = 0;
        while (Ahead(ahead).IsName && Ahead(ahead + 1).Is(","))
            ahead += 2;
        return ahead > 0 && Ahead(Ahead(ahead).IsName ? ahead + 1 : ahead).Is("=");
    }

    /// <summary>Names to assign, such as i, (a, b).</summary>
    private Node Targets()
    {
        List<Node> targets = [];
        do
        {
            bool isBracketed = Take("(");
            targets.Add(isBracketed ? Nested(Targets) : ReadName());
            if (isBracketed)
                Expect(")");
        }
        while (Take(",") && !Next.Is("="));
        Node result = targets.Count == 1 ? targets[0] : new Listing(targets[0].At, targets);
        Define(result);
        return result;
    }

    private void Define(Node target)
    {
        IEnumerable<Node> parts = target switch
        {
            Listing listing => listing.Items,
            Call call when !Functions.Has(call.Function.Lower) => [call.Function, .. call.Arguments],
            _ => [target],
        };
        _defined.UnionWith(parts.OfType<Name>().Select(name => name.Text));
    }

    /// <summary>Whether the line that starts here goes on with the assignment above it.</summary>
    private bool ContinuesLine()
    {
        if (Dialect == Dialect.CSharp || !Next.Is("-"))
            return Next.Kind == TokenKind.Symbol ? Next.Text is not ("(" or "[" or "|" or "@") : Next.Text is "and" or "or";

        // A line that uses the name being defined cannot be part of its definition.
        string? name = (_around.Assigned as Name ?? (_around.Assigned as Call)?.Function)?.Text;
        for (int ahead = 1; !Ahead(ahead).StartsLine; ahead++)
        {
            if (name is null || Ahead(ahead).Text == name)
                return false;
        }

        return Ahead(1).FollowsSpace || Next.FollowsSpace && Next.Column > 0 ? true : throw new FormulaException(
            Next.At, "this line may go on from the last or stand alone; move the - to the end of the last line, or end that with ;");
    }

    /// <summary>Reads a statement that starts with a keyword, if there is one.</summary>
    private bool Compound(List<Node> into)
    {
        Token keyword = Next;
        if (Dialect == Dialect.CSharp && IsDeclaration())
            Declaration(into);
        else if (Dialect == Dialect.Python && Take("def"))
            into.Add(PythonFunction(keyword));
        else if (Dialect == Dialect.Matlab && Take("function"))
            into.Add(MatlabFunction(keyword));
        else if (keyword.Is("if") && !IsOurIf() && Take("if"))
            into.Add(If(keyword));
        else if (Take("for") || Take("foreach"))
            For(keyword, into);
        else if (Take("while"))
            into.Add(new While(keyword.At, Condition(), ClosedBlock(keyword)));
        else if (Next.Is("break") || Next.Is("continue"))
            throw new FormulaException(keyword.At, $"a formula cannot {keyword.Text} in a loop; put the rest of the loop under an if");
        else
            return false;
        return true;
    }

    /// <summary>if(condition, then, else) has a comma in its brackets, which a statement has not.</summary>
    private bool IsOurIf()
    {
        int depth = 0;
        for (int ahead = 1; Ahead(ahead).Kind != TokenKind.End; ahead++)
        {
            Token token = Ahead(ahead);
            depth += token.Is("(") || token.Is("[") ? 1 : token.Is(")") || token.Is("]") ? -1 : 0;
            if (depth == 0 || (depth == 1 && token.Is(",")))
                return depth == 1;
        }

        return false;
    }

    private Node Condition()
    {
        if (Dialect != Dialect.CSharp)
            return Within(new Surroundings { Assigned = new Listing(Next.At, []) }, Expression);
        Expect("(");
        return Group(Next.At, ")");
    }

    private Branch If(Token keyword) => Nested(() =>
    {
        Node condition = Condition();
        List<Node> then = Block(keyword), otherwise = [];
        Token next = Next;
        bool isMine = Dialect != Dialect.Python || next.Column == keyword.Column;
        if (isMine && (Take("elif") || Take("elseif")))
            return new Branch(keyword.At, condition, then, [If(next)]);
        if (isMine && Take("else"))
            otherwise = Block(next);
        if (Dialect == Dialect.Matlab)
            EndBlock();
        return new Branch(keyword.At, condition, then, otherwise);
    });

    private void For(Token keyword, List<Node> into)
    {
        if (Dialect != Dialect.CSharp)
        {
            Node target = Targets();
            Expect(Dialect == Dialect.Python ? "in" : "=");
            into.Add(new ForEach(keyword.At, target, Condition(), ClosedBlock(keyword)));
            return;
        }

        Expect("(");
        if (Ahead(2).Is("in") || Ahead(2).Is(":"))
        {
            _next++;
            Node item = Targets();
            _next++;
            into.Add(new ForEach(keyword.At, item, Group(keyword.At, ")"), Block(keyword)));
            return;
        }

        Nested(() => Declaration(into));
        Expect(";");
        Node condition = Expression();
        Expect(";");
        Node step = Simple();
        Expect(")");
        into.Add(new While(keyword.At, condition, [.. Block(keyword), step]));
    }

    private List<Node> ClosedBlock(Token keyword)
    {
        List<Node> body = Block(keyword);
        if (Dialect == Dialect.Matlab)
            EndBlock();
        return body;
    }

    private void EndBlock()
    {
        if (!Take("endif") && !Take("endfor") && !Take("endwhile"))
            Expect("end");
    }

    /// <summary>The statements under a heading: indented in Python, up to a keyword in MATLAB, and in braces or alone in C.</summary>
    private List<Node> Block(Token heading) => Nested(() => Within(default, () =>
    {
        if (Dialect == Dialect.Python)
        {
            Expect(":");
            List<Node> indented = Statements(() => Next.StartsLine && Next.Column <= heading.Column);
            return indented.Count > 0 ? indented : throw Unexpected("an indented line");
        }

        if (Dialect == Dialect.Matlab)
        {
            return Statements(() => Next.Kind == TokenKind.Word
                && Next.Text is "end" or "else" or "elseif" or "function" or "endif" or "endfor" or "endwhile" or "endfunction");
        }

        List<Node> body = [];
        if (Take("{"))
        {
            body = Statements(() => Next.Is("}"));
            Expect("}");
            return body;
        }

        Statement(body);
        Take(";");
        return body;
    }));
}
