using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Plans;

/// <summary>One of a plan's algorithms, with one value of each factor that the plan gives.</summary>
/// <param name="Algorithm">The algorithm.</param>
/// <param name="Seed">Of the first run.</param>
/// <param name="Values">By the factors' keys, as text.</param>
internal sealed record Combination(AlgorithmDefinition Algorithm, long Seed, IReadOnlyDictionary<string, string> Values)
{
    public Settings Settings { get; } = Factor.InOrder(Values.Keys).Aggregate(
        new Settings { Definition = Algorithm, Seed = Seed }, (settings, factor) => factor.Apply(settings, Values[factor.Key]));

    /// <summary>Whether a factor can change a run's result.</summary>
    public bool Heeds(string key) => Factor.Of(key).CanChange(Settings);

    /// <summary>The algorithm's name and the values of some factors, as in "samtpso-s1 lp=2".</summary>
    public string Label(IEnumerable<string> keys) => string.Join(' ', [
        Algorithm.Name,
        .. from factor in Factor.InOrder(keys.ToHashSet())
           let value = factor.ValueIn(Settings)
           where value is not null
           select $"{factor.Name}={value}",
    ]);

    /// <summary>The same, with some factors left to their defaults.</summary>
    public Combination Without(IEnumerable<string> keys) => new(Algorithm, Seed, Values.ExceptBy(keys, value => value.Key).ToDictionary());

    /// <summary>Whether every setting is the other's, even those that the algorithm ignores.</summary>
    public bool IsSpeltLike(Combination other) => !Difference.Between(Settings, other.Settings).Any();

    /// <summary>
    /// The first factor that makes a run of the same algorithm differ from this one's on any of the problems; null if
    /// none does. Spelling out a default is no difference.
    /// </summary>
    public Difference? DifferenceTo(Combination other, IEnumerable<Problem> problems) => (
        from problem in problems
        let ours = Settings.Resolve(problem).ToSettings()
        let theirs = other.Settings.Resolve(problem).ToSettings()
        from difference in Difference.Between(ours, theirs)
        where difference.Factor.CanChange(ours) || difference.Factor.CanChange(theirs)
        select difference).FirstOrDefault();
}

/// <summary>Two values of one factor. A null is unset.</summary>
internal sealed record Difference(Factor Factor, string? Stored, string? Wanted)
{
    public static IEnumerable<Difference> Between(Settings stored, Settings wanted) => Factor.Deciding(stored.Definition)
        .Select(factor => new Difference(factor, factor.ValueIn(stored), factor.ValueIn(wanted)))
        .Where(difference => difference.Stored != difference.Wanted);

    public override string ToString() => $"{Factor.Name} = {Stored ?? "unset"}, not {Wanted ?? "unset"}";
}
