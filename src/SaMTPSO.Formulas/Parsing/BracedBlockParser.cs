using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Syntax;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Blocks in braces, and the declarations of variables and functions, as C's family has them.</summary>
internal sealed class BracedBlockParser(TokenCursor cursor, ScriptNotes notes, StatementParser statements)
    : BlockParser(cursor, notes, statements)
{
    public override bool ClosesBlock => Next.Is("}");

    protected override bool StartsRaise => Next.Is("throw");

    protected override bool StartsIdleStatement => Next.Is("using") && Cursor.Ahead(1).IsName;

    private bool StartsDeclaration => TypeWords.IsType(Next)
        ? !Cursor.Ahead(1).Is("(")
        : Next.Text is "Func" or "Span" or "ReadOnlySpan" && Cursor.Ahead(1).Is("<");

    protected override List<Node> Body(Token heading)
    {
        List<Node> body = [];
        if (Cursor.Take("{"))
        {
            body = Statements.ReadAll(until: () => ClosesBlock);
            Cursor.Expect("}");
        }
        else
        {
            Statements.ReadOne(body);
            Cursor.Take(";");
        }

        return body;
    }

    protected override bool TryDefinition(List<Node> into)
    {
        if (!StartsDeclaration)
            return false;
        into.AddRange(Declaration());
        return true;
    }

    protected override void For(Token keyword, List<Node> into)
    {
        Cursor.Expect("(");
        if (Cursor.Ahead(2).Is("in") || Cursor.Ahead(2).Is(":"))
        {
            // The item stands between its type and the in.
            Cursor.Skip();
            Node item = NameLists.ReadTargets(Cursor, Notes);
            Cursor.Skip();
            into.Add(new ForEach(keyword.At, item, Expressions.Brackets.Group(keyword.At, ")"), Block(keyword)));
            return;
        }

        into.AddRange(Cursor.Nested(Declaration));
        Cursor.Expect(";");
        Node condition = Expressions.Expression();
        Cursor.Expect(";");
        Node step = Statements.Assignments.AssignmentOrValue();
        Cursor.Expect(")");
        into.Add(new While(keyword.At, condition, [.. Block(keyword), step]));
    }

    protected override Node Condition()
    {
        Cursor.Expect("(");
        return Expressions.Brackets.Group(Next.At, ")");
    }

    /// <summary>Variables, or a function.</summary>
    private List<Node> Declaration()
    {
        List<Node> declared = [];
        string? conversion = TypeWords.SkipType(Cursor);
        do
        {
            Node target = Next.Is("(") ? Expressions.Operands.Primary() : Cursor.ReadName();
            Notes.Define(target);
            if (target is Name name && Cursor.Take("("))
                return [.. declared, Function(name)];
            declared.Add(Variable(target, conversion));
        }
        while (Cursor.Take(","));
        Statements.ExpectEnd();
        return declared;
    }

    private Assignment Function(Name name)
    {
        List<Argument> arguments = Expressions.Lambdas.Arguments(")");
        List<Node> body = Cursor.Take("=>") ? [Cursor.Nested(Expressions.Expression)] : Block(Next);
        return Definition(name, new Lambda(name.At, arguments, body));
    }

    private Assignment Variable(Node target, string? conversion)
    {
        List<Node> size = Next.Is("[") ? Expressions.Brackets.Indices() : [];
        int signAt = Next.At;
        Node value = size.Count > 0 ? Call.Of(signAt, "zeros", [.. size]) : new Number(signAt, 0);
        if (Cursor.Take("="))
            value = Cursor.Within(new Surroundings { Assigned = target }, Expressions.Expression);
        if (conversion is not null)
            value = Call.Of(value.At, conversion, value);
        return new Assignment(target, value, signAt) { Declares = true };
    }
}
