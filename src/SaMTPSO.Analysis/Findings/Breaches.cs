namespace SaMTPSO.Analysis.Findings;

/// <summary>Puts the constraints that a point does not meet into words.</summary>
internal static class Breaches
{
    private const int MostListed = 5;

    /// <summary>The worst first, as in "'x &lt;= 1' by 0.5, 'y &lt;= 1' by 0.2".</summary>
    public static string List(IReadOnlyList<ViolatedConstraint> violated)
    {
        IEnumerable<string> worst = violated.OrderByDescending(broken => broken.Amount).Take(MostListed).Select(Describe);
        string more = violated.Count > MostListed ? Invariant($", and {violated.Count - MostListed:N0} more") : "";
        return string.Join(", ", worst) + more;
    }

    private static string Describe(ViolatedConstraint broken) => double.IsFinite(broken.Amount)
        ? $"'{broken.Name}' by {Digits.Amount(broken.Amount)}"
        : $"'{broken.Name}', which has no finite value there";
}
