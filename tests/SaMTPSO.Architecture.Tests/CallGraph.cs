using Mono.Cecil;

namespace SaMTPSO.Architecture.Tests;

/// <summary>Follows an assembly's calls through the product's other assemblies, method by method.</summary>
internal static class CallGraph
{
    /// <summary>
    /// The chains of calls that end in a method that is wrong. Making an object counts as calling its virtual methods.
    /// Those of an object that the assembly is handed are not followed, since they are its host's choice.
    /// </summary>
    public static List<string> ChainsTo(Func<MethodReference, bool> wrong, string from)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        ModuleDefinition start = resolver.Resolve(new AssemblyNameReference(from, null)).MainModule;
        Dictionary<MethodDefinition, string> chains = start.GetTypes()
            .SelectMany(type => type.Methods)
            .ToDictionary(method => method, Name);
        var unread = new Queue<MethodDefinition>(chains.Keys);
        List<string> found = [];
        while (unread.TryDequeue(out MethodDefinition? caller))
        {
            foreach (MethodReference called in CalledBy(caller))
            {
                if (wrong(called))
                    found.Add($"{chains[caller]} → {Name(called)}");
                foreach (MethodDefinition reached in IsOurs(called) ? SetOffBy(called.Resolve()) : [])
                {
                    if (chains.TryAdd(reached, $"{chains[caller]} → {Name(reached)}"))
                        unread.Enqueue(reached);
                }
            }
        }

        return found;
    }

    public static bool IsOurs(MethodReference method) =>
        method.DeclaringType is not ArrayType
        && method.DeclaringType.FullName.StartsWith("SaMTPSO", StringComparison.Ordinal);

    private static IEnumerable<MethodReference> CalledBy(MethodDefinition method) =>
        method.Body?.Instructions.Select(instruction => instruction.Operand).OfType<MethodReference>() ?? [];

    private static IEnumerable<MethodDefinition> SetOffBy(MethodDefinition called) => called.DeclaringType.Methods
        .Where(other => other == called || other.Name == ".cctor" || (called.IsConstructor && other.IsVirtual));

    private static string Name(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";
}
