using System.Globalization;
using static System.FormattableString;

namespace SaMTPSO.IO.Toml;

/// <summary>A value in a TOML file that knows where it stands, so that every complaint about it names the file and line.</summary>
/// <param name="Place">"FILE, line N".</param>
/// <param name="Key">The key it belongs to.</param>
/// <param name="Content">A string, long, double, bool, list of values or table.</param>
internal sealed record TomlValue(string Place, string Key, object Content)
{
    /// <summary>A single value as text, whether or not it was quoted.</summary>
    public string Text => Content switch
    {
        string text => text,
        bool flag => flag ? "true" : "false",
        long or double => Invariant($"{Content}"),
        _ => throw Error($"{Key} must be a single value, not a list or a table."),
    };

    /// <summary>A list's items. A single value is a list of one.</summary>
    public IReadOnlyList<TomlValue> Items => Content as List<TomlValue> ?? [this];

    public bool IsList => Content is List<TomlValue>;

    /// <summary>Quoted or not.</summary>
    public bool IsNumber => Content is long or double || (Content is string text && double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    public TomlTable Table => Content as TomlTable ?? throw Error($"{Key} must be a table; begin it with [[{Key}]] on a line of its own.");

    public double Number() => Read(text => new Typed(text, Key).Number());

    public int Integer(int lowest, int highest) => Read(text => Require.InRange(new Typed(text, Key).Int32(), lowest, highest, Key));

    public bool Boolean() => Read(text => new Typed(text, Key).Boolean());

    /// <summary>Converts the text, and adds the place to any complaint.</summary>
    public TResult Read<TResult>(Func<string, TResult> convert)
    {
        string text = Text;
        return Blame(() => convert(text));
    }

    /// <summary>Adds this value's place to any complaint from the work.</summary>
    public TResult Blame<TResult>(Func<TResult> work) => Blame(Place, work);

    public static TResult Blame<TResult>(string place, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{place}: {error.Message}", error);
        }
    }

    public InvalidInputException Error(string message) => new($"{Place}: {message}");
}
