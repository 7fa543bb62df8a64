using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Blocks that follow a colon and end with their indentation, as Python's do.</summary>
internal sealed class IndentedBlockParser(TokenCursor cursor, ScriptNotes notes, StatementParser statements)
    : BlockParser(cursor, notes, statements)
{
    protected override bool StartsRaise => Next.Is("raise");

    protected override bool StartsIdleStatement => (Next.Kind, Next.Text) switch
    {
        (TokenKind.Word, "print") => Cursor.Ahead(1).Is("("),
        (TokenKind.Word, "import" or "from" or "assert" or "pass") => !Cursor.Ahead(1).Is("="),
        (TokenKind.Symbol, "@") => Cursor.Ahead(1).IsName,
        _ => false,
    };

    protected override List<Node> Body(Token heading)
    {
        Cursor.Expect(":");
        List<Node> indented = Statements.ReadAll(until: () => Next.StartsLine && Next.Column <= heading.Column);
        return indented.Count > 0 ? indented : throw Cursor.Unexpected("an indented line");
    }

    protected override bool TryDefinition(List<Node> into)
    {
        Token keyword = Next;
        if (!Cursor.Take("def"))
            return false;
        Name name = Cursor.ReadName();
        Cursor.Expect("(");
        List<Argument> arguments = Expressions.Lambdas.Arguments(")");
        if (Cursor.Take("->"))
            TypeWords.SkipAnnotation(Cursor);
        into.Add(Definition(name, new Lambda(keyword.At, arguments, Block(keyword))));
        return true;
    }

    protected override void For(Token keyword, List<Node> into) => into.Add(ForEach(keyword, inWord: "in"));

    protected override bool BelongsTo(Token otherwise, Token keyword) => otherwise.Column == keyword.Column;
}
