using System.Diagnostics.CodeAnalysis;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Rules.Custom;

/// <summary>Makes the <see cref="IVelocityNode"/> of a program. Only a value that is used twice is kept in its slot.</summary>
[RequiresDynamicCode("It makes new types.")]
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = NeverConstructed)]
[UnconditionalSuppressMessage("Trimming", "IL2076", Justification = NeverConstructed)]
internal static class NodeBuilder
{
    /// <summary>Why the trimmer need not keep the constructors that a struct constraint asks for.</summary>
    public const string NeverConstructed = "Every type argument is a struct that is named in the source, and none is constructed.";

    /// <summary>The JIT inlines only about twenty calls deep, so a deeper formula is cut into pieces.</summary>
    private const int Deepest = 8;

    /// <summary>In the order of <see cref="MoveInput"/>.</summary>
    private static readonly Type[] Inputs =
    [
        typeof(ReadX), typeof(ReadV), typeof(ReadPBest), typeof(ReadGBest), typeof(ReadLBest), typeof(ReadSource),
        typeof(ReadOwn), typeof(ReadR1), typeof(ReadR2), typeof(ReadR3),
    ];

    public static Type NodeOf(VaryingProgram program)
    {
        Dictionary<Place, int> uses = new(program.Steps.SelectMany(step => step.Operands).Append(program.Result).CountBy(place => place));
        Dictionary<int, (Type Node, int Depth)> bySlot = Inputs.Index().ToDictionary(input => input.Index, input => (input.Item, 0));
        List<Type> kept = [];
        foreach (VaryingStep step in program.Steps)
        {
            (Type Node, int Depth)[] operands = [.. step.Operands.Select(Read)];
            Type node = NodeOf(step.Operation, [.. operands.Select(operand => operand.Node)]);
            int depth = 1 + operands.Max(operand => operand.Depth);
            if (depth == Deepest || uses.GetValueOrDefault(new Place(step.Slot, IsSteady: false)) > 1)
            {
                kept.Add(typeof(Keep<,>).MakeGenericType(TypeOf(step.Slot), node));
                (node, depth) = (typeof(ReadSlot<>).MakeGenericType(TypeOf(step.Slot)), 0);
            }

            bySlot[step.Slot] = (node, depth);
        }

        return InTurn([.. kept, Read(program.Result).Node]);

        (Type Node, int Depth) Read(Place place) =>
            place.IsSteady ? (typeof(ReadSteady<>).MakeGenericType(TypeOf(place.Index)), 0) : bySlot[place.Index];
    }

    private static Type NodeOf(Operation operation, Type[] operands) => operation == Operation.Select
        ? typeof(Choose<,,>).MakeGenericType(operands)
        : typeof(Apply<,,>).MakeGenericType(OperatorOf(operation), operands[0], operands.ElementAtOrDefault(1) ?? typeof(ReadX));

    private static Type OperatorOf(Operation operation) => operation switch
    {
        Operation.Add => typeof(Adding),
        Operation.Subtract => typeof(Subtracting),
        Operation.Multiply => typeof(Multiplying),
        Operation.Divide => typeof(Dividing),
        Operation.Less => typeof(TestingLess),
        Operation.Equal => typeof(TestingEqual),
        Operation.Abs => typeof(TakingAbs),
        Operation.Sqrt => typeof(TakingRoot),
        Operation.Round => typeof(Rounding),
        Operation.Exp => typeof(TakingExp),
        Operation.Log => typeof(TakingLog),
        Operation.Sin => typeof(TakingSine),
        Operation.Cos => typeof(TakingCosine),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    /// <summary>By halves, which nests least.</summary>
    private static Type InTurn(Type[] nodes) => nodes is [var only]
        ? only
        : typeof(Then<,>).MakeGenericType(InTurn(nodes[..(nodes.Length / 2)]), InTurn(nodes[(nodes.Length / 2)..]));

    /// <summary>Its <see cref="IWholeNumber"/>.</summary>
    private static Type TypeOf(int number) =>
        number == 0 ? typeof(Zero) : (number % 2 == 0 ? typeof(Even<>) : typeof(Odd<>)).MakeGenericType(TypeOf(number / 2));
}
