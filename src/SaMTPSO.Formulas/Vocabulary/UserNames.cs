using System.Text.RegularExpressions;
using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Vocabulary;

/// <summary>The user's names, under each spelling that finds them.</summary>
internal sealed class UserNames
{
    private const int NamesListed = 30;

    private readonly Dictionary<string, Operand[]> _exact = [];
    private readonly HashSet<string> _repeated = [];

    /// <summary>From the closest spelling to the loosest.</summary>
    private readonly ILookup<string, string>[] _spellings;

    public UserNames(FormulaScope scope)
    {
        Scope = scope;
        for (int d = 0; d < scope.Parameters.Count; d++)
            Add(scope.Parameters[d], ProgramBuilder.Input(d));
        foreach ((string name, double value) in scope.Constants)
            Add(name, value);
        for (int j = 0; j < scope.Extras.Count; j++)
            Add(scope.Extras[j], ProgramBuilder.Input(scope.FirstExtraRow + j));
        int firstRow = scope.FirstExtraRow + scope.Extras.Count, length = scope.VectorLength;
        foreach ((int j, string name) in scope.Vectors.Index())
            Add(name, [.. Enumerable.Range(firstRow + (j * length), length).Select(ProgramBuilder.Input)]);

        string[] headers = [.. scope.Extras.Distinct().Where(name => !IsWord(name))];
        _spellings =
        [
            _exact.Keys.ToLookup(name => name),
            headers.ToLookup(name => Joined(Unit.Replace(name, ""))),
            _exact.Keys.ToLookup(name => name.ToLowerInvariant()),
            _exact.Keys.ToLookup(name => Joined(Lexer.Plain(name)).ToLowerInvariant()),
            headers.ToLookup(name => Joined(Unit.Replace(name, "")).ToLowerInvariant()),
            headers.ToLookup(name => Joined(name).Split('_')[0].ToLowerInvariant()),
        ];
    }

    public FormulaScope Scope { get; }

    /// <summary>As they can be typed.</summary>
    public IEnumerable<string> Names => _exact.Keys.Select(Typed);

    public static bool IsWord(string name) => Word.IsMatch(name);

    /// <summary>The end of the message for a name that is none of those known.</summary>
    public static string Advice(string word, IReadOnlyList<string> known)
    {
        // Any letter is one slip away from any other.
        if (word.Length > 1 && Spelling.Advice(word, known) is [.., '?'] guess)
            return guess;
        return $"use one of {string.Join(", ", known.Take(NamesListed))}{(known.Count > NamesListed ? ", …" : "")}";
    }

    public bool Has(Name name) => !name.IsBuiltIn && Matches(name).Length > 0;

    public bool HasExactly(string name) => _exact.ContainsKey(name);

    /// <summary>The user's spelling of a name, or null. One that could be several is refused.</summary>
    public string? Find(Name name) => Matches(name) switch
    {
        [] => null,
        [var only] when _repeated.Contains(only) => throw new FormulaException(
            name.At, $"'{only}' names more than one parameter, constant or column; rename one"),
        [var only] => only,
        var several => throw new FormulaException(
            name.At, $"'{name.Text}' could be {OneOf(several)}; write the one that you mean"),
    };

    /// <summary>The one number that a name stands for, or each number of a vector.</summary>
    public IReadOnlyList<Operand> ValuesOf(string spelling) => _exact[spelling];

    private static string Typed(string name) => IsWord(name) ? name : $"`{name}`";

    private static string OneOf(string[] names) => string.Join(" or ", names.Take(4).Select(Typed));

    private static string Joined(string name) => Gaps.Replace(name, "_").Trim('_');

    private void Add(string name, params Operand[] values)
    {
        if (!_exact.TryAdd(name, values))
            _repeated.Add(name);
    }

    private string[] Matches(Name name)
    {
        if (_exact.Count == 0)
            return [];
        for (int i = 0; i < _spellings.Length; i++)
        {
            string key = i < 2 ? name.Text : name.Lower;
            if (_spellings[i].Contains(key))
                return [.. _spellings[i][key]];
        }

        // Print's k₁ and V_{max} for k1 and Vmax, and \alpha for α.
        string other = Latex.OtherSpelling(name.Text) ?? name.Lower.Replace("_", "", StringComparison.Ordinal);
        return [.. _spellings[2][other]];
    }

    private static Regex Word { get; } = new(@"\A\p{L}[\p{L}\p{Nd}_]*[₀-₉]*\z");

    private static Regex Gaps { get; } = new(@"[^\p{L}\p{Nd}]+");

    /// <summary>The end of "time (s)", "time [s]" or "time / s".</summary>
    private static Regex Unit { get; } = new(@"(?<=.)[(\[/].*");
}
