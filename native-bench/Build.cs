using System.Reflection;
using System.Runtime.Loader;

namespace SaMTPSO.Bench;

/// <summary>A build of the library, loaded beside any others and driven through its public API by name.</summary>
internal sealed class Build
{
    private readonly Assembly _library;
    private readonly Dictionary<string, object> _problems = [];

    public Build(string path)
    {
        if (!File.Exists(path))
            throw new InvalidInputException($"There is no file {path}; give the path of a built SaMTPSO.Core.dll.");
        _library = new AssemblyLoadContext(path).LoadFromAssemblyPath(Path.GetFullPath(path));
    }

    /// <summary>A run that can be repeated. It returns each task's best.</summary>
    /// <param name="problemName">A built-in problem.</param>
    /// <param name="settings">Properties of <see cref="Settings"/>, by name. A null keeps the default.</param>
    public Func<double[]> Prepare(string problemName, Dictionary<string, object?> settings)
    {
        if (!_problems.TryGetValue(problemName, out object? problem))
            _problems[problemName] = problem = Find(nameof(Problem)).GetMethod(nameof(Problem.Named))!.Invoke(null, [problemName])!;

        object own = Activator.CreateInstance(Find(nameof(Settings)))!;
        foreach ((string name, object? value) in settings.Where(setting => setting.Value is not null))
        {
            PropertyInfo property = own.GetType().GetProperty(name)!;
            property.SetValue(own, value is Enum ? Enum.Parse(property.PropertyType, value.ToString()!) : value);
        }

        return () =>
        {
            using dynamic optimizer = Activator.CreateInstance(Find(nameof(Optimizer)), problem, own)!;
            IEnumerable<dynamic> tasks = optimizer.Run().Tasks;
            return [.. tasks.Select(task => (double)task.Best)];
        };
    }

    private Type Find(string name) => _library.GetType($"SaMTPSO.{name}", throwOnError: true)!;
}
