using SaMTPSO.Problems.Fits;
using SaMTPSO.Problems.Programs;
using static System.FormattableString;

namespace SaMTPSO.Suites;

/// <summary>
/// Three fits of a diode model to a <see cref="SolarCurve"/>. A value is the root mean square of the residuals.
/// </summary>
/// <remarks>
/// I = Iph − Σ I0·(exp(u/(a·Vt)) − 1) − u/Rsh, with u = V + I·Rs and a term for each diode.
/// The measured current stands on the right too: the suite does not solve the equation for it.
/// </remarks>
internal sealed record Pepvm() : CatalogEntry("pepvm", 1, 2_000)
{
    private static readonly Parameter[] SingleDiode =
        [new("Iph", 0, 1), new("I0", 0, 1e-6), new("Rs", 0, 0.5), new("Rsh", 0, 100), new("a", 1, 2)];

    private static readonly Parameter[] DoubleDiode = [.. SingleDiode, new("I02", 0, 1e-6), new("a2", 1, 2)];

    private static readonly Parameter[] Module =
        [new("Iph", 0, 2), new("I0", 0, 5e-5), new("Rs", 0, 2), new("Rsh", 0, 2_000), new("a", 1, 50)];

    /// <summary>Each diode's saturation current and ideality factor.</summary>
    private static readonly (string Saturation, string Ideality)[] Diodes = [("I0", "a"), ("I02", "a2")];

    public override string Name => Suite;

    public override IReadOnlyList<string> TaskNames => ["single diode", "double diode", "module"];

    public override string Note =>
        "Values are root mean square residuals in amperes, on curves measured by Easwarakhanthan et al. (1986).";

    public override Problem Create()
    {
        OptimizationTask[] tasks =
        [
            Fit(TaskNames[0], SingleDiode, diodes: 1, SolarCurve.Cell),
            Fit(TaskNames[1], DoubleDiode, diodes: 2, SolarCurve.Cell),
            Fit(TaskNames[2], Module, diodes: 1, SolarCurve.Module),
        ];
        return new Problem(Name, tasks) { DefaultGenerations = Generations };
    }

    private static OptimizationTask Fit(string name, Parameter[] parameters, int diodes, SolarCurve curve)
    {
        string[] inputs = [.. parameters.Select(parameter => parameter.Name), "V", "I"];
        var code = new ProgramBuilder(inputs.Length);
        Operand u = code.Emit(Operation.Add, Input("V"), code.Emit(Operation.Multiply, Input("I"), Input("Rs")));
        Operand current = Input("Iph");
        foreach ((string saturation, string ideality) in Diodes[..diodes])
        {
            Operand knee = code.Emit(Operation.Multiply, Input(ideality), curve.ThermalVoltage);
            Operand growth = code.Emit(Operation.Exp, code.Emit(Operation.Divide, u, knee));
            Operand diode = code.Emit(Operation.Multiply, Input(saturation), code.Emit(Operation.Subtract, growth, 1.0));
            current = code.Emit(Operation.Subtract, current, diode);
        }

        current = code.Emit(Operation.Subtract, current, code.Emit(Operation.Divide, u, Input("Rsh")));
        string source = Invariant($"{diodes} diodes at {curve.Kelvin} K");
        var model = new FitModel(source, code, parameters.Length, current, Input("I"))
        {
            OutputName = "I",
            Input = (0, "V"),
            IsImplicit = true,
        };
        return model.TaskFor(name, parameters, [curve.Voltages, curve.Currents], isRootMeanSquare: true);

        Operand Input(string input) => ProgramBuilder.Input(Array.IndexOf(inputs, input));
    }
}
