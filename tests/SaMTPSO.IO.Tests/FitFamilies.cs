namespace SaMTPSO.IO.Tests;

/// <summary>A change of a fit's units and origin: t becomes Origin + T·t, and y becomes Y·y.</summary>
internal readonly record struct Units(double T, double Y, double Origin);

/// <summary>A model whose parameters a, b, c and d are of about size 1 for t from 0 to 10.</summary>
/// <param name="Formula">Its right side.</param>
/// <param name="Model">The same in plain C#.</param>
/// <param name="Truth">The parameters that its data is made from.</param>
/// <param name="Convert">The parameters of the same curve in other units.</param>
internal sealed record FitFamily(
    string Formula, Func<double[], double, double> Model, double[] Truth, Func<double[], Units, double[]> Convert)
{
    /// <summary>Whether it can describe the same curve about another origin.</summary>
    public bool CanShift { get; init; }

    /// <summary>The parameter that is a place on the t axis, if one is.</summary>
    public int? Place { get; init; }
}

internal static class FitFamilies
{
    public static Dictionary<string, FitFamily> All { get; } = new()
    {
        ["line"] = new("a + b*t", (p, t) => p[0] + (p[1] * t), [2, 0.5],
            (p, u) => [u.Y * (p[0] - (p[1] * u.Origin / u.T)), u.Y * p[1] / u.T])
        { CanShift = true },
        ["parabola"] = new("a + b*t + c*t^2", (p, t) => p[0] + (p[1] * t) + (p[2] * t * t), [1, -0.8, 0.1],
            (p, u) => [u.Y * p[0], u.Y * p[1] / u.T, u.Y * p[2] / u.T / u.T]),
        ["decay"] = new("a*exp(-b*t) + c", (p, t) => (p[0] * Math.Exp(-p[1] * t)) + p[2], [4, 0.6, 0.5],
            (p, u) => [u.Y * p[0], p[1] / u.T, u.Y * p[2]]),
        ["saturation"] = new("a*t/(b + t)", (p, t) => p[0] * t / (p[1] + t), [3, 1.5],
            (p, u) => [u.Y * p[0], u.T * p[1]]),
        ["gaussian"] = new("a*exp(-(t - b)^2/(2*c^2)) + d",
            (p, t) => (p[0] * Math.Exp(-Math.Pow((t - p[1]) / p[2], 2) / 2)) + p[3], [3, 6, 0.7, 0.4],
            (p, u) => [u.Y * p[0], u.Origin + (u.T * p[1]), u.T * p[2], u.Y * p[3]])
        { CanShift = true, Place = 1 },
        ["lorentzian"] = new("a/(1 + ((t - b)/c)^2)", (p, t) => p[0] / (1 + Math.Pow((t - p[1]) / p[2], 2)), [2, 4, 0.8],
            (p, u) => [u.Y * p[0], u.Origin + (u.T * p[1]), u.T * p[2]])
        { CanShift = true, Place = 1 },
        ["logistic"] = new("a/(1 + exp(-c*(t - b)))", (p, t) => p[0] / (1 + Math.Exp(-p[2] * (t - p[1]))), [3, 5, 1.2],
            (p, u) => [u.Y * p[0], u.Origin + (u.T * p[1]), p[2] / u.T])
        { CanShift = true, Place = 1 },
        ["hill"] = new("a*t^c/(b^c + t^c)", (p, t) => p[0] * Math.Pow(t, p[2]) / (Math.Pow(p[1], p[2]) + Math.Pow(t, p[2])), [2, 3, 2.5],
            (p, u) => [u.Y * p[0], u.T * p[1], p[2]]),
        ["two decays"] = new("a*exp(-t/b) - c*exp(-t/d)", (p, t) => (p[0] * Math.Exp(-t / p[1])) - (p[2] * Math.Exp(-t / p[3])), [4, 5, 3, 0.7],
            (p, u) => [u.Y * p[0], u.T * p[1], u.Y * p[2], u.T * p[3]]),
        ["ringing"] = new("a*exp(-t/b)*cos(c*t)", (p, t) => p[0] * Math.Exp(-t / p[1]) * Math.Cos(p[2] * t), [3, 4, 2],
            (p, u) => [u.Y * p[0], u.T * p[1], p[2] / u.T]),
    };
}
