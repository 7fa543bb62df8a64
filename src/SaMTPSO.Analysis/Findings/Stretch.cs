namespace SaMTPSO.Analysis.Findings;

/// <summary>The rows of a run's vitals from <paramref name="First"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Stretch(int First, int End)
{
    public int Count => End - First;

    public IEnumerable<int> Rows => Enumerable.Range(First, Count);

    /// <summary>
    /// The part of it with the largest sum of <paramref name="excess"/>, which is empty if no row's is positive. Unlike an
    /// unbroken run of rows, it is not cut in two by one row that falls short.
    /// </summary>
    public Stretch Strongest(Func<int, double> excess)
    {
        (Stretch best, double most) = (new Stretch(First, First), 0);
        (int start, double sum) = (First, 0);
        foreach (int row in Rows)
        {
            sum += excess(row);
            if (sum <= 0)
                (start, sum) = (row + 1, 0);
            else if (sum > most)
                (best, most) = (new Stretch(start, row + 1), sum);
        }

        return best;
    }

    /// <summary>The unbroken end of it in which something holds.</summary>
    public Stretch EndWhere(Func<int, bool> holds)
    {
        int first = End;
        while (first > First && holds(first - 1))
            first--;
        return this with { First = first };
    }

    public double Median(Func<int, double> value) => Rows.Select(value).Order().ElementAt(Count / 2);
}
