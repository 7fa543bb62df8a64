namespace SaMTPSO.Core.Tests;

/// <summary>A rule in C# that throws, or gives a value that cannot be used.</summary>
public class FailingRuleTests
{
    private const int BadGeneration = 6;

    private static readonly Settings Short = new() { Generations = 20, Particles = 11, LearningPeriod = 2 };

    private static readonly Problem Bowls = new("bowls", Samples.Lambda(Guarded), Samples.Lambda(Guarded), Samples.Lambda(Guarded));

    [Theory]
    [InlineData("Velocity")]
    [InlineData("Weight")]
    [InlineData("Focus")]
    [InlineData("Learn")]
    public void A_rule_that_throws_is_named_and_its_generation_is_completed(string rule)
    {
        var cause = new FormatException("two\nlines");
        int lessons = 0;
        var rules = new SwarmRules("mine")
        {
            Velocity = (task, m) => Pass("Velocity", task, m.R1 * (m.Source - m.X)),
            Weight = (task, _) => Pass("Weight", task, 1.0),
            Focus = task => Pass("Focus", task, false),
            Learn = (task, _, _) => Pass("Learn", task, ++lessons),
        };
        using var optimizer = new Optimizer(Bowls, Short with { Rules = rules });
        optimizer.StepTo(BadGeneration - 1);

        InvalidInputException failure = Assert.Throws<InvalidInputException>(() => optimizer.Step());
        Assert.Equal($"The rules 'mine': in generation 6, task 2, {rule} threw FormatException: two lines", failure.Message);
        Assert.Same(cause, failure.InnerException);
        Assert.Equal((BadGeneration, 3 * BadGeneration, 3L * 11 * BadGeneration), (optimizer.Generation, lessons, optimizer.Result().Evaluations));
        Assert.Equal(StopReason.Generations, optimizer.Run().StopReason);

        T Pass<T>(string asked, TaskFacts task, T value) => asked == rule && IsBad(task) ? throw cause : value;
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_velocity_that_is_not_finite_is_reported_and_its_coordinate_stays(double velocity)
    {
        var rules = new SwarmRules("mine") { Velocity = (task, m) => IsBad(task) && m is { Particle: 9, Coordinate: 1 } ? velocity : m.R1 - 0.5 };
        foreach (BoundaryRule boundary in Enum.GetValues<BoundaryRule>())
        {
            using var optimizer = new Optimizer(Bowls, Short with { Rules = rules, Boundary = boundary });
            optimizer.StepTo(BadGeneration - 1);
            double before = optimizer.View(1).Position(9, 1);
            Expect.Refusal(() => optimizer.Step(), "generation 6, task 2, the velocity of particle 10 in coordinate 2 is", "must be finite");
            Assert.Equal(before, optimizer.View(1).Position(9, 1));
            Assert.Equal(20, optimizer.Run().Generations);
        }
    }

    [Fact]
    public void The_largest_finite_velocities_never_take_an_objective_out_of_its_bounds()
    {
        var rules = new SwarmRules("wild") { Velocity = (_, m) => m.R1 < 0.5 ? double.MaxValue : double.MinValue };
        foreach (BoundaryRule boundary in Enum.GetValues<BoundaryRule>())
            Assert.Equal(20, Bowls.Solve(Short with { Rules = rules, Boundary = boundary }).Generations);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1e-9)]
    public void A_bad_weight_leaves_its_tasks_odds_and_the_other_tasks_still_adapt(double weight)
    {
        var rules = new SwarmRules("mine") { Weight = (task, k) => IsBad(task) && k == 2 ? weight : k == task.Generation % 3 ? 1 : 0 };
        using var optimizer = new Optimizer(Bowls, Short with { Rules = rules });
        Expect.Refusal(() => optimizer.Run(), "generation 6, task 2, the weight of source 3 is", "0 or more");
        Assert.Equal([0, 0, 1], optimizer.View(1).Probabilities.ToArray());
        Assert.Equal([1, 0, 0], optimizer.View(2).Probabilities.ToArray());
    }

    [Fact]
    public void A_question_that_fails_is_taken_back()
    {
        var rules = new SwarmRules("mine") { Velocity = (_, _) => double.NaN };
        using var optimizer = new Optimizer(new Problem("lab", OptimizationTask.AskTell("dose", [0], [1])), Short with { Rules = rules });
        optimizer.Tell([.. optimizer.Ask()[0].Select(x => x[0])]);
        string before = optimizer.Capture().Digest();

        Expect.Refusal(() => optimizer.Ask(), "generation 2", "must be finite");
        Assert.Equal(before, optimizer.Capture().Digest());
        Assert.Throws<InvalidOperationException>(() => optimizer.Tell(new double[11]));
    }

    [Fact]
    public void An_objectives_failure_is_not_hidden_by_the_rule_that_it_upsets()
    {
        var rules = new SwarmRules("mine") { Focus = _ => false, Learn = (_, swarm, _) => Math.Sign(swarm.Value(0)) };
        var problem = new Problem("broken", Samples.Lambda(_ => throw new FormatException()));
        Assert.IsType<FormatException>(Assert.Throws<ObjectiveException>(() => problem.Solve(Short with { Rules = rules })).InnerException);
    }

    private static bool IsBad(TaskFacts task) => task is { Generation: BadGeneration, Task: 1 };

    private static double Guarded(ReadOnlySpan<double> x) =>
        x is [>= -1 and <= 1, >= -1 and <= 1] ? (x[0] * x[0]) + x[1] : throw new ArgumentOutOfRangeException(nameof(x));
}
