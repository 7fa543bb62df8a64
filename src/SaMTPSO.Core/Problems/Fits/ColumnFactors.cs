using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Problems.Fits;

/// <summary>
/// Finds the factors of each result in a fit's code that depend on columns alone. One that both sides of the equation
/// have, as 1 / sigma in y / sigma = a·x / sigma + b / sigma, is a weight in disguise.
/// </summary>
internal sealed class ColumnFactors
{
    /// <summary>Of one result. Repeated squaring would otherwise double them each time.</summary>
    private const int MostFactors = 32;

    private readonly ProgramBuilder _code;
    private readonly int _parameters;
    private readonly Dictionary<int, Factor[]> _factors = [];

    /// <summary>For each row that depends on columns alone, the first row that is worked out in the same way.</summary>
    private readonly Dictionary<int, Operand> _firstAlike = [];
    private readonly Dictionary<Instruction, Operand> _firstOfKind = [];

    /// <summary>The code's inputs are the parameters and then the columns.</summary>
    public ColumnFactors(ProgramBuilder code, int parameters)
    {
        _code = code;
        _parameters = parameters;
        for (int column = parameters; column < code.Inputs; column++)
        {
            _firstAlike[column] = ProgramBuilder.Input(column);
            _factors[column] = [new(_firstAlike[column], Divides: false)];
        }

        foreach (Instruction step in code.Instructions)
        {
            Identify(step);
            _factors[step.Target] = [.. FactorsOf(step).Take(MostFactors)];
        }
    }

    /// <summary>
    /// The product of the factors that both have, which is added to the code; null if there are none.
    /// </summary>
    public RowProgram? CommonTo(Operand left, Operand right)
    {
        Operand product = 1;
        foreach (Factor factor in Common(Of(left), Of(right)))
            product = _code.Emit(factor.Divides ? Operation.Divide : Operation.Multiply, product, factor.Value);
        return product.IsConstant ? null : new RowProgram(_code, _parameters, product);
    }

    /// <summary>A factor that both have twice is there twice.</summary>
    private static Factor[] Common(Factor[] first, Factor[] second)
    {
        List<Factor> unmatched = [.. second];
        return [.. first.Where(unmatched.Remove)];
    }

    private void Identify(Instruction step)
    {
        if (FirstAlike(step.A) is not { } a || FirstAlike(step.B) is not { } b || FirstAlike(step.C) is not { } c)
            return;
        var kind = new Instruction(step.Operation, Target: 0, a, b, c);
        _firstOfKind.TryAdd(kind, ProgramBuilder.Input(step.Target));
        _firstAlike[step.Target] = _firstOfKind[kind];
    }

    private Operand? FirstAlike(Operand operand) =>
        operand.IsConstant ? operand : _firstAlike.TryGetValue(operand.Row, out Operand first) ? first : (Operand?)null;

    private Factor[] Of(Operand operand) => _factors.GetValueOrDefault(operand.Row, []);

    private Factor[] FactorsOf(Instruction step)
    {
        Factor[] found = step.Operation switch
        {
            Operation.Multiply => [.. Of(step.A), .. Of(step.B)],
            Operation.Divide =>
                [.. Of(step.A), .. Of(step.B).Select(factor => factor with { Divides = !factor.Divides })],
            Operation.Add or Operation.Subtract => OfBoth(step.A, step.B),
            Operation.Select => OfBoth(step.B, step.C),
            _ => [],
        };
        return found.Length == 0 && _firstAlike.TryGetValue(step.Target, out Operand whole)
            ? [new(whole, false)] : found;
    }

    /// <summary>Anything is a factor of 0.</summary>
    private Factor[] OfBoth(Operand a, Operand b) =>
        a is { IsConstant: true, Constant: 0 } ? Of(b) : b is { IsConstant: true, Constant: 0 } ? Of(a)
            : Common(Of(a), Of(b));

    private readonly record struct Factor(Operand Value, bool Divides);
}
