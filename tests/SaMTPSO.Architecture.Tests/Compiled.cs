using Mono.Cecil;

namespace SaMTPSO.Architecture.Tests;

/// <summary>One type's use of another, or of one of its members. Nested and generated types count as their outermost.</summary>
internal sealed record Use(string Assembly, string From, string To, string? Member)
{
    public const string Pointer = "a pointer";

    public bool IsFrom(params string[] places) => places.Any(place => Within(From, place));

    public bool IsOf(params string[] places) => places.Any(place => Within(To, place));

    public override string ToString() => $"{From} uses {To}{(Member is null ? "" : $".{Member}")}";

    /// <summary>A place is a namespace or a type.</summary>
    private static bool Within(string type, string place) => type == place || type.StartsWith($"{place}.", StringComparison.Ordinal);
}

/// <summary>What the product's assemblies really refer to, read from their IL so that lambdas and inferred types count too.</summary>
internal static class Compiled
{
    public static IReadOnlyList<Use> Uses { get; } = [.. Read().Distinct()];

    /// <summary>Fails on a name that matches nothing, so that a rename cannot leave a rule checking nothing.</summary>
    public static string[] Places(params string[] names)
    {
        Assert.All(names, name => Assert.Contains(Uses, use => use.IsOf(name) || use.IsFrom(name)));
        return names;
    }

    public static void Forbid(Func<Use, bool> wrong) =>
        Assert.Equal("", string.Join('\n', Uses.Where(wrong).Select(use => use.ToString())));

    private static IEnumerable<Use> Read()
    {
        foreach (string project in Directory.GetDirectories(Path.Combine(Checkout.Root, "src")).Select(Path.GetFileName)!)
        {
            string file = project == "SaMTPSO.Cli" ? "samtpso" : project!;
            using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{file}.dll"));
            foreach (TypeDefinition type in module.GetTypes())
            {
                foreach ((TypeReference? used, string? member) in ReferencesOf(type))
                {
                    foreach (string part in PartsOf(used))
                        yield return new Use(project!, NameOf(type), part, part == NameOf(used!) ? member : null);
                }
            }
        }
    }

    private static IEnumerable<(TypeReference? Type, string? Member)> ReferencesOf(TypeDefinition type)
    {
        List<TypeReference?> types = [type.BaseType, .. type.Interfaces.Select(it => it.InterfaceType)];
        types.AddRange(type.Fields.Select(field => field.FieldType));
        foreach (MethodDefinition method in type.Methods)
        {
            types.AddRange(SignatureOf(method));
            types.AddRange(method.Body?.Variables.Select(variable => variable.VariableType) ?? []);
            foreach (object? operand in method.Body?.Instructions.Select(instruction => instruction.Operand) ?? [])
            {
                types.Add(operand as TypeReference ?? (operand as FieldReference)?.FieldType);
                types.AddRange((operand as GenericInstanceMethod)?.GenericArguments ?? []);
                types.AddRange(operand is MethodReference called && IsOurs(called) ? SignatureOf(called) : []);
                if (operand is MemberReference member and not TypeReference)
                    yield return (member.DeclaringType, member.Name);
            }
        }

        foreach (TypeReference? used in types)
            yield return (used, null);
    }

    /// <summary>The runtime's own signatures do not count: a safe stackalloc calls a constructor that takes a pointer.</summary>
    private static bool IsOurs(MethodReference method) => NameOf(method.DeclaringType).StartsWith("SaMTPSO", StringComparison.Ordinal);

    private static IEnumerable<TypeReference> SignatureOf(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<string> PartsOf(TypeReference? type) => type switch
    {
        null or GenericParameter => [],
        PointerType => [Use.Pointer],
        GenericInstanceType generic => [NameOf(generic), .. generic.GenericArguments.SelectMany(PartsOf)],
        TypeSpecification wrapper => PartsOf(wrapper.ElementType),
        _ => [NameOf(type)],
    };

    private static string NameOf(TypeReference type)
    {
        type = type.GetElementType();
        return type.DeclaringType is { } outer ? NameOf(outer) : $"{type.Namespace}.{type.Name.Split('`')[0]}";
    }
}
