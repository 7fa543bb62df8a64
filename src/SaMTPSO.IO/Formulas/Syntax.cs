namespace SaMTPSO.IO.Formulas;

/// <summary>A piece of a formula. <paramref name="At"/> is where it starts in the text, from 0.</summary>
internal abstract record Node(int At);

internal sealed record Number(int At, double Value) : Node(At);

internal sealed record Name(int At, string Text) : Node(At);

/// <summary>x[index]</summary>
internal sealed record Coordinate(int At, Node Index) : Node(At);

/// <summary>A function, or an operator with one operand.</summary>
internal sealed record Call(int At, string Function, IReadOnlyList<Node> Arguments) : Node(At);

/// <summary>Operators of one precedence, applied from the left. A list, so that a long sum is not a deep tree.</summary>
internal sealed record Chain(Node First, IReadOnlyList<(string Operator, Node Operand)> Rest) : Node(First.At);

/// <summary>A mistake at a place in a formula.</summary>
internal sealed class FormulaException(int at, string message) : Exception(message)
{
    public int At => at;
}
