using System.Globalization;
using System.Text;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// A line as a program prints a point: numbers with one kind of separator, perhaps in brackets. It needs no other line to
/// be understood.
/// </summary>
/// <param name="Numbers">They need not be finite.</param>
/// <param name="Separator">A comma, a semicolon, a tab or a space.</param>
internal sealed record PlainLine(double[] Numbers, char Separator)
{
    /// <summary>1,5 may be a single number.</summary>
    public bool MayHaveDecimalComma => Numbers.Length == 2 && Separator == ',';

    public static string TextOf(ReadOnlySpan<byte> line) => Encoding.UTF8.GetString(line).TrimStart('\uFEFF').Trim();

    /// <summary>Null for any other line.</summary>
    public static PlainLine? Parse(string text)
    {
        if (text is ['[', .., ']'] or ['(', .., ')'])
            text = text[1..^1];
        char separator = ",;\t".FirstOrDefault(text.Contains, ' ');
        string[] cells = separator is ',' or ';' ? text.Split(separator) : text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = new double[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            if (!double.TryParse(cells[i], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]))
            {
                if (cells[i].Trim().TrimStart('+', '-') is not ("inf" or "Inf"))
                    return null;
                numbers[i] = double.NaN;
            }
        }

        return numbers.Length == 0 ? null : new PlainLine(numbers, separator);
    }
}
