using System.Text;

namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>The letters and signs that LaTeX can set in the document's own fonts, with no package.</summary>
internal static class LatexSymbols
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ", RaisedAs = "0123456789+−=()ni";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ", LoweredAs = "0123456789+−=()aeoxhklmnpstij";

    /// <summary>Greek letters and units that look like Latin ones, and so have no command.</summary>
    private const string Lookalikes = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο\u212A\u212B\u2010\u2011", LookalikesAs = "ABEZHIKMNOPTYXoKÅ--";

    /// <summary>The default font encoding lacks these, but LaTeX always knows T1, which has them.</summary>
    private const string OnlyInT1 = "ÐðÞþĄąĐđĘęĮįŊŋŲų«»‹›‚„";

    /// <summary>The Latin letters that no standard encoding has.</summary>
    private const string InNoEncoding = "ĦħĸĿŀŉŦŧſ";

    private const string Punctuation = "¡¿£§¶©®™–—‘’“”…†‡•ȘșȚț";

    private const string Accents = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";
    private const string AccentCommands = "`'^~=u.\"rHvc";

    /// <summary>Each entry is a sign, and then the name of its command.</summary>
    private static readonly Dictionary<int, string> Mathematics = """
        αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu νnu ξxi
        πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi
        ΠPi ΣSigma ΦPhi ΨPsi ≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ∝propto ≪ll ≫gg ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∞infty
        ∂partial ∇nabla √surd ✓surd ∑Sigma ∏Pi ∫smallint ∈in ∉notin ⊂subset ∪cup ∩cap ∧wedge ∨vee ¬neg ∀forall ∃exists
        ∅emptyset →rightarrow ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ⇒Rightarrow ⊥perp ∥parallel ‖| ℓell ℏhbar
        ⟨langle ⟩rangle \backslash
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToDictionary(entry => (int)entry[0], entry => entry[1..]);

    /// <summary>Null if LaTeX has no way to set it.</summary>
    public static string? Find(Rune letter) => letter.Value switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{letter}",
        '<' or '>' or '|' => $"${letter}$",
        '^' or '~' or '"' or '`' => Invariant($@"\texttt{{\char{letter.Value}}}"),
        '−' => "$-$",
        '°' => @"$^\circ$",
        '℃' => @"$^\circ$C",
        '℉' => @"$^\circ$F",
        '′' => "$'$",
        '″' => "$''$",
        '\u03A9' or '\u2126' => @"$\Omega$",
        '\u00A0' => "~",
        '\u2009' or '\u202F' => @"\,",
        '\u00AD' or (>= '\u200B' and <= '\u200F') or (>= '\uFE00' and <= '\uFE0F') or '\uFEFF' => "",
        _ when Mathematics.TryGetValue(letter.Value, out string? command) => $@"$\{command}$",
        _ when Rune.IsControl(letter) || Rune.IsWhiteSpace(letter) => " ",
        _ when Counterpart(letter, Raised, RaisedAs) is { } plain => $@"\textsuperscript{{{plain}}}",
        _ when Counterpart(letter, Lowered, LoweredAs) is { } plain => $@"\textsubscript{{{plain}}}",
        _ when Counterpart(letter, Lookalikes, LookalikesAs) is { } latin => latin,
        _ when IndexIn(OnlyInT1, letter) >= 0 => $@"{{\fontencoding{{T1}}\selectfont {letter}}}",
        _ when IndexIn(InNoEncoding, letter) >= 0 => null,
        < 0x7F or (>= 'À' and <= 'ž') => letter.ToString(),
        _ => IndexIn(Punctuation, letter) >= 0 ? letter.ToString() : null,
    };

    /// <summary>The command for an accent that follows its letter, as in the names of files on a Mac.</summary>
    public static char? AccentOf(Rune letter) => IndexIn(Accents, letter) is >= 0 and int at ? AccentCommands[at] : null;

    private static string? Counterpart(Rune letter, string letters, string counterparts) =>
        IndexIn(letters, letter) is >= 0 and int at ? Find(new Rune(counterparts[at])) : null;

    private static int IndexIn(string letters, Rune letter) =>
        letter.IsBmp ? letters.IndexOf((char)letter.Value, StringComparison.Ordinal) : -1;
}
