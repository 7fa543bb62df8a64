using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Blocks that run up to the word end, as MATLAB's and Octave's do.</summary>
internal sealed class EndKeywordBlockParser(TokenCursor cursor, ScriptNotes notes, StatementParser statements)
    : BlockParser(cursor, notes, statements)
{
    public override bool ClosesBlock => Next.Is("end");

    protected override bool StartsRaise =>
        Next.Is("error") && Cursor.Ahead(1).Is("(") && Cursor.Ahead(2).Text is "'" or "sprintf";

    private bool EndsBody => Next.Kind == TokenKind.Word
        && Next.Text is "end" or "else" or "elseif" or "function" or "endif" or "endfor" or "endwhile" or "endfunction";

    protected override List<Node> Body(Token heading) => Statements.ReadAll(until: () => EndsBody);

    protected override bool TryDefinition(List<Node> into)
    {
        Token keyword = Next;
        if (!Cursor.Take("function"))
            return false;
        Name output = FirstOutput();
        Cursor.Expect("=");
        Name name = Cursor.ReadName();
        Cursor.Expect("(");
        var function = new Lambda(keyword.At, Expressions.Lambdas.Arguments(")"), Block(keyword), output);
        if (!Cursor.Take("end"))
            Cursor.Take("endfunction");
        into.Add(Definition(name, function));
        return true;
    }

    protected override void For(Token keyword, List<Node> into) => into.Add(ForEach(keyword, inWord: "="));

    protected override void Close()
    {
        if (!Cursor.Take("endif") && !Cursor.Take("endfor") && !Cursor.Take("endwhile"))
            Cursor.Expect("end");
    }

    /// <summary>Further outputs, such as a gradient, are not the value.</summary>
    private Name FirstOutput()
    {
        bool isListed = Cursor.Take("[");
        Name output = Cursor.ReadName();
        while (isListed && !Cursor.Take("]"))
        {
            Cursor.Take(",");
            Cursor.ReadName();
        }

        return output;
    }
}
