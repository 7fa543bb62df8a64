namespace SaMTPSO.Experiments.Plans;

/// <summary>Share <paramref name="Number"/> (from 1) of <paramref name="Count"/>: every Count-th run of the whole plan, finished or not.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text)
    {
        if (text.Split('/') is not [string number, string count])
            throw new InvalidInputException($"--shard needs I/N such as 2/8, not '{text}'.");
        int shards = Require.InRange(new Typed(count, "The number of shards").Int32(), 1, Plan.JobLimit, "The number of shards");
        return new Shard(Require.InRange(new Typed(number, "The shard").Int32(), 1, shards, "The shard"), shards);
    }

    public bool Has(int job) => job % Count == Number - 1;
}
