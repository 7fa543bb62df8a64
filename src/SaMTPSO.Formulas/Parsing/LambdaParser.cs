using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Reads functions without names, and the list of arguments that every function starts with.</summary>
internal sealed class LambdaParser(
    TokenCursor cursor, Dialect dialect, ScriptNotes notes, Func<Node> readExpression, Func<List<Node>> readBlock)
{
    private Token Next => cursor.Next;

    /// <summary>lambda x: …, @(x) … or x => …, if one starts here.</summary>
    public Lambda? TryLambda()
    {
        int at = Next.At;
        if (TryHeading() is not { } arguments)
            return null;
        bool hasBlock = dialect.Blocks == BlockSyntax.Braces && Next.Is("{");
        return new Lambda(at, arguments, hasBlock ? readBlock() : [cursor.Nested(readExpression)]);
    }

    /// <summary>A function's arguments with their types and defaults, and the token that closes them.</summary>
    public List<Argument> Arguments(string closing) => cursor.Nested(() =>
        cursor.Within(new Surroundings { IsBracketed = true }, () => ListArguments(closing)));

    private List<Argument>? TryHeading()
    {
        Token second = cursor.Ahead(1);
        bool startsArguments = second.Is(":") || (second.IsName && !Token.IsKeyword(second.Text));
        if (dialect.Lambdas == LambdaSyntax.Keyword && startsArguments && cursor.Take("lambda"))
            return Arguments(":");
        if (Next.Is("@") && second.Is("("))
        {
            cursor.Skip(2);
            return Arguments(")");
        }

        if (dialect.Lambdas != LambdaSyntax.Arrow)
            return null;
        if (Next.IsName && second.Is("=>"))
            return Arguments("=>");
        if (!Next.Is("(") || !NameLists.AfterBracketed(cursor).Is("=>"))
            return null;
        cursor.Skip();
        List<Argument> arguments = Arguments(")");
        cursor.Expect("=>");
        return arguments;
    }

    private List<Argument> ListArguments(string closing)
    {
        List<Argument> arguments = [];
        while (!Next.Is(closing))
        {
            bool isDouble = dialect.HasTypes && TypeWords.SkipType(cursor) == "double";
            Name name = cursor.ReadName();
            notes.Define(name);
            if (cursor.Take("["))
                cursor.Expect("]");
            if (closing == ")" && cursor.Take(":"))
                TypeWords.SkipAnnotation(cursor);
            var argument = new Argument(name, cursor.Take("=") ? readExpression() : null, isDouble);
            if (name.Text != "self")
                arguments.Add(argument);
            if (!cursor.Take(","))
                break;
        }

        cursor.Expect(closing);
        return arguments;
    }
}
