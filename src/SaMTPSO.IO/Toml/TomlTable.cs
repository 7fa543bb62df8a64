using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using static System.FormattableString;

namespace SaMTPSO.IO.Toml;

/// <summary>
/// A table of a TOML file that a person wrote. Keys ignore letter case, and take _ for -,
/// except where they are the user's own names. A [dotted.section] belongs to the last table of its first name.
/// </summary>
internal sealed partial class TomlTable
{
    public const int SizeLimit = 1 << 20;
    public const int NestingLimit = 16;

    private readonly OrderedDictionary<string, TomlValue> _entries = new(StringComparer.Ordinal);

    private readonly bool _holdsNames;

    private TomlTable(string file, string place, bool holdsNames = false)
    {
        File = file;
        Place = place;
        _holdsNames = holdsNames;
    }

    public string File { get; }

    /// <summary>The file, and for a section its line.</summary>
    public string Place { get; }

    public IEnumerable<TomlValue> Values => _entries.Values;

    public TomlValue? this[string key] => _entries.GetValueOrDefault(key);

    public static TomlTable Read(string path) => Parse(UserFile.ReadText(path, SizeLimit), path);

    public static TomlTable Parse(string text, string file)
    {
        DocumentSyntax document = ParseSyntax(text.ReplaceLineEndings("\n"), file);
        var root = new TomlTable(file, file);
        root.AddAll(document.KeyValues);
        foreach (TableSyntaxBase section in document.Tables)
        {
            string[] path = PartsOf(section.Name!);
            TomlTable parent = path[..^1].Aggregate(root, (table, part) =>
                table[table.KeyOf(part)] is { Items: [.., var last] } ? last.Table : table.AddSection(part, root.PlaceOf(section)));
            parent.AddSection(path[^1], root.PlaceOf(section)).AddAll(section.Items);
        }

        return root;
    }

    public TomlValue Required(string key, string example) => this[key] ?? throw Error($"'{key}' is missing; add a line such as {key} = {example}");

    /// <summary>The tables under a key, in order.</summary>
    public IReadOnlyList<TomlTable> Sections(string key) => [.. this[key]?.Items.Select(item => item.Table) ?? []];

    /// <summary>A key that means nothing is a mistake, never ignored.</summary>
    public void AllowOnly(params IReadOnlyCollection<string> keys)
    {
        if (Values.FirstOrDefault(value => !keys.Contains(value.Key)) is { } unknown)
            throw unknown.Error($"unknown key '{unknown.Key}'; {Spelling.Advice(unknown.Key, keys)}");
    }

    /// <summary>Refuses a lesson or a replay that was given as another kind of file. Each kind counts its own formats, so this comes first.</summary>
    public void RefuseViewersFile(string wanted)
    {
        string kind = this["step"] is not null ? "lesson" : this["position"] is not null ? "replay" : wanted;
        if (kind != wanted)
            throw Error($"this is a {kind}, not a {wanted}; open it with samtpso view --{kind} FILE.");
    }

    /// <summary>A file with no format line has format 1.</summary>
    public void RequireFormat(int newest)
    {
        if (this["format"] is { } format && format.Integer(1, int.MaxValue) > newest)
            throw format.Error(Invariant($"this file has format {format.Text}, but this release reads up to format {newest}; update samtpso."));
    }

    /// <summary>Adds this table's place to any complaint from the work.</summary>
    public TResult Blame<TResult>(Func<TResult> work) => TomlValue.Blame(Place, work);

    public InvalidInputException Error(string message) => new($"{Place}: {message}");

    private static DocumentSyntax ParseSyntax(string text, string file)
    {
        var options = new TomlSerializerOptions { MaxDepth = NestingLimit };
        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text, options, file);
            if (document.HasErrors)
                document = SyntaxParser.Parse(text = Slips().Replace(text, Mend), options, file);
            return document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw Invalid(error.Span.Start.Line, error.Message)
                : document;
        }
        catch (TomlException error) when (error.Message.Contains("MaxDepth", StringComparison.Ordinal))
        {
            throw new InvalidInputException(Invariant($"{file}, line {error.Line ?? 1}: lists and tables nest at most {NestingLimit} deep; remove some brackets."), error);
        }
        catch (TomlException error)
        {
            throw Invalid((error.Line ?? 1) - 1, error.Diagnostics.FirstOrDefault()?.Message ?? error.Message);
        }

        InvalidInputException Invalid(int line, string cause)
        {
            // A backslash before the closing quote leaves the string open, which the parser notices on the next line.
            string[] lines = text.Split('\n');
            if (Backslashes.LeaveAStringOpenIn(lines.ElementAtOrDefault(line - 1) ?? ""))
                line--;
            string advice = Backslashes.AreQuotedIn(lines.ElementAtOrDefault(line) ?? "")
                ? $": {Backslashes.Advice}."
                : OpenBounds.AreWrittenIn(lines.ElementAtOrDefault(line) ?? "") ? $": {OpenBounds.Advice}"
                : $" ({cause.ReplaceLineEndings(" ").TrimEnd('.')}). Write key = value, with text in \"quotes\" and decimals with a point.";
            return new InvalidInputException(Invariant($"{file}, line {line + 1}: this is not valid TOML{advice}"));
        }
    }

    /// <summary>What word processors and other languages leave in a file, outside its strings and comments.</summary>
    [GeneratedRegex("""(?<keep>"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*)|[“”„][^“”\n]*[“”]|[\u2212\u2013\u00A0]|\b(?i:true|false)\b""", RegexOptions.NonBacktracking)]
    private static partial Regex Slips();

    private static string Mend(Match slip) => slip.Groups["keep"].Success ? slip.Value : slip.Value[0] switch
    {
        '\u2212' or '\u2013' => "-",
        '\u00A0' => " ",
        '“' or '”' or '„' => $"\"{slip.Value[1..^1]}\"",
        _ => slip.Value.ToLowerInvariant(),
    };

    private static string[] PartsOf(KeySyntax key) =>
        [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!)];

    private string KeyOf(string written) => _holdsNames ? written.Trim() : written.Trim().ToLowerInvariant().Replace('_', '-');

    private bool HoldsNames(string key) => !_holdsNames && key is ("parameters" or "constants" or "set");

    private TomlTable AddSection(string written, string place)
    {
        string key = KeyOf(written);
        var table = new TomlTable(File, place, HoldsNames(key));
        _entries.TryAdd(key, new TomlValue(place, key, new List<TomlValue>()));
        var value = new TomlValue(place, key, table);
        (_entries[key].Content as List<TomlValue> ?? throw value.Error($"'{key}' is given twice; remove one.")).Add(value);
        return table;
    }

    private string PlaceOf(SyntaxNode node) => Invariant($"{File}, line {node.Span.Start.Line + 1}");

    private void AddAll(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            TomlValue value = Convert(pair.Value!, KeyOf(string.Join('.', PartsOf(pair.Key!))));
            if (!_entries.TryAdd(value.Key, value))
                throw value.Error($"'{value.Key}' is given twice; remove one.");
        }
    }

    private TomlValue Convert(ValueSyntax syntax, string key) => new(PlaceOf(syntax), key, syntax switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax integer => integer.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax array => array.Items.Select(item => Convert(item.Value!, key)).ToList(),
        InlineTableSyntax inline => Inline(inline, key),
        _ => syntax.ToString().Trim(),
    });

    private TomlTable Inline(InlineTableSyntax syntax, string key)
    {
        var table = new TomlTable(File, PlaceOf(syntax), HoldsNames(key));
        table.AddAll(syntax.Items.Select(item => item.KeyValue!));
        return table;
    }
}
