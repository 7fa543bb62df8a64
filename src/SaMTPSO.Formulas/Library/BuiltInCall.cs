using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>A call of a built-in function, with its arguments worked out.</summary>
/// <param name="Function">Our name for it.</param>
/// <param name="Name">The name as the text has it.</param>
/// <param name="Values">The arguments that have no names.</param>
/// <param name="TakeOption">Works out a named argument, or gives null. One that nothing takes is a mistake.</param>
internal sealed record BuiltInCall(string Function, Name Name, Value[] Values, Func<string, Value?> TakeOption)
{
    public int At => Name.At;

    /// <summary>Whether it is the language's own function, and not the array library's of the same name.</summary>
    public bool IsBareIn(Dialect dialect) => dialect.PrefixPicksArrayFunctions && !Name.IsBuiltIn;

    /// <summary>The operator that a call of min or max repeats. They differ in what they make of NaN.</summary>
    public string ExtremeIn(Dialect dialect) =>
        dialect.ExtremesSkipNan ? $"f{Function}"
        : IsBareIn(dialect) && Name.Lower == Function ? (Function == "min" ? Arithmetic.FirstMin : Arithmetic.FirstMax)
        : Function;
}

/// <summary>Calls a function of the text's own. An argument that is null takes its default.</summary>
internal delegate Value Invoker(Routine routine, Value?[] arguments, int at);
