using SaMTPSO.IO.Variants;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Viewer.Testing;

/// <summary>Variants as a researcher would write them.</summary>
internal static class Variants
{
    /// <summary>A stall trigger and a four-term velocity on a ring.</summary>
    public const string Stalling = """
        neighbours = "ring"
        velocity = "w*v + c1*r1*(pbest - x) + c2*r2*(lbest - x) + c3*r3*(source - x)"
        weight = "records + floor"
        focus = "stall >= N"
        [constants]
        N = 5
        floor = 1.0
        """;

    /// <summary>The last term pushes a particle away from its swarm's best, and no formula has w.</summary>
    public const string Repelling = """
        velocity = '''
        keep = 0.9 - 0.5*progress   # in place of w
        keep*v + 1.4*r1*(pbest - x) + 1.4*r2*(source - x) - push*r3*(gbest - x)
        '''
        weight = "1 / (distance + 0.1)"
        focus = "stall >= N"
        [constants]
        N = 5
        push = 0.3
        """;

    public const string EightTerms = """
        neighbours = "grid"
        velocity = "0.3*v + 0.3*v + r1*(pbest - x) + 0.1*(pbest - x) + r2*(lbest - x) + r3*(source - x) - 0.1*(gbest - x) + 0.001*(r1 - r2)"
        """;

    /// <summary>The weight is negative from generation 31 on.</summary>
    public const string Failing = """
        weight = "(last - generation)*(2 - own)"
        [constants]
        last = 30
        """;

    public static Settings Of(string text, string name = "mine") => new() { Definition = VariantFile.Parse(text, $"{name}.toml", name) };

    public static RunSpec On(string problem, Settings settings) => new(problem, Problem.Named(problem), settings);

    public static string WithConstants(int count)
    {
        string[] names = [.. Enumerable.Range(1, count).Select(i => $"k{i}")];
        return $"focus = \"stall >= {string.Join(" + ", names)}\"\n[constants]\n{string.Concat(names.Select(name => $"{name} = 1\n"))}";
    }
}
