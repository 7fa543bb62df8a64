using System.Globalization;
using SaMTPSO.Simd;

namespace SaMTPSO.IO.Tests;

/// <summary>Files as a library user loads them.</summary>
public sealed class SwarmFilesTests : IDisposable
{
    // Between them, these read every input.
    private const string Velocity = """
        velocity = '''
        pull = c1*r1*(pbest - x) + c2*r2*(lbest - x) + c3*r3*(source - x)*(1 - own)
        w*v + pull + spread*(gbest - x)*progress / (stall + tasks + generation)
        '''

        """;

    private const string WeightAndFocus = """
        weight = "(successes + 3*records + own) / (failures + 1) / (1 + distance) + bp"
        focus = "stall >= 3 and spread < progress"

        """;

    private static readonly Problem Trio = Problem.Named("demo:trio");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("samtpso-s1", true, true)]
    [InlineData("samtpso-s2", true, true)]
    [InlineData("mfpso", true, false)]
    [InlineData("pso", true, false)]
    [InlineData("samt-de", false, true)]
    [InlineData("samt-es", false, true)]
    public void Rules_in_code_give_the_bits_of_the_same_rules_in_a_file_at_every_width(string basis, bool flies, bool adapts)
    {
        string text = $"base = '{basis}'\n{(flies ? "neighbours = 'ring'\n" + Velocity : "")}{(adapts ? WeightAndFocus : "")}";
        Settings file = SwarmFiles.LoadVariant(_folder.Write("mine.toml", text)) with { Particles = 21, Generations = 60 };
        var rules = new SwarmRules("mine") { Velocity = flies ? Move : null, Weight = adapts ? Weigh : null, Focus = adapts ? IsDue : null };
        Settings code = file with { Algorithm = file.Algorithm, Neighbours = file.Neighbours, Rules = rules };

        double[] expected = Course(file, SimdWidth.Scalar);
        Assert.NotEqual(expected, Course(code with { Rules = null }, SimdWidth.Scalar));
        Assert.All(Widths.All, width => Assert.Equal(expected, Course(code, width)));
        Assert.All(Widths.All, width => Assert.Equal(expected, Course(file, width)));

        static double Move(TaskFacts task, MoveFacts m)
        {
            double pull = (m.C1 * m.R1 * (m.PBest - m.X)) + (m.C2 * m.R2 * (m.LBest - m.X)) + (m.C3 * m.R3 * (m.Source - m.X) * (m.Own ? 0 : 1));
            return (m.W * m.V) + pull + (task.Spread * (m.GBest - m.X) * task.Progress / (task.Stall + task.Tasks + task.Generation));
        }

        static double Weigh(TaskFacts task, int k)
        {
            double gains = task.Successes(k) + (3 * task.Records(k)) + (k == task.Task ? 1 : 0);
            return (gains / (task.Failures(k) + 1) / (1 + task.Distance(k))) + task.BaseProbability;
        }

        static bool IsDue(TaskFacts task) => task.Stall >= 3 && task.Spread < task.Progress;
    }

    [Fact]
    public void A_problem_and_a_variant_as_the_manual_loads_them()
    {
        string examples = Path.Combine(Checkout.Root, "examples");

        Problem fit = SwarmFiles.LoadProblem(Path.Combine(examples, "fit/decay.toml"));
        foreach (string warning in fit.Warnings)
            Console.Error.WriteLine(warning);

        Settings ring = SwarmFiles.LoadVariant(Path.Combine(examples, "variants/ring.toml"), warn: Console.Error.WriteLine);
        RunResult result = fit.Solve(ring with { Seed = 7, Generations = 300 });

        RunResult byHand = fit.Solve(new Settings { Neighbours = Neighbourhood.Ring, Seed = 7, Generations = 300 });
        Assert.Equal(3, result.Tasks.Count);
        Assert.Equal(byHand.Tasks.SelectMany(task => task.X), result.Tasks.SelectMany(task => task.X));
    }

    [External]
    [Fact]
    public void The_official_data_as_the_manual_loads_it()
    {
        string dataFolder = Checkout.OfficialData;
        Problem official = SwarmFiles.LoadProblem("cec17:1", dataFolder);
        Assert.Equal(ProblemData.Official, official.Data);
    }

    [Fact]
    public void Stand_in_data_is_used_only_without_a_folder()
    {
        Assert.Equal(ProblemData.StandIn, SwarmFiles.LoadProblem("cec17:1").Data);
        Expect.Refusal(() => SwarmFiles.LoadProblem("cec17:1", _folder.Root), "CI_H.mat", "missing");
        Expect.Refusal(() => SwarmFiles.LoadProblem("cec17:1", ""), "does not exist");
    }

    [Fact]
    public void Warnings_reach_the_caller()
    {
        string problem = _folder.Write("p.toml", "[[task]]\nformula = '1/2x1'\ndimension = 1\nbounds = [0, 1]");
        Assert.Contains("(1/2)*x", Assert.Single(SwarmFiles.LoadProblem(problem).Warnings), StringComparison.Ordinal);

        List<string> warnings = [];
        SwarmFiles.LoadVariant(_folder.Write("v.toml", "focus = 'stall > 5'\n[constants]\nunused = 1"), warnings.Add);
        Assert.Contains("no formula reads the constant unused", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_command_is_started_by_solving_and_not_by_loading()
    {
        Problem problem = SwarmFiles.LoadProblem(_folder.Write("p.toml", "[[task]]\ncommand = ['./absent']\ndimension = 1\nbounds = [0, 1]"));
        Assert.Contains("cannot be started", Assert.Throws<ObjectiveException>(() => problem.Solve()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Wrong_names_are_refused()
    {
        Expect.Refusal(() => SwarmFiles.LoadProblem(_folder.PathOf("absent.toml")), "no such file");
        Expect.Refusal(() => SwarmFiles.LoadVariant(_folder.PathOf("absent.toml")), "no such file");
        Expect.Refusal(() => SwarmFiles.LoadProblem(""));
        Expect.Refusal(() => SwarmFiles.LoadVariant(""), "gallery:");
        Assert.Throws<ArgumentNullException>(() => SwarmFiles.LoadProblem(null!));
        Assert.Throws<ArgumentNullException>(() => SwarmFiles.LoadVariant(null!));
    }

    [Fact]
    public void A_variant_takes_rules_only_if_it_has_none_and_gives_way_to_another_algorithm()
    {
        var rules = new SwarmRules("mine") { Focus = task => task.Stall > 2 };
        Settings ring = SwarmFiles.LoadVariant("gallery:ring");
        Settings byHand = new() { Neighbours = Neighbourhood.Ring, Rules = rules, Generations = 40 };
        Assert.Equal(Course(byHand, SimdWidth.Scalar), Course(ring with { Rules = rules, Generations = 40 }, SimdWidth.Scalar));
        Assert.Equal(new Settings { Algorithm = Algorithm.Pso }, ring with { Algorithm = Algorithm.Pso });
        Expect.Refusal(() => Trio.Solve(SwarmFiles.LoadVariant("gallery:stall") with { Rules = rules }), "'stall' has rules already");
    }

    [Fact]
    public void A_callers_culture_changes_nothing()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        string[] problems = ["fit/decay.toml", "formulas/valleys.toml", "solar/solar.toml"];
        string[] variants = Directory.GetFiles(Path.Combine(Checkout.Root, "examples/variants"), "*.toml");
        Assert.Equal(SavedUnder(CultureInfo.InvariantCulture), SavedUnder(commas));

        byte[] SavedUnder(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            using var states = new MemoryStream();
            foreach ((int i, string variant) in variants.Index())
            {
                Problem problem = SwarmFiles.LoadProblem(Path.Combine(Checkout.Root, "examples", problems[i % problems.Length]));
                using var optimizer = new Optimizer(problem, SwarmFiles.LoadVariant(variant) with { Generations = 15 });
                optimizer.Run();
                optimizer.Save(states);
            }

            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return states.ToArray();
        }
    }

    /// <summary>Every task's odds, focus and values, in every generation.</summary>
    private static double[] Course(Settings settings, SimdWidth width)
    {
        List<double> numbers = [];
        using var optimizer = new Optimizer(Trio, settings, width);
        while (optimizer.Step())
        {
            foreach (TaskView view in Enumerable.Range(0, 3).Select(optimizer.View))
                numbers.AddRange([.. view.Probabilities, view.InFocus ? 1 : 0, .. Enumerable.Range(0, view.Particles).Select(view.Value)]);
        }

        return [.. numbers];
    }
}
