using static System.FormattableString;

namespace SaMTPSO.IO.Matrices;

/// <summary>Numbers read from a file, row after row.</summary>
internal sealed record Matrix(int Rows, int Columns, double[] Values)
{
    /// <summary>The most numbers that one file may hold: two rotations of the largest size.</summary>
    public const int NumberLimit = 8_000_000;

    /// <summary>For a text file, the line that each row was on.</summary>
    public IReadOnlyList<int> Lines { get; init; } = [];

    /// <summary>Whether words stood above the numbers, in a header, a title or a comment.</summary>
    public bool HasHeading { get; init; }

    /// <summary>Whether the first row is the text 0,1,2 and so on.</summary>
    public bool MayBeginWithPandasHeader { get; init; }

    public ReadOnlySpan<double> Row(int row) => Values.AsSpan(row * Columns, Columns);

    /// <summary>Where a row was in its file, for a message.</summary>
    public string PlaceOf(int row) => Lines.Count > 0 ? Invariant($"line {Lines[row]}") : Invariant($"row {row + 1}");

    /// <summary>A row or a column will do.</summary>
    public double[] AsVector(int length, string what) => Values.Length == length && (Rows == 1 || Columns == 1)
        ? Require.Finite(Values, $"Each number in {what}")
        : throw new InvalidInputException(Invariant($"{what} is {Rows} × {Columns}, but must be one row or column of {length} numbers."));

    public double[] AsSquare(int size, string what) => Rows == size && Columns == size
        ? Require.Finite(Values, $"Each number in {what}")
        : throw new InvalidInputException(Invariant($"{what} is {Rows} × {Columns}, but must be {size} × {size}."));
}
