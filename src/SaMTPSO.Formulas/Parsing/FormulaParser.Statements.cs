using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>This part reads lines: assignments, declarations, loops and branches.</summary>
internal sealed partial class FormulaParser
{
    public Script Parse()
    {
        SkipGoal();
        List<Node> statements = Statements(() => StartsWhere);
        if (statements.Count == 0)
            throw Unexpected("a number, a name or (");
        if (Take("where"))
            statements.InsertRange(0, Statements(() => false));

        // In a MATLAB file the first function is the one that is called, and its helpers follow it.
        bool isMatlabFile = statements.All(statement => statement is Assignment { Value: Lambda { Output: not null } });
        if (isMatlabFile)
            statements.Reverse();
        var mentions = tokens.Where(token => token.Kind == TokenKind.Word).CountBy(token => token.Text).ToDictionary();
        IEnumerable<Name> functions = isMatlabFile ? [] : statements.Select(FunctionDefinedBy).OfType<Name>();
        return new Script(statements, _defined, mentions.Keys.ToHashSet())
        {
            Uncalled = [.. functions.Where(function => mentions.GetValueOrDefault(function.Text) == 1)],
            HasBigOperator = _hasBigOperator,
            HasSignedPower = _hasSignedPower,
        };
    }

    private bool StartsWhere => Dialect == Dialect.Own && Next.Is("where") && Ahead(1).IsName;

    /// <summary>Whether a comma parts two statements, as in a = 1, b = 2.</summary>
    private bool CommaEnds => Next.Is(",") && Dialect switch
    {
        Dialect.Matlab => Ahead(1).Kind != TokenKind.Number,
        Dialect.Own => Ahead(1).Is("where") || (Ahead(1).IsName && Ahead(2).Is("=")),
        _ => false,
    };

    private static Name? FunctionDefinedBy(Node statement) => statement switch
    {
        Assignment { Target: Name name, Value: Lambda } => name,
        Assignment { Target: Call call } when call.Arguments.All(argument => argument is Name) => call.Function,
        _ => null,
    };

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
            while (Take(";") || (CommaEnds && Take(",")))
                continue;
            if (Next.Kind == TokenKind.End || ends())
                return statements;
            Statement(statements);
        }
    }

    private void Statement(List<Node> into)
    {
        bool raises = Raises();
        if (raises || SkipsLine())
        {
            if (raises)
                into.Add(new Raise(Next.At));
            SkipStatement();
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
        if (!Next.StartsLine && !isClosed && !CommaEnds && !StartsWhere && !(Dialect == Dialect.Matlab && Next.Is("end")))
            throw Unexpected("an operator or the end");
    }

    private bool SkipsLine() => Dialect switch
    {
        Dialect.Python when Next.Is("print") => Ahead(1).Is("("),
        Dialect.Python when Next.Is("@") => Ahead(1).IsName,
        Dialect.Python => Next.Kind == TokenKind.Word && Next.Text is "import" or "from" or "assert" or "pass" && !Ahead(1).Is("="),
        Dialect.CSharp => Next.Is("using") && Ahead(1).IsName,
        _ => false,
    };

    private bool Raises() => Dialect switch
    {
        Dialect.Python => Next.Is("raise"),
        Dialect.CSharp => Next.Is("throw"),
        Dialect.Matlab => Next.Is("error") && Ahead(1).Is("(") && Ahead(2).Text is "'" or "sprintf",
        _ => false,
    };

    private void SkipStatement()
    {
        int depth = 0;
        do
        {
            depth += Opening(Next);
            _next++;
        }
        while (Next.Kind != TokenKind.End && (depth > 0 || !(Next.StartsLine || Next.Is(";"))));
    }

    /// <summary>1 for an opening bracket, and −1 for a closing one.</summary>
    private static int Opening(Token token) => token switch
    {
        { Kind: TokenKind.Symbol, Text: "(" or "[" } => 1,
        { Kind: TokenKind.Symbol, Text: ")" or "]" } => -1,
        _ => 0,
    };

    /// <summary>An assignment, or a value alone.</summary>
    private Node Simple()
    {
        bool isDoubledSign = Ahead(1).Text is "+" or "-" && Ahead(2).Is(Ahead(1).Text);
        if (Dialect == Dialect.CSharp && Next.IsName && isDoubledSign && Ahead(3).Text is ";" or ")")
            return Increment(ReadName(), Next.Text, 2);
        if (Dialect == Dialect.CSharp && Next.Is("+") && Ahead(1).Is("+") && Ahead(2).IsName && Take("+") && Take("+"))
            return Increment(ReadName(), "+", 0);

        // In print, a, b ≥ 0 holds for each.
        if (Dialect == Dialect.Own && AfterListedNames()?.Text is "<" or "<=" or ">" or ">=")
            return new Comparison(ListedNames(), [(tokens[_next++].Text, Binary(Level.Sum))]);

        bool unpacks = Dialect != Dialect.Matlab && AfterListedNames()?.Text == "=";
        Node target = unpacks ? Targets() : Expression();
        if (Dialect == Dialect.Python && !Next.StartsLine)
            target = Generator(target);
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

    /// <summary>The token after names with commas between them, or null if none start here.</summary>
    private Token? AfterListedNames()
    {
        int ahead = 0;
        while (Ahead(ahead).IsName && Ahead(ahead + 1).Is(","))
            ahead += 2;
        return ahead == 0 ? null : Ahead(Ahead(ahead).IsName ? ahead + 1 : ahead);
    }

    private Listing ListedNames()
    {
        List<Node> listed = [ReadName()];
        while (Take(","))
            listed.Add(ReadName());
        return new Listing(listed[0].At, listed);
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

        if (Ahead(1).FollowsSpace || Next.Column > 0)
            return true;
        throw new FormulaException(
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
            throw new FormulaException(keyword.At, $"a formula cannot {keyword.Text}; put the rest of the loop under an if");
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
            depth += Opening(token);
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

    /// <summary>
    /// The statements under a heading: indented in Python, up to a keyword in MATLAB, and in braces or alone in C.
    /// </summary>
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
