using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SaMTPSO.Stress.Spans;

/// <summary>A delegate by the names of its parts, for a child process that loads the same assemblies.</summary>
/// <param name="Type">The delegate's own.</param>
/// <param name="Owner">The type that declares its method.</param>
/// <param name="Token">The method's, in that type.</param>
/// <param name="TypeArguments">Those of a generic method.</param>
/// <param name="Captured">Each field of its target, as JSON; null for a static method.</param>
internal sealed record PackedDelegate(string Type, string Owner, int Token, string[] TypeArguments, Dictionary<string, string>? Captured)
{
    public const string NeedsReflection = "The kernel is found again in a child process, by reflection.";

    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public static PackedDelegate Pack(Delegate function)
    {
        MethodInfo method = function.Method;
        if (!function.HasSingleTarget || method.DeclaringType is not { Assembly.IsDynamic: false } owner || (method.IsStatic && function.Target is not null))
            throw new InvalidInputException("A kernel and its reference run in a child process, so each must be one ordinary method or lambda.");

        Dictionary<string, string>? captured = function.Target is { } target
            ? FieldsOf(owner).ToDictionary(field => field.Name, field => JsonSerializer.Serialize(Copyable(field, target), field.FieldType, Options()))
            : null;
        string[] typeArguments = [.. method.GetGenericArguments().Select(type => type.AssemblyQualifiedName!)];
        return new(function.GetType().AssemblyQualifiedName!, owner.AssemblyQualifiedName!, method.MetadataToken, typeArguments, captured);
    }

    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public Delegate Unpack()
    {
        Type owner = Find(Owner);
        MethodInfo method = owner.GetMethods(Fields | BindingFlags.Static | BindingFlags.DeclaredOnly).Single(method => method.MetadataToken == Token);
        method = TypeArguments.Length > 0 ? method.MakeGenericMethod([.. TypeArguments.Select(Find)]) : method;
        object? target = Captured is null ? null : RuntimeHelpers.GetUninitializedObject(owner);
        foreach (FieldInfo field in target is null ? [] : FieldsOf(owner))
            field.SetValue(target, JsonSerializer.Deserialize(Captured![field.Name], field.FieldType, Options()));
        return method.CreateDelegate(Find(Type), target);

        static Type Find(string name) => System.Type.GetType(name, throwOnError: true)!;
    }

    /// <summary>Without the fields in which the compiler caches lambdas.</summary>
    [RequiresUnreferencedCode(NeedsReflection)]
    private static IEnumerable<FieldInfo> FieldsOf(Type? owner) => owner is null
        ? []
        : owner.GetFields(Fields | BindingFlags.DeclaredOnly).Where(field => !field.Name.StartsWith("<>9", StringComparison.Ordinal)).Concat(FieldsOf(owner.BaseType));

    private static object? Copyable(FieldInfo field, object target)
    {
        Type type = field.FieldType.IsSZArray ? field.FieldType.GetElementType()! : field.FieldType;
        return (type.IsPrimitive && type != typeof(nint) && type != typeof(nuint)) || type.IsEnum || type == typeof(string)
            ? field.GetValue(target)
            : throw new InvalidInputException(
                $"A kernel and its reference run in a child process, which cannot be sent '{field.Name}' ({field.FieldType.Name}); " +
                "make them static, or capture only numbers, strings and arrays of them.");
    }

    private static JsonSerializerOptions Options() => new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
}
