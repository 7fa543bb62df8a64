using System.Text.RegularExpressions;

namespace SaMTPSO.Formulas;

/// <summary>
/// Recognises what people often try and no formula can do, to say what works instead. It sees only texts that have
/// failed, whose first mistake is seldom the one that matters.
/// </summary>
internal static class BeyondFormulas
{
    private const string OdeAdvice = "a formula cannot solve a differential equation; write its solution in closed "
        + "form, or solve it in a program of yours and give that as the task's command (docs/reference/programs.md)";

    private const string ComplexAdvice = "a formula has no complex numbers; write out the real and imaginary parts, "
        + "as in hypot(re, im) for a magnitude and atan2(im, re) for a phase";

    /// <summary>The mistake to show: a better one, or the one that was found.</summary>
    public static FormulaException Explain(FormulaException mistake, string text, FormulaScope scope)
    {
        // Columns may be called dy and dt.
        Match? ode = Ode.Matches(text).FirstOrDefault(match =>
            match.Groups["sign"].Success && !scope.Extras.Contains(match.Groups["top"].Value));
        if (ode is not null)
            return new FormulaException(ode.Groups["sign"].Index, OdeAdvice);

        // 2i is also twice a counter, so these count only where the mistake is.
        Match? complex = Complex.Matches(text)
            .FirstOrDefault(match => mistake.At >= match.Index && mistake.At < match.Index + match.Length);
        return complex is null ? mistake : new FormulaException(complex.Index, ComplexAdvice);
    }

    private static Regex Ode { get; } = new("""
        (\#|%).*
        | \b(?<sign> odeint | solve_[ib]vp | ode(45|23|113|15|78|89)[a-z]{0,2} | lsode | dsolve )(?=[ ]*\()
        | (^|;)[ \t]*(?<sign> \w+['’′]+ | (?<top>d[2²]?(\w+|\[\w+\]))[ ]*/[ ]*d\w+²? | \\d?dot[ ]*\{?\w+\}?
            | \\frac\{d[^{}]{1,20}\}\{d[^{}]{1,20}\} ) (\([\w, ]*\))? [ ]*=(?!=)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline | RegexOptions.ExplicitCapture);

    private static Regex Complex { get; } = new("""
        (?<![\w.])[\d.]+([eE][-+]?\d+)?[ijJ]\b | (?<=exp\(-?)[ij](?=[ ]*\*) | \bcmath\.\w+ | \bComplex\.\w+
        | \b((np|numpy)\.)?(?i:complex|real|imag|conj|angle|imabs|imreal|imaginary)(?=[ ]*\() | \.(real|imag)\b
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture);
}
