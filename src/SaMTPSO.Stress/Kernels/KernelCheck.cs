namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// What a kernel must do for one coordinate of one particle. The slowest of the three sets its speed limit.
/// </summary>
/// <param name="Multiplies">Multiplications and FMAs.</param>
/// <param name="Operations">Vector arithmetic and logic of every kind.</param>
/// <param name="Bytes">Bytes of particle data read and written.</param>
internal readonly record struct Cost(double Multiplies, double Operations, double Bytes);

/// <summary>One kernel, as <c>samtpso stress</c> checks it and native-bench times it.</summary>
internal abstract class KernelCheck(string name, Cost cost)
{
    /// <summary>Every kernel. One that is listed here is stressed and benchmarked at every width.</summary>
    public static IReadOnlyList<KernelCheck> All { get; } =
    [
        new ScatterCheck(), new ChooseCheck(), new MoveCheck(), new RuleMoveCheck(), new LimitCheck(),
        new MapCheck(), new RotationCheck(), new TransformCheck(),
        new MathCheck<SinPi>(), new MathCheck<SinPiSquared>(), new MathCheck<Exp>(), new MathCheck<Log>(),
        .. FunctionChecks.All, .. Cec14Checks.All, new HybridCheck(), new ProgramCheck(),
        new SelectCheck(), new BestCheck(), new CountCheck(), new GatherCheck(), new BreedCheck(), new TrialCheck(),
        new NormalsCheck(), new CorrelateCheck(), new StretchCheck(), new ReflectCheck(),
        new CovarianceCheck(), new VariancesCheck(), new CholeskyCheck(), new WhitenCheck(),
    ];

    public string Name => name;

    public Cost Cost => cost;

    /// <summary>The usual span of its inputs, along which errors are plotted.</summary>
    public virtual (double From, double To) Span => (0, 1);

    /// <summary>
    /// Runs the kernel on the trial's inputs, and hands the trial each output beside a plain scalar reference.
    /// </summary>
    public abstract void Check<T>(Trial trial)
        where T : unmanaged, ILanes<T>;

    /// <summary>One call of the kernel on the bench's particles, that can be repeated for ever.</summary>
    public abstract Action Prepare<T>(Workbench bench)
        where T : unmanaged, ILanes<T>;

    public void Check(Trial trial, SimdWidth width) => Widths.Create(width, new Binder(this, null, trial))();

    public Action Prepare(Workbench bench, SimdWidth width) => Widths.Create(width, new Binder(this, bench, null));

    private sealed class Binder(KernelCheck kernel, Workbench? bench, Trial? trial) : ILaneFactory<Action>
    {
        public Action Create<T>()
            where T : unmanaged, ILanes<T> => bench is null ? () => kernel.Check<T>(trial!) : kernel.Prepare<T>(bench);
    }
}
