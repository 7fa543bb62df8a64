using System.Globalization;

namespace SaMTPSO;

/// <summary>MUTANT=n switches on one of the faults that faults.patch plants.</summary>
internal static class Mutant
{
    public static readonly int Id = int.Parse(Environment.GetEnvironmentVariable("MUTANT") ?? "0", CultureInfo.InvariantCulture);

#pragma warning disable CA2255 // Id must be known before any kernel is compiled, so that the JIT drops the other faults.
    [ModuleInitializer]
    internal static void Initialise() => RuntimeHelpers.RunClassConstructor(typeof(Mutant).TypeHandle);
#pragma warning restore CA2255
}
