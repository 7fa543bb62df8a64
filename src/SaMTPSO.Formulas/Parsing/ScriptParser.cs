using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>
/// Reads a whole text. The parsers are recursive descent, written out because their error messages are most of their
/// job. This one calls <see cref="StatementParser"/>, which calls <see cref="ExpressionParser"/>.
/// </summary>
internal static class ScriptParser
{
    /// <param name="text">The formula.</param>
    /// <param name="dialect">Decides where notations disagree.</param>
    /// <param name="names">The user's names, which hide functions and keywords.</param>
    /// <param name="warnings">Gains what may not mean what was meant.</param>
    public static Script Parse(string text, Dialect dialect, UserNames names, ICollection<string> warnings)
    {
        List<Token> tokens = Lexer.Read(text, dialect);
        Script script = Parse(tokens, dialect, names, warnings);

        // Only a first reading shows which words the text defines, and so which are several run together.
        return dialect.ReadsPrint && RunTogether.Part(tokens, script, names, warnings) is { } parted
            ? Parse(parted, dialect, names, warnings)
            : script;
    }

    private static Script Parse(List<Token> tokens, Dialect dialect, UserNames names, ICollection<string> warnings)
    {
        var cursor = new TokenCursor(tokens, dialect);
        var notes = new ScriptNotes(names, warnings);
        var parser = new StatementParser(cursor, dialect, notes);
        if (dialect.ReadsPrint)
            SkipGoal(cursor, names);
        List<Node> statements = parser.ReadAll(until: () => parser.StartsWhere);
        if (statements.Count == 0)
            throw cursor.Unexpected("a number, a name or (");
        if (cursor.Take("where"))
            statements.InsertRange(0, parser.ReadAll(until: () => false));

        // In a file of MATLAB's functions the first is the one that is called, and its helpers follow it.
        bool isFunctionFile = statements.All(line => line is Assignment { Value: Lambda { Output: not null } });
        if (isFunctionFile)
            statements.Reverse();
        var mentions = tokens.Where(token => token.Kind == TokenKind.Word).CountBy(token => token.Text).ToDictionary();
        IEnumerable<Name> functions = isFunctionFile ? [] : statements.Select(FunctionDefinedBy).OfType<Name>();
        return new Script(statements, notes.Defined, mentions.Keys.ToHashSet())
        {
            Uncalled = [.. functions.Where(function => mentions.GetValueOrDefault(function.Text) == 1)],
            HasBigOperator = notes.HasBigOperator,
            HasSignedPower = notes.HasSignedPower,
        };
    }

    /// <summary>Passes over the "minimise" before an objective.</summary>
    private static void SkipGoal(TokenCursor cursor, UserNames names)
    {
        Token first = cursor.Next;
        if (first.Kind != TokenKind.Word || names.HasExactly(first.Text) || cursor.Ahead(1).Is("="))
            return;
        string word = first.Text.ToLowerInvariant();
        bool isShort = cursor.Ahead(1).IsName && cursor.Ahead(2).Text is "(" or "=";
        if (word is "maximize" or "maximise" || (word is "max" or "max_x" && isShort))
            throw new FormulaException(first.At, "leave this word out, and give the task maximize = true");
        if (word is "minimize" or "minimise" || (word is "min" or "min_x" && isShort))
        {
            cursor.Skip();
            cursor.Take(":");
        }
    }

    private static Name? FunctionDefinedBy(Node statement) => statement switch
    {
        Assignment { Target: Name name, Value: Lambda } => name,
        Assignment { Target: Call call } when call.Arguments.All(argument => argument is Name) => call.Function,
        _ => null,
    };
}
