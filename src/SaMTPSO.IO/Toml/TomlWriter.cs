using System.Text;
using static System.FormattableString;

namespace SaMTPSO.IO.Toml;

/// <summary>Writes the flat TOML that <see cref="TomlTable"/> reads.</summary>
internal sealed class TomlWriter(string comment)
{
    private readonly StringBuilder _text = new($"# {comment}\n");

    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? Invariant($"\\u{(int)letter:X4}") : $"{letter}"))}\"";

    public static string List(IEnumerable<string> literals) => $"[{string.Join(", ", literals)}]";

    public void Line(string key, string literal) => _text.Append(key).Append(" = ").Append(literal).Append('\n');

    public void Line(string key, long value) => Line(key, Invariant($"{value}"));

    public void Section(string header) => _text.Append('\n').Append(header).Append('\n');

    public override string ToString() => _text.ToString();
}
