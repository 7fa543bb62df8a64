using System.Globalization;

namespace SaMTPSO.Rules.Custom;

/// <summary>A name that a rule reads, and its value at some moment.</summary>
/// <param name="Name">As a formula spells it.</param>
/// <param name="Values">One number, or one for each source.</param>
/// <param name="IsBySource">Whether there is one for each source.</param>
internal sealed record Reading(string Name, double[] Values, bool IsBySource = false)
{
    private const int ValuesShown = 5, StateShown = 8;

    /// <summary>A count in full, and any other number to four digits.</summary>
    public static string Number(double value) =>
        value.ToString(double.IsInteger(value) && Math.Abs(value) < 1e12 ? "0" : "g4", CultureInfo.InvariantCulture);

    /// <summary>Such as "stall = 3, successes = [0, 4]".</summary>
    public static string List(IEnumerable<Reading> readings) => string.Join(", ", readings);

    /// <summary>The first few numbers that rules in C# keep for a task.</summary>
    public static IReadOnlyList<Reading> OfState(TaskFacts task) =>
    [
        .. task.State[..Math.Min(StateShown, task.State.Length)].ToArray()
            .Select((value, i) => new Reading(FormattableString.Invariant($"State[{i}]"), [value])),
    ];

    /// <summary>The number that stands for this name in one source's weight.</summary>
    public Reading Of(int source) => IsBySource ? new(Name, [Values[source]]) : this;

    public override string ToString()
    {
        string numbers = string.Join(", ", Values.Take(ValuesShown).Select(Number));
        return IsBySource ? $"{Name} = [{numbers}{(Values.Length > ValuesShown ? ", …" : "")}]" : $"{Name} = {numbers}";
    }
}
