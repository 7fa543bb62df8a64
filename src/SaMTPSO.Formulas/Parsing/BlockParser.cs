using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>
/// Reads the statements of code that start with a keyword: functions, branches and loops. Each
/// <see cref="BlockSyntax"/> has a subclass for the parts that are its own.
/// </summary>
internal abstract class BlockParser(TokenCursor cursor, ScriptNotes notes, StatementParser statements)
{
    /// <summary>Whether the next token closes a block, and so the statement before it too.</summary>
    public virtual bool ClosesBlock => false;

    /// <summary>Whether a statement starts here that stops the program with an error.</summary>
    protected abstract bool StartsRaise { get; }

    /// <summary>Whether a statement starts here that computes nothing, such as an import.</summary>
    protected virtual bool StartsIdleStatement => false;

    protected TokenCursor Cursor => cursor;

    protected ScriptNotes Notes => notes;

    protected StatementParser Statements => statements;

    protected ExpressionParser Expressions => statements.Expressions;

    protected Token Next => cursor.Next;

    /// <summary>Reads a statement that starts with a keyword, if there is one.</summary>
    public bool TryStatement(List<Node> into)
    {
        Token keyword = Next;
        if (StartsRaise || StartsIdleStatement)
        {
            if (StartsRaise)
                into.Add(new Raise(keyword.At));
            SkipStatement();
            return true;
        }

        if (TryDefinition(into))
            return true;
        if (keyword.Is("if") && !IsFunctionIf())
            into.Add(If(cursor.Read()));
        else if (cursor.Take("for") || cursor.Take("foreach"))
            For(keyword, into);
        else if (cursor.Take("while"))
            into.Add(new While(keyword.At, Condition(), ClosedBlock(keyword)));
        else if (keyword.Is("break") || keyword.Is("continue"))
            throw Jump(keyword);
        else
            return false;
        return true;
    }

    /// <summary>The statements under a heading.</summary>
    public List<Node> Block(Token heading) => cursor.Nested(() => cursor.Within(default, () => Body(heading)));

    protected abstract List<Node> Body(Token heading);

    /// <summary>Reads a function, or a declaration of variables, if one starts here.</summary>
    protected abstract bool TryDefinition(List<Node> into);

    /// <summary>Reads what follows the keyword of a for loop.</summary>
    protected abstract void For(Token keyword, List<Node> into);

    /// <summary>The value in the heading of a branch or a loop. Its line ends it.</summary>
    protected virtual Node Condition() =>
        cursor.Within(new Surroundings { Assigned = new Listing(Next.At, []) }, Expressions.Expression);

    /// <summary>Whether an else would belong to this if, and not to one around it.</summary>
    protected virtual bool BelongsTo(Token otherwise, Token keyword) => true;

    /// <summary>Reads what stands after a loop's block, or after a branch's last.</summary>
    protected virtual void Close()
    {
    }

    /// <summary>After the keyword of "for target in source", where the dialect has its own word for in.</summary>
    protected ForEach ForEach(Token keyword, string inWord)
    {
        Node target = NameLists.ReadTargets(cursor, notes);
        cursor.Expect(inWord);
        return new ForEach(keyword.At, target, Condition(), ClosedBlock(keyword));
    }

    protected Assignment Definition(Name name, Lambda function)
    {
        notes.Define(name);
        return new Assignment(name, function, name.At);
    }

    private static FormulaException Jump(Token keyword) =>
        new(keyword.At, $"a formula cannot {keyword.Text}; put the rest of the loop under an if");

    private List<Node> ClosedBlock(Token keyword)
    {
        List<Node> body = Block(keyword);
        Close();
        return body;
    }

    private Branch If(Token keyword) => cursor.Nested(() =>
    {
        Node condition = Condition();
        List<Node> then = Block(keyword), otherwise = [];
        Token next = Next;
        if (BelongsTo(next, keyword) && (cursor.Take("elif") || cursor.Take("elseif")))
            return new Branch(keyword.At, condition, then, [If(next)]);
        if (BelongsTo(next, keyword) && cursor.Take("else"))
            otherwise = Block(next);
        Close();
        return new Branch(keyword.At, condition, then, otherwise);
    });

    /// <summary>if(condition, then, else) has a comma in its brackets, which a statement has not.</summary>
    private bool IsFunctionIf()
    {
        int depth = 0;
        for (int ahead = 1; cursor.Ahead(ahead).Kind != TokenKind.End; ahead++)
        {
            Token token = cursor.Ahead(ahead);
            depth += token.Opens;
            if (depth == 0 || (depth == 1 && token.Is(",")))
                return depth == 1;
        }

        return false;
    }

    private void SkipStatement()
    {
        int depth = cursor.Read().Opens;
        while (Next.Kind != TokenKind.End && (depth > 0 || !(Next.StartsLine || Next.Is(";"))))
            depth += cursor.Read().Opens;
    }
}
