using SaMTPSO;

var problem = new Problem("two valleys",
    new OptimizationTask("bowl", 2, -5, 5, x => Math.Pow(x[0] - 1, 2) + Math.Pow(x[1] - 1, 2)),
    new OptimizationTask("banana", 2, -5, 5, x => Math.Pow(x[0] - 1, 2) + (100 * Math.Pow(x[1] - (x[0] * x[0]), 2))));

foreach (TaskResult task in problem.Solve(new Settings { Algorithm = Algorithm.Auto }).Tasks)
    Console.WriteLine($"{task.Name}: {task.Best:F6} at ({task.X[0]:F3}, {task.X[1]:F3})");
