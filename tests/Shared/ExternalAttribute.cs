using Xunit.v3;

namespace SaMTPSO.Testing;

/// <summary>
/// A test that needs more than the SDK: a program, a font or the official data. It runs with the
/// <see cref="SlowAttribute">slow</see> ones, so that the quick set does not depend on what a machine has.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class ExternalAttribute : Attribute, ITraitAttribute
{
    private const string Trait = "Category", Value = "External";

    /// <summary>Fails the running test if it lacks the mark, even on a machine that has what it needs.</summary>
    public static void Require(string need)
    {
        bool isMarked = TestContext.Current.Test?.Traits.GetValueOrDefault(Trait)?.Contains(Value) == true;
        Assert.True(isMarked, $"This test needs {need}, so mark it [External].");
    }

    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new(Trait, Value)];
}
