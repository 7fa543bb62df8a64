using SaMTPSO.Problems.Programs;
using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// Writes a built-in equation as a <see cref="VelocityFormula"/>, with lbest for the task's own gbest. That serves the
/// settings which the compiled move leaves out, so that a run without them does not pay for them.
/// </summary>
internal sealed class EquationProgram : IVelocitySum
{
    private readonly RuleInputs _inputs = RuleInputs.ForVelocity([]);
    private readonly ProgramBuilder _code;
    private readonly HashSet<string> _names = [];
    private Operand? _sum;
    private bool _hasSocialPull;

    private EquationProgram() => _code = new ProgramBuilder(_inputs.Rows);

    public static VelocityFormula Of<TEquation>()
        where TEquation : IVelocityEquation
    {
        var sum = new EquationProgram();
        TEquation.AddTerms(ref sum);
        var program = new RuleProgram(sum._inputs, [.. sum._code.Instructions], [sum._sum!.Value], sum._names);
        return new VelocityFormula(new RuleSource("The velocity equation", null), program, terms: []);
    }

    public void AddInertia() => AddTerm(_code.Emit(Multiply, Read(MoveInput.W), Read(MoveInput.V)));

    public void AddPull(Weight weight, Guide towards)
    {
        Operand guide = towards switch
        {
            Guide.PersonalBest => Read(MoveInput.PBest),
            Guide.OwnBest => Read(MoveInput.LBest),
            Guide.ForeignBest => UnlessOwn(Read(MoveInput.Source), instead: MoveInput.X),
            _ when _hasSocialPull => Read(MoveInput.Source),
            _ => UnlessOwn(Read(MoveInput.Source), instead: MoveInput.LBest),
        };
        _hasSocialPull |= towards == Guide.OwnBest;
        Operand strength = _code.Emit(Multiply, Read(MoveInput.C1 + (int)weight), Read(MoveInput.R1 + (int)weight));
        AddTerm(_code.Emit(Multiply, strength, _code.Emit(Subtract, guide, Read(MoveInput.X))));
    }

    private Operand UnlessOwn(Operand foreign, MoveInput instead) => _code.Emit(Select, Read(MoveInput.Own), Read(instead), foreign);

    private void AddTerm(Operand term) => _sum = _sum is { } sum ? _code.Emit(Add, sum, term) : term;

    private Operand Read(MoveInput input)
    {
        _names.Add(_inputs.NameOf((int)input));
        return ProgramBuilder.Input((int)input);
    }
}
