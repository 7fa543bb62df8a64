using Xunit.v3;

namespace SaMTPSO.Testing;

/// <summary>
/// A test that takes over a second or so. It is in the slow set, which <c>dotnet test</c> leaves out unless it is
/// given <c>-p:Tests=all</c>, <c>-p:Tests=slow</c> or a filter.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Category", "Slow")];
}
