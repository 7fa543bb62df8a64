namespace SaMTPSO.Testing;

/// <summary>Files that tests find relative to the checkout.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>The official benchmark files, which cannot ship with the project. Skips the test where they are absent.</summary>
    public static string OfficialData => Shared("benchmarks");

    /// <summary>NIST's certified fits. Skips the test where they are absent.</summary>
    public static string NistData => Shared("nist");

    private static string Shared(string name)
    {
        ExternalAttribute.Require($"../shared/{name}");
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", name));
        Assert.SkipUnless(Directory.Exists(folder), $"Needs the official data in ../shared/{name}.");
        return folder;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SaMTPSO.Sim.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
