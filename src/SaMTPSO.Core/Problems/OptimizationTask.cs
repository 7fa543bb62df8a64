using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO;

/// <summary>One function to minimise, or maximise, within bounds. A value that is NaN or infinite ranks worst.</summary>
/// <remarks>An objective only ever sees finite points within the bounds. Equal bounds fix a coordinate.</remarks>
public sealed record OptimizationTask
{
    private readonly double[] _lower, _upper;

    /// <summary>A task from a function of one point, with the same bounds on every coordinate.</summary>
    /// <param name="name">What outputs call the task.</param>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="lower">Every coordinate's lower bound.</param>
    /// <param name="upper">Every coordinate's upper bound.</param>
    /// <param name="objective">Called on the thread that steps the optimiser.</param>
    public OptimizationTask(string name, int dimension, double lower, double upper, Func<ReadOnlySpan<double>, double> objective)
        : this(name, Repeat(lower, dimension), Repeat(upper, dimension), objective)
    {
    }

    /// <summary>A task from a function of one point, with bounds for each coordinate.</summary>
    /// <param name="name">What outputs call the task.</param>
    /// <param name="lower">Each coordinate's lower bound.</param>
    /// <param name="upper">Each coordinate's upper bound.</param>
    /// <param name="objective">Called on the thread that steps the optimiser.</param>
    public OptimizationTask(string name, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Func<ReadOnlySpan<double>, double> objective)
        : this(name, lower, upper, objective, parallelism: 1)
    {
    }

    /// <summary>A task from an expensive, thread-safe function, evaluated at several points at once.</summary>
    /// <param name="name">What outputs call the task.</param>
    /// <param name="lower">Each coordinate's lower bound.</param>
    /// <param name="upper">Each coordinate's upper bound.</param>
    /// <param name="objective">Called on several threads.</param>
    /// <param name="parallelism">How many points to evaluate at once. It does not change the result.</param>
    public OptimizationTask(string name, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Func<ReadOnlySpan<double>, double> objective, int parallelism)
        : this(name, lower, upper, new OutsideObjective(() => new PointSource(objective, parallelism)))
    {
        ArgumentNullException.ThrowIfNull(objective);
        Require.InRange(parallelism, 1, Limits.Threads, "The parallelism");
    }

    /// <summary>A task from a function of named parameters, which it gets in this order.</summary>
    /// <param name="name">What outputs call the task.</param>
    /// <param name="parameters">Its coordinates.</param>
    /// <param name="objective">Called on the thread that steps the optimiser.</param>
    public OptimizationTask(string name, IReadOnlyList<Parameter> parameters, Func<ReadOnlySpan<double>, double> objective)
        : this(name, parameters?.Count ?? throw new ArgumentNullException(nameof(parameters)), 0, 0, objective) => Parameters = parameters;

    internal OptimizationTask(string name, IReadOnlyList<Parameter> parameters, Objective objective)
        : this(name, Repeat(0, parameters.Count), Repeat(0, parameters.Count), objective) => Parameters = parameters;

    internal OptimizationTask(string name, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Objective objective)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Objective = objective;
        if (Require.InRange(lower.Length, 1, Limits.Dimension, "A task's dimension") != upper.Length)
            throw new InvalidInputException(Invariant($"Task '{name}' has {lower.Length} lower bounds and {upper.Length} upper bounds; give one of each for every coordinate."));
        _lower = Require.Finite(lower, $"A lower bound of task '{name}'");
        _upper = Require.Finite(upper, $"An upper bound of task '{name}'");
        for (int d = 0; d < _lower.Length; d++)
        {
            if (_lower[d] > _upper[d])
                throw new InvalidInputException(Invariant($"Task '{name}' has a lower bound of {_lower[d]} above its upper bound of {_upper[d]} on coordinate {d + 1}; swap them."));
        }
    }

    /// <summary>What outputs call the task.</summary>
    public string Name { get; init; }

    /// <summary>The number of coordinates.</summary>
    public int Dimension => _lower.Length;

    /// <summary>Each coordinate's lower bound.</summary>
    public ReadOnlySpan<double> Lower => _lower;

    /// <summary>Each coordinate's upper bound.</summary>
    public ReadOnlySpan<double> Upper => _upper;

    /// <summary>Whether higher values are better. Results and targets keep the objective's own sign.</summary>
    public bool Maximize { get; init; }

    /// <summary>Whether the same point gives a different value each time. The lowest value seen is then only the luckiest.</summary>
    public bool IsNoisy { get; init; }

    /// <summary>Known good points, within the bounds. They take the place of the first random particles, and no result is worse.</summary>
    public IReadOnlyList<IReadOnlyList<double>> StartingPoints
    {
        get;
        init => field = [.. value.Select((point, i) => Checked([.. point], Invariant($"Starting point {i + 1} of task '{Name}'")))];
    } = [];

    /// <summary>Its coordinates by name, or none. Setting them replaces the bounds, so any kind of task can have them.</summary>
    public IReadOnlyList<Parameter> Parameters
    {
        get;
        init
        {
            field = [.. value.Select(parameter => parameter.Checked())];
            if (field.Count != 0 && field.Count != Dimension)
                throw new InvalidInputException(Invariant($"Task '{Name}' has {Dimension} coordinates, but {field.Count} parameters; give one for each."));
            if (field.CountBy(parameter => parameter.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
                throw new InvalidInputException($"Task '{Name}' has two parameters called '{twice}'; rename one.");
            _lower = field.Count == 0 ? _lower : [.. field.Select(parameter => parameter.Lower)];
            _upper = field.Count == 0 ? _upper : [.. field.Select(parameter => parameter.Upper)];
        }
    } = [];

    /// <summary>What a point must meet beside its bounds. The objective is evaluated at infeasible points too, and may be NaN there.</summary>
    public IReadOnlyList<Constraint> Constraints
    {
        get;
        init => field = [.. value.Take(Require.InRange(value.Count, 0, Limits.Constraints, "The number of a task's constraints"))];
    } = [];

    internal Objective Objective { get; init; }

    /// <summary>The data and the model, if the task is a fit.</summary>
    internal FitCurve? Curve { get; init; }

    internal bool IsConstrained { [MethodImpl(Inline)] get => Constraints.Count > 0; }

    /// <summary>Whether its objective and its constraints are all vector code of our own.</summary>
    internal bool IsVector => Objective is VectorObjective && (!IsConstrained || Constraints.All(constraint => constraint.Function is VectorObjective));

    /// <summary>Whether its objective and all its constraints may be evaluated beside the search, as for a picture.</summary>
    internal bool IsCheap => Objective.IsCheap && Constraints.All(constraint => constraint.Function.IsCheap);

    /// <summary>The parameters' own starts as one point, with NaN for those that have none, and then the <see cref="StartingPoints"/>.</summary>
    internal IReadOnlyList<IReadOnlyList<double>> Starts => Parameters.Count > 0 && Parameters.Any(parameter => parameter.Start is not null)
        ? [Parameters.Select(parameter => parameter.Start ?? double.NaN).ToArray(), .. StartingPoints]
        : StartingPoints;

    /// <summary>Numbers that differ whenever the objective, the parameters or the constraints do. With neither of those, they are the objective's.</summary>
    internal IEnumerable<double[]> Definition =>
    [
        .. Objective.Definition,
        .. Parameters.Select(p => (double[])[p.IsLogarithmic ? 1 : 0, p.IsInteger ? 1 : 0, p.Start ?? double.MaxValue, .. p.Name.Select(letter => (double)letter)]),
        .. Parameters.Where(p => p.Values is not null)
            .Select(p => (double[])[.. p.Values!, .. p.Name.Select(c => (double)c)]),
        .. Constraints.SelectMany(constraint => constraint.Function.Definition.Append([constraint.IsEquality ? 1 : 0, constraint.Tolerance])),
        .. IsNoisy ? [[-1]] : Array.Empty<double[]>(),
    ];

    /// <summary>The engines minimise: a value times this is what they see, and the other way round.</summary>
    internal double Sign => Maximize ? -1 : 1;

    private (double[] Lower, double[] Upper) Bounds
    {
        init
        {
            _lower = value.Lower;
            _upper = value.Upper;
        }
    }

    /// <summary>A built-in, vectorised function of z = M·(x − o), within its usual bounds.</summary>
    /// <param name="function">The function.</param>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="shift">o; empty for none.</param>
    /// <param name="rotation">M, row after row; empty for none.</param>
    public static OptimizationTask Benchmark(BenchmarkFunction function, int dimension, ReadOnlySpan<double> shift = default, ReadOnlySpan<double> rotation = default) =>
        Benchmark(function, dimension, BenchmarkObjective.UsualBound(function), shift, rotation);

    /// <summary>A task whose objective takes all of a generation's points in one call, on the thread that steps the optimiser.</summary>
    public static OptimizationTask Batch(string name, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, BatchObjective objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return new(name, lower, upper, new OutsideObjective(() => new BatchSource(objective)));
    }

    /// <summary>A task with no objective, for <see cref="Optimizer.Ask"/> and <see cref="Optimizer.Tell"/>.</summary>
    public static OptimizationTask AskTell(string name, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        new(name, lower, upper, new OutsideObjective(() => new AskTellSource()));

    /// <summary>A least-squares fit: the task's value is the sum of (y − model(parameters, x))² over the data.</summary>
    /// <param name="name">What outputs call the task.</param>
    /// <param name="parameters">The model's.</param>
    /// <param name="x">Each measurement's input.</param>
    /// <param name="y">What was measured.</param>
    /// <param name="model">From the parameters, in order, and one input. One task never calls it on two threads at once.</param>
    public static OptimizationTask Fit(
        string name, IReadOnlyList<Parameter> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Func<ReadOnlySpan<double>, double, double> model)
    {
        var curve = new CallerCurve(x, y, model);
        return new OptimizationTask(name, parameters, curve.SumOfSquares) { Curve = curve };
    }

    /// <summary>The values at points in the task's own coordinates.</summary>
    /// <param name="points">One point after another, each finite and within the bounds.</param>
    /// <param name="width">The vector width to compute at.</param>
    /// <exception cref="ObjectiveException">The objective threw.</exception>
    public double[] Evaluate(ReadOnlySpan<double> points, SimdWidth width = SimdWidth.Auto) => (this with { Constraints = [] }).Assess(points, width).Values;

    /// <summary>How far points are from feasible: the sum of max(0, g) over the constraints, each equality less its tolerance.</summary>
    /// <param name="points">As for <see cref="Evaluate"/>. The objective is evaluated at them too.</param>
    /// <exception cref="ObjectiveException">The objective or a constraint threw.</exception>
    public double[] Violations(ReadOnlySpan<double> points) => Assess(points).Violations;

    /// <summary>The task's name.</summary>
    public override string ToString() => Name;

    internal (double[] Values, double[] Violations) Assess(ReadOnlySpan<double> points, SimdWidth width = SimdWidth.Auto)
    {
        using PointEvaluator evaluator = OpenEvaluator(width);
        return Assess(points, evaluator);
    }

    /// <summary>For points in the task's own coordinates. A task's program lives as long as it does.</summary>
    internal PointEvaluator OpenEvaluator(SimdWidth width) => new(this, AxisMap.Identity(Dimension), Widths.Resolve(width));

    internal (double[] Values, double[] Violations) Assess(ReadOnlySpan<double> points, PointEvaluator evaluator)
    {
        if (points.Length % Dimension != 0)
            throw new InvalidInputException(Invariant($"Task '{Name}' has {Dimension} coordinates, so {points.Length} numbers are not a whole number of points."));
        double[] values = new double[points.Length / Dimension], violations = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            if (WhyOutside(points.Slice(i * Dimension, Dimension)) is { } reason)
                throw new InvalidInputException(Invariant($"Point {i + 1}: {reason}."));
        }

        try
        {
            evaluator.Evaluate(points, values, violations);
            return (values, violations);
        }
        catch (Exception failure)
        {
            throw new ObjectiveException(this, failure, bestSoFar: null);
        }
    }

    internal string CoordinateName(int d) => Parameters.Count > 0 ? Parameters[d].Name : Invariant($"x{d + 1}");

    /// <summary>The same task within other bounds, and with no starting points.</summary>
    internal OptimizationTask Within(double[] lower, double[] upper) => this with
    {
        StartingPoints = [],
        Parameters = [.. Parameters.Select((parameter, d) => parameter with { Lower = lower[d], Upper = upper[d], Start = null })],
        Bounds = ([.. lower], [.. upper]),
    };

    /// <summary>The same task with its objective, and the function of each of its constraints, replaced.</summary>
    internal OptimizationTask WithFunctions(Func<Objective, Objective> replace) => this with
    {
        Objective = replace(Objective),
        Constraints = [.. Constraints.Select(old => new Constraint(old.Name, replace(old.Function), old.IsEquality, old.Tolerance))],
    };

    /// <summary>A task whose value is one constraint's function, with its sign.</summary>
    internal OptimizationTask OfConstraint(Constraint constraint) => this with { Objective = constraint.Function, Constraints = [] };

    internal static OptimizationTask Benchmark(BenchmarkFunction function, int dimension, double bound, ReadOnlySpan<double> shift, ReadOnlySpan<double> rotation) =>
        new(Names.Functions.Of(Names.Functions.Check(function)), Repeat(-bound, dimension), Repeat(bound, dimension), new BenchmarkObjective(function, new Transform(dimension, shift, rotation)));

    internal static double[] Repeat(double value, int dimension)
    {
        double[] values = new double[Require.InRange(dimension, 1, Limits.Dimension, "A task's dimension")];
        Array.Fill(values, value);
        return values;
    }

    /// <summary>In the task's own coordinates; null where it is unknown or outside the bounds.</summary>
    internal double[]? FindOptimum() =>
        !Maximize && Objective.FindOptimum() is { } point && WhyOutside(point) is null && Allows(point) ? point : null;

    /// <summary>Whether its landscape can slide under its box. Schwefel's cannot: just past its bounds it is lower than its optimum.</summary>
    internal bool HasMovableOptimum => Objective is BenchmarkObjective { Function: not BenchmarkFunction.Schwefel }
        && !IsConstrained
        && AxisMap.Onto(this).IsLinear
        && FindOptimum() is not null;

    /// <summary>Null for a point within the bounds.</summary>
    internal string? WhyOutside(ReadOnlySpan<double> point)
    {
        if (point.Length != Dimension)
            return Invariant($"it has {point.Length} numbers, but a point of {Name} has {Dimension}");
        for (int d = 0; d < Dimension; d++)
        {
            if (!(point[d] >= _lower[d] && point[d] <= _upper[d]))
                return Invariant($"{(Parameters.Count > 0 ? Parameters[d].Name : $"coordinate {d + 1}")} is {point[d]}, but {Name} takes numbers from {_lower[d]} to {_upper[d]}");
        }

        return null;
    }

    /// <summary>Whether a point is known to be feasible and whole where it must be. No outside function is asked.</summary>
    private bool Allows(double[] point) =>
        Parameters.Zip(point).All(pair => pair.First.Takes(pair.Second))
            && (!IsConstrained || (IsVector && Violations(point)[0] == 0));

    private double[] Checked(double[] point, string what) => (WhyOutside(point) ?? WhyUnlisted(point)) is { } reason
        ? throw new InvalidInputException($"{what}: {reason}.")
        : point;

    private string? WhyUnlisted(double[] point) => Parameters.Zip(point)
        .Where(pair => pair.First.Values is not null && !pair.First.Takes(pair.Second))
        .Select(pair => Invariant($"{pair.First.Name} is {pair.Second}, which is not among its values"))
        .FirstOrDefault();
}
