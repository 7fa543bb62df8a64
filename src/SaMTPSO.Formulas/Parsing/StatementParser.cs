using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Cuts a text into statements, and gives each to the parser of its kind.</summary>
internal sealed class StatementParser
{
    private readonly TokenCursor _cursor;
    private readonly Dialect _dialect;
    private readonly UserNames _users;
    private readonly BlockParser? _blocks;

    public StatementParser(TokenCursor cursor, Dialect dialect, ScriptNotes notes)
    {
        _cursor = cursor;
        _dialect = dialect;
        _users = notes.Users;
        Expressions = new ExpressionParser(cursor, dialect, notes, readBlock: () => _blocks!.Block(cursor.Next));
        Assignments = new AssignmentParser(cursor, dialect, notes, Expressions);
        _blocks = dialect.Blocks switch
        {
            BlockSyntax.Indentation => new IndentedBlockParser(cursor, notes, this),
            BlockSyntax.EndKeyword => new EndKeywordBlockParser(cursor, notes, this),
            BlockSyntax.Braces => new BracedBlockParser(cursor, notes, this),
            _ => null,
        };
    }

    public ExpressionParser Expressions { get; }

    public AssignmentParser Assignments { get; }

    /// <summary>Whether the definitions that print puts after a formula start here.</summary>
    public bool StartsWhere => _dialect.ReadsPrint && Next.Is("where") && _cursor.Ahead(1).IsName;

    private Token Next => _cursor.Next;

    /// <summary>Whether a comma parts two statements, as in a = 1, b = 2.</summary>
    private bool CommaEnds => Next.Is(",") && _dialect.Comma switch
    {
        BareComma.PartsStatements => _cursor.Ahead(1).Kind != TokenKind.Number,
        BareComma.PartsDefinitions =>
            _cursor.Ahead(1).Is("where") || (_cursor.Ahead(1).IsName && _cursor.Ahead(2).Is("=")),
        _ => false,
    };

    public List<Node> ReadAll(Func<bool> until)
    {
        List<Node> statements = [];
        while (true)
        {
            while (Next.Is(";") || CommaEnds)
                _cursor.Skip();
            if (Next.Kind == TokenKind.End || until())
                return statements;
            ReadOne(statements);
        }
    }

    /// <summary>One statement of the text may make several nodes, as a declaration does, or none.</summary>
    public void ReadOne(List<Node> into)
    {
        if (_blocks is not null && _blocks.TryStatement(into))
            return;

        int at = Next.At;
        if (Next.Is("return") && !_users.Has(new Name(at, "return")) && _cursor.Take("return"))
            into.Add(new Return(at, _dialect.HasOutputVariables ? null : Assignments.Values()));
        else if (_dialect.EqualsSign == EqualsSign.StartsValue && _cursor.Take("="))
            into.Add(_cursor.Within(new Surroundings { EqualsCompares = true }, Expressions.Expression));
        else
            into.Add(Assignments.AssignmentOrValue());
        ExpectEnd();
    }

    public void ExpectEnd()
    {
        bool isClosed = Next.Is(";") || _cursor.Behind(1).Is("}") || _blocks is { ClosesBlock: true };
        if (!Next.StartsLine && !isClosed && !CommaEnds && !StartsWhere)
            throw _cursor.Unexpected("an operator or the end");
    }
}
