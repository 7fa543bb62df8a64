using SaMTPSO;
using SaMTPSO.Viewer;

var problem = new Problem("two valleys",
    new OptimizationTask("bowl", 2, -5, 5, x => Math.Pow(x[0] - 1, 2) + Math.Pow(x[1] - 1, 2)),
    new OptimizationTask("banana", 2, -5, 5, x => Math.Pow(x[0] - 1, 2) + (100 * Math.Pow(x[1] - (x[0] * x[0]), 2))));

// Given a file's name, it draws the last generation there instead of opening a window.
var options = new ShowOptions { Screenshot = args.FirstOrDefault() };
RunResult result = SwarmViewer.Show(problem, new Settings { Generations = 200 }, options);
Console.WriteLine($"banana: {result.Tasks[1].Best:F6} after {result.Generations} generations");
