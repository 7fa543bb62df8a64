// Part of pin-stored-files.sh. Saves runs at chosen moments, as --checkpoint does, and prints a line for each:
// its name, the evaluations that it has spent, and the command that resumes it.
// It finds the moments in the private fields of b87d550, so another release may need other names.
using System.Reflection;
using SaMTPSO;
using SaMTPSO.IO;

string folder = args[0];

Run("samtpso-s1", "demo:trio", Algorithm.SamtpsoS1, IsPartlyInFocus);
Run("samtpso-s2", "demo:trio", Algorithm.SamtpsoS2, IsPartlyInFocus);
Run("samtpso-s1-constrained", "design.toml", Algorithm.SamtpsoS1, IsPastWarmUp);
Run("pso", "demo:trio", Algorithm.Pso, IsPastWarmUp);
Run("mfpso", "demo:trio", Algorithm.Mfpso, IsPastWarmUp);
Run("mfea", "demo:trio", Algorithm.Mfea, IsPastWarmUp);
Run("sremto", "demo:trio", Algorithm.Sremto, IsPastWarmUp);
Run("sremto-paper", "demo:trio", Algorithm.SremtoPaper, IsPastWarmUp);
Run("samt-de", "arm:3", Algorithm.SamtDe, IsPastWarmUp);
Run("samt-es", "arm:3", Algorithm.SamtEs, IsPastWarmUp);

Solve("fit-round", "fit.toml", 6_000, run => IsInRound(run, "Start", Algorithm.SamtEs));
Solve("fit-descent", "fit.toml", 6_000, run => Searches(run).Any(IsTryingAStep));
Solve("fit-gamble", "fit.toml", 6_000, run => Searches(run).Any(IsGambling));
Solve("fit-review", "fit.toml", 6_000, run => Searches(run).Any(search => Has(search, "_stage", "Reviewing")));
Solve("design-es-round", "design.toml", 8_000, run => IsInRound(run, "Start", Algorithm.SamtEs));
Solve("design-de-round", "design.toml", 8_000, run => IsInRound(run, "Start", Algorithm.SamtDe));
Solve("design-descent", "design.toml", 8_000, run => IsTryingAStep(Searches(run)[0]));
Solve("design-neighbours", "design.toml", 8_000, run => Has(Searches(run)[0], "_stage", "Neighbours"));
Solve("design-sequel", "design.toml", 3_000, run => IsInRound(run, "Sequel", Algorithm.SamtEs));
Solve("noisy-round", "noisy.toml", 1_500, run => IsInRound(run, "Noisy", Algorithm.SamtEs));
Solve("noisy-confirming", "noisy.toml", 1_500, run => Has(Searches(run)[0], "_stage", "Confirming"));
Solve("program", "program.toml", 200, run => run.Generation == 12);

void Run(string name, string problem, Algorithm algorithm, Func<Optimizer, bool> isMoment)
{
    var settings = new Settings { Algorithm = algorithm, Particles = 10, Generations = 120 };
    string options = $"--algorithm {AlgorithmCatalog.Of(algorithm).Name} --particles 10 --generations 120";
    Save(name, problem, settings, $"run {problem} {options}", isMoment);
}

void Solve(string name, string problem, int evaluations, Func<Optimizer, bool> isMoment)
{
    var settings = new Settings { Algorithm = Algorithm.Auto, Evaluations = evaluations };
    Save($"solve-{name}", problem, settings, $"solve {problem} --evaluations {evaluations}", isMoment);
}

void Save(string name, string problem, Settings settings, string command, Func<Optimizer, bool> isMoment)
{
    using var run = new Optimizer(ProblemLoader.Load(problem, dataFolder: null), settings);
    do
    {
        if (!run.Step() || run.IsFinished)
            throw new InvalidOperationException($"The run ended before the moment of {name}.");
    }
    while (!isMoment(run));

    using FileStream file = File.Create(Path.Combine(folder, $"{name}.state"));
    run.Save(file);
    Console.WriteLine($"{name} {run.Result().Evaluations} {command}");
}

static bool IsPastWarmUp(Optimizer run) => run.Generation >= 25;

static bool IsPartlyInFocus(Optimizer run) =>
    IsPastWarmUp(run) && run.Problem.Tasks.Select((_, t) => run.View(t).InFocus).Distinct().Count() == 2;

static bool IsInRound(Optimizer run, string kind, Algorithm algorithm) =>
    Member(Member(run, "_engine"), "_round") is { } round
    && Has(Member(round, "Plan"), "Kind", kind)
    && Has(Member(round, "Plan"), "Algorithm", $"{algorithm}")
    && ((Optimizer)Member(round, "_run")!).Generation >= 15;

static bool IsTryingAStep(object search) =>
    Has(search, "_stage", "Descending") && Has(Member(search, "_descent"), "_phase", "Trial");

static bool IsGambling(object search) => IsTryingAStep(search) && (long)Member(search, "_gambles")! >= 2;

static object[] Searches(Optimizer run) => (object[])Member(Member(run, "_engine"), "_searches")!;

static bool Has(object? owner, string member, string value) => $"{Member(owner, member)}" == value;

static object? Member(object? owner, string name)
{
    const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    for (Type? type = owner?.GetType(); type is not null; type = type.BaseType)
    {
        if (type.GetField(name, Any) is { } field)
            return field.GetValue(owner);
        if (type.GetProperty(name, Any) is { } property)
            return property.GetValue(owner);
    }

    throw new MissingMemberException(owner?.GetType().Name, name);
}
