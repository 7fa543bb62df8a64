using System.Collections.ObjectModel;

namespace SaMTPSO.Formulas.Notations;

/// <summary>
/// The rules of one notation. The lexer, the parser and the interpreter ask for a rule and never for a notation, so
/// <see cref="Dialects"/> shows all that sets the notations apart.
/// </summary>
internal sealed record Dialect
{
    /// <summary>Part of the fingerprint of a problem that states its dialect, so it cannot change.</summary>
    public required string Name { get; init; }

    /// <summary>What a problem file may call it, the usual word first.</summary>
    public required IReadOnlyList<string> Spellings { get; init; }

    // What the same text means. Every dialect answers these.

    /// <summary>Of an index in square brackets, and of an axis. Round brackets always count from 1.</summary>
    public required int FirstIndex { get; init; }

    /// <summary>Whether log(x) is to base 10 rather than natural.</summary>
    public required bool LogIsDecimal { get; init; }

    /// <summary>Whether it is atan2(x, y) rather than atan2(y, x).</summary>
    public required bool Atan2TakesXFirst { get; init; }

    /// <summary>Whether -3^2 is 9 rather than −9.</summary>
    public required bool SignBindsBeforePower { get; init; }

    /// <summary>Whether 2^3^2 is 64 rather than 512.</summary>
    public required bool PowersGroupLeft { get; init; }

    /// <summary>Whether var and std divide by n rather than n − 1.</summary>
    public required bool VarianceDividesByN { get; init; }

    public required Halves Halves { get; init; }

    public required NearlyWhole NearlyWhole { get; init; }

    public required PercentSign Percent { get; init; }

    public required EqualsSign EqualsSign { get; init; }

    public required BareComma Comma { get; init; }

    public required RoundIndex RoundIndex { get; init; }

    public required RangeFunction RangeFunction { get; init; }

    public required ListSyntax Lists { get; init; }

    public required LambdaSyntax Lambdas { get; init; }

    public required BlockSyntax Blocks { get; init; }

    /// <summary>The marks that make a comment of the rest of their line.</summary>
    public required IReadOnlyList<string> Comments { get; init; }

    /// <summary>The marks that do so only where a statement could start.</summary>
    public required IReadOnlyList<string> LeadingComments { get; init; }

    // The words and statements that only some dialects have.

    /// <summary>
    /// Whether it reads mathematics as it is printed: 2x, sin x, a(b + c)², a bar that is never "or", LaTeX's layout,
    /// and "minimise … where …".
    /// </summary>
    public bool ReadsPrint { get; init; }

    /// <summary>Whether $A$1 is a name, and A1:A5 a vector of such names.</summary>
    public bool HasCells { get; init; }

    /// <summary>Whether a text may have decimal commas, and then parts its arguments with semicolons.</summary>
    public bool MayUseDecimalCommas { get; init; }

    /// <summary>Whether 'a' is a quoted name, before which f or r may stand, rather than two transposes.</summary>
    public bool HasSingleQuotes { get; init; }

    /// <summary>Whether _a is a name rather than a subscript.</summary>
    public bool HasLeadingUnderscores { get; init; }

    /// <summary>Whether a letter may give a number's type, as in 1.5f.</summary>
    public bool HasNumberSuffixes { get; init; }

    /// <summary>
    /// Whether values have types. There are casts and new, 1/2 is 0, and a double stays one when it is given a 1.
    /// </summary>
    public bool HasTypes { get; init; }

    /// <summary>Whether a line may give a name a type, as in a: float = 1. The type is passed over.</summary>
    public bool HasAnnotations { get; init; }

    /// <summary>Whether i++, i-- and ++i are statements.</summary>
    public bool HasIncrements { get; init; }

    /// <summary>Whether a line that starts with a minus always goes on from the last.</summary>
    public bool EndsStatementsWithSemicolons { get; init; }

    /// <summary>Whether a line may be "… for i in …" without brackets.</summary>
    public bool HasBareGenerators { get; init; }

    /// <summary>Whether a function's value is what it leaves in a variable, so that return takes none.</summary>
    public bool HasOutputVariables { get; init; }

    /// <summary>Whether an argument may be given by name, as in axis=0.</summary>
    public bool HasNamedArguments { get; init; }

    /// <summary>Whether a function that reads nargin may be called without its last arguments.</summary>
    public bool CountsArguments { get; init; }

    /// <summary>Whether @(x) … keeps the values that other variables have where it is written.</summary>
    public bool LambdasCaptureValues { get; init; }

    // Operators.

    /// <summary>The languages to name in a warning, if ^ is exclusive or there. It is still read as a power.</summary>
    public string? CaretIsXorIn { get; init; }

    /// <summary>Whether x[^1] is the last element.</summary>
    public bool CaretIndexesFromEnd { get; init; }

    /// <summary>Whether &amp; is for text, which a formula lacks, rather than "and".</summary>
    public bool AmpersandJoinsText { get; init; }

    /// <summary>Whether not is an operator even before a bracket, so that not (a) &lt; b denies a &lt; b.</summary>
    public bool NotIsKeyword { get; init; }

    /// <summary>Whether "a if c else b" is a value.</summary>
    public bool HasInlineIf { get; init; }

    /// <summary>Whether a &lt; b &lt; c is two comparisons. In a constraint it always is.</summary>
    public bool ChainsComparisons { get; init; }

    /// <summary>Whether "a or b" is the first of them that is true, rather than 1, and likewise for "and".</summary>
    public bool LogicGivesOperands { get; init; }

    /// <summary>Whether a condition that is NaN holds, as any number but 0 does.</summary>
    public bool NanIsTrue { get; init; }

    /// <summary>Whether the root of a negative number is complex at home, where ours is NaN.</summary>
    public bool HasComplexNumbers { get; init; }

    /// <summary>Whether a:b may stand anywhere, and not only as an argument or an index.</summary>
    public bool ColonIsOperator { get; init; }

    /// <summary>Whether first:last and first:step:last are vectors of numbers.</summary>
    public bool ColonCounts { get; init; }

    /// <summary>Whether *, / and ^ are those of matrices, and .*, ./ and .^ those of elements.</summary>
    public bool HasMatrixOperators { get; init; }

    // Vectors.

    /// <summary>
    /// Whether every value is a matrix at home. Then a vector is a row or a column, zeros(n) is square, size has two
    /// parts, length is the longer side, and sum goes down the columns.
    /// </summary>
    public bool HasRowsAndColumns { get; init; }

    /// <summary>
    /// Whether arrays are numpy's. Each holds truths, whole numbers or doubles, + of truths is "or", &amp; and | work
    /// on bits, and a side of length 1 still counts.
    /// </summary>
    public bool HasTypedArrays { get; init; }

    /// <summary>Whether b = a makes two names for one array at home, where we make a copy.</summary>
    public bool SharesArrays { get; init; }

    /// <summary>Whether a number serves where a vector is needed, as in sum(a).</summary>
    public bool NumberIsVectorOfOne { get; init; }

    /// <summary>Whether setting an element past a vector's end makes it longer.</summary>
    public bool VectorsGrow { get; init; }

    /// <summary>Whether {1; 2} is a vector.</summary>
    public bool BracesHoldLists { get; init; }

    /// <summary>Whether [a] + [b] joins lists and [a] * 3 repeats one.</summary>
    public bool PlusJoinsLists { get; init; }

    // Functions.

    /// <summary>The names that only this dialect knows, in their exact case.</summary>
    public IReadOnlyDictionary<string, double> Constants { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Whether there is log(x, base).</summary>
    public bool LogTakesBase { get; init; }

    /// <summary>Whether there is round(x, digits).</summary>
    public bool RoundTakesDigits { get; init; }

    /// <summary>Whether min, max and any pass over a NaN.</summary>
    public bool ExtremesSkipNan { get; init; }

    /// <summary>Whether sign(NaN) is NaN rather than 0.</summary>
    public bool SignKeepsNan { get; init; }

    /// <summary>Whether there is erf(from, to).</summary>
    public bool ErfTakesLimits { get; init; }

    /// <summary>Whether int(-1.5) is −2 rather than −1.</summary>
    public bool IntRoundsDown { get; init; }

    /// <summary>Whether if(c, a) is 0 where c fails.</summary>
    public bool ElseIsOptional { get; init; }

    /// <summary>Whether sum with four arguments is always a loop, and a second argument never an axis.</summary>
    public bool SumsAreLoops { get; init; }

    /// <summary>Whether sum, max and their like take any number of numbers and vectors as one list.</summary>
    public bool SummariesJoinArguments { get; init; }

    /// <summary>
    /// Whether a prefix picks another function: np.sum(A, 0) has an axis and np.sum(A) adds up everything, but
    /// sum(v, 0) has a start and sum(A) adds up the rows.
    /// </summary>
    public bool PrefixPicksArrayFunctions { get; init; }

    /// <summary>Whether there are Where, Skip, Take, and a Select that gives the index too.</summary>
    public bool HasLinq { get; init; }
}
