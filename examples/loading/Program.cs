using SaMTPSO;
using SaMTPSO.IO;

// dotnet run -- PROBLEM [VARIANT [DATA-FOLDER]]
Problem problem = SwarmFiles.LoadProblem(args.FirstOrDefault() ?? "cec17:1", dataFolder: args.ElementAtOrDefault(2));
foreach (string warning in problem.Warnings)
    Console.Error.WriteLine(warning);

Settings settings = SwarmFiles.LoadVariant(args.ElementAtOrDefault(1) ?? "gallery:ring", warn: Console.Error.WriteLine);
foreach (TaskResult task in problem.Solve(settings with { Seed = 7 }).Tasks)
    Console.WriteLine($"{task.Name}: {task.Best:G6}");
