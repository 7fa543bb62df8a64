namespace SaMTPSO.Formulas.Syntax;

/// <summary>A piece of a formula. <paramref name="At"/> is where it starts in the text, from 0.</summary>
internal abstract record Node(int At);

/// <summary><paramref name="IsInteger"/> says that C would give it a whole type.</summary>
internal sealed record Number(int At, double Value, bool IsInteger = false) : Node(At);

/// <summary><paramref name="IsBuiltIn"/> says that the user's names do not hide it, as in np.e.</summary>
internal sealed record Name(int At, string Text, bool IsBuiltIn = false) : Node(At)
{
    public string Lower { get; } = Text.ToLowerInvariant();

    /// <summary>Whether it can only be a parameter, a constant or a column.</summary>
    public bool IsUsers { get; init; }

    /// <summary>Whether it stood after a value and a dot, as in x.copy().</summary>
    public bool IsMember { get; init; }

    /// <summary>The f of a target f or f(x), or null for any other.</summary>
    public static Name? Heading(Node target) => target as Name ?? (target as Call)?.Function;
}

/// <summary>target[indices]</summary>
internal sealed record Element(int At, Node Target, IReadOnlyList<Node> Indices) : Node(At);

/// <summary>
/// Values with colons between them: a slice or a range, as the dialect has it. An omitted one is null.
/// </summary>
internal sealed record Colons(int At, IReadOnlyList<Node?> Parts) : Node(At);

/// <summary>
/// name(arguments): a function, an operator with one operand, an index as in MATLAB, or a product as in print.
/// </summary>
internal sealed record Call(Name Function, IReadOnlyList<Node> Arguments) : Node(Function.At)
{
    public static Call Of(int at, string builtIn, params Node[] arguments) =>
        new(new Name(at, builtIn, IsBuiltIn: true), arguments);
}

/// <summary>An argument with a name, such as axis=0.</summary>
internal sealed record Option(int At, string Key, Node Value) : Node(At);

/// <summary>
/// Operators of one precedence, applied from the left. A list, so that a long sum is not a deep tree.
/// </summary>
internal sealed record Chain(Node First, IReadOnlyList<(string Operator, Node Operand)> Rest) : Node(First.At)
{
    /// <summary>For a sum: where it starts in the text, where each of its signs stands, and where the next thing starts.</summary>
    public IReadOnlyList<int> Marks { get; init; } = [];

    /// <summary>The first operand itself if there is no other.</summary>
    public static Node Of(Node first, IReadOnlyList<(string, Node)> rest) =>
        rest.Count == 0 ? first : new Chain(first, rest);
}

/// <summary>Each operand against the next.</summary>
internal sealed record Comparison(Node First, IReadOnlyList<(string Operator, Node Operand)> Rest) : Node(First.At);

/// <summary>A vector or a matrix written out. MATLAB's brackets join the vectors inside them.</summary>
internal sealed record Listing(int At, IReadOnlyList<Node> Items, bool Joins = false) : Node(At);

/// <summary>item for target in source if filter</summary>
internal sealed record Comprehension(Node Item, IReadOnlyList<(Node Target, Node Source, Node? Filter)> Clauses)
    : Node(Item.At);

/// <summary>A function. In MATLAB its value is what the body leaves in <paramref name="Output"/>.</summary>
internal sealed record Lambda(int At, IReadOnlyList<Argument> Arguments, IReadOnlyList<Node> Body, Name? Output = null)
    : Node(At);

internal sealed record Argument(Name Name, Node? Default = null, bool IsDouble = false);

/// <summary>target = value, where <paramref name="SignAt"/> is the place of the sign.</summary>
internal sealed record Assignment(Node Target, Node Value, int SignAt) : Node(Target.At)
{
    /// <summary>Whether it makes a variable of C's, which keeps its type from then on.</summary>
    public bool Declares { get; init; }

    /// <summary>Whether it was written as a += b, which changes an array of numpy's where it is.</summary>
    public bool Updates { get; init; }
}

/// <summary>raise, throw or error(…), which is harmless as long as it is not reached.</summary>
internal sealed record Raise(int At) : Node(At);

internal sealed record Return(int At, Node? Value) : Node(At);

internal sealed record Branch(int At, Node Condition, IReadOnlyList<Node> Then, IReadOnlyList<Node> Else) : Node(At);

internal sealed record ForEach(int At, Node Target, Node Source, IReadOnlyList<Node> Body) : Node(At);

internal sealed record While(int At, Node Condition, IReadOnlyList<Node> Body) : Node(At);
