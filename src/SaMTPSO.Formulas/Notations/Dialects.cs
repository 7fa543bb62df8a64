namespace SaMTPSO.Formulas.Notations;

/// <summary>
/// The notations' rules. Each answers the same questions in the same order, and then lists what only it has.
/// </summary>
internal static class Dialects
{
    /// <summary>Our own, which is also that of print.</summary>
    public static Dialect Own { get; } = new()
    {
        Name = "Own",
        Spellings = ["samtpso", "own", "print", "latex", "tex"],
        FirstIndex = 1,
        LogIsDecimal = false,
        Atan2TakesXFirst = false,
        SignBindsBeforePower = false,
        PowersGroupLeft = false,
        VarianceDividesByN = false,
        Halves = Halves.ToEven,
        NearlyWhole = NearlyWhole.Rounded,
        Percent = PercentSign.Modulo,
        EqualsSign = EqualsSign.ComparesInBrackets,
        Comma = BareComma.PartsDefinitions,
        RoundIndex = RoundIndex.Allowed,
        RangeFunction = RangeFunction.StartAndStop,
        Lists = ListSyntax.Separated,
        Lambdas = LambdaSyntax.AtSignOnly,
        Blocks = BlockSyntax.None,
        Comments = ["#"],
        LeadingComments = ["%", "//"],

        ReadsPrint = true,
        HasInlineIf = true,
        ChainsComparisons = true,
        ColonCounts = true,
        SumsAreLoops = true,
    };

    /// <summary>For a text whose only sign of being code is an x[0]. No file can ask for it.</summary>
    public static Dialect OwnFromZero { get; } = Own with
    {
        FirstIndex = 0,
        LogicGivesOperands = true,
        LogTakesBase = true,
        RoundTakesDigits = true,
    };

    public static Dialect Python { get; } = new()
    {
        Name = "Python",
        Spellings = ["python", "python3", "py", "numpy", "scipy"],
        FirstIndex = 0,
        LogIsDecimal = false,
        Atan2TakesXFirst = false,
        SignBindsBeforePower = false,
        PowersGroupLeft = false,
        VarianceDividesByN = true,
        Halves = Halves.ToEven,
        NearlyWhole = NearlyWhole.Exact,
        Percent = PercentSign.Modulo,
        EqualsSign = EqualsSign.Assigns,
        Comma = BareComma.ListsValues,
        RoundIndex = RoundIndex.Never,
        RangeFunction = RangeFunction.StartAndStop,
        Lists = ListSyntax.Bracketed,
        Lambdas = LambdaSyntax.Keyword,
        Blocks = BlockSyntax.Indentation,
        Comments = ["#"],
        LeadingComments = [],

        HasSingleQuotes = true,
        HasLeadingUnderscores = true,
        HasAnnotations = true,
        HasBareGenerators = true,
        HasNamedArguments = true,
        CaretIsXorIn = "Python",
        NotIsKeyword = true,
        HasInlineIf = true,
        ChainsComparisons = true,
        LogicGivesOperands = true,
        NanIsTrue = true,
        HasTypedArrays = true,
        SharesArrays = true,
        NumberIsVectorOfOne = true,
        PlusJoinsLists = true,
        SignKeepsNan = true,
        LogTakesBase = true,
        RoundTakesDigits = true,
        PrefixPicksArrayFunctions = true,
    };

    public static Dialect Matlab { get; } = new()
    {
        Name = "Matlab",
        Spellings = ["matlab", "octave"],
        FirstIndex = 1,
        LogIsDecimal = false,
        Atan2TakesXFirst = false,
        SignBindsBeforePower = false,
        PowersGroupLeft = true,
        VarianceDividesByN = false,
        Halves = Halves.AwayFromZero,
        NearlyWhole = NearlyWhole.Forgiven,
        Percent = PercentSign.None,
        EqualsSign = EqualsSign.Assigns,
        Comma = BareComma.PartsStatements,
        RoundIndex = RoundIndex.Preferred,
        RangeFunction = RangeFunction.None,
        Lists = ListSyntax.Rows,
        Lambdas = LambdaSyntax.AtSignOnly,
        Blocks = BlockSyntax.EndKeyword,
        Comments = ["#", "%"],
        LeadingComments = ["//"],

        HasOutputVariables = true,
        CountsArguments = true,
        LambdasCaptureValues = true,
        NanIsTrue = true,
        HasComplexNumbers = true,
        ColonIsOperator = true,
        ColonCounts = true,
        HasMatrixOperators = true,
        HasRowsAndColumns = true,
        NumberIsVectorOfOne = true,
        VectorsGrow = true,
        Constants = new Dictionary<string, double> { ["eps"] = Math.ScaleB(1, -52), ["nargout"] = 1 },
        ExtremesSkipNan = true,
        SignKeepsNan = true,
        RoundTakesDigits = true,
    };

    public static Dialect Excel { get; } = new()
    {
        Name = "Excel",
        Spellings = ["excel", "spreadsheet", "sheets", "libreoffice", "calc"],
        FirstIndex = 1,
        LogIsDecimal = true,
        Atan2TakesXFirst = true,
        SignBindsBeforePower = true,
        PowersGroupLeft = true,
        VarianceDividesByN = false,
        Halves = Halves.AwayFromZero,
        NearlyWhole = NearlyWhole.Rounded,
        Percent = PercentSign.Hundredth,
        EqualsSign = EqualsSign.StartsValue,
        Comma = BareComma.ListsNames,
        RoundIndex = RoundIndex.Allowed,
        RangeFunction = RangeFunction.StartAndStop,
        Lists = ListSyntax.Separated,
        Lambdas = LambdaSyntax.AtSignOnly,
        Blocks = BlockSyntax.None,
        Comments = ["#"],
        LeadingComments = ["%", "//"],

        HasCells = true,
        MayUseDecimalCommas = true,
        AmpersandJoinsText = true,
        ColonIsOperator = true,
        NumberIsVectorOfOne = true,
        BracesHoldLists = true,
        LogTakesBase = true,
        RoundTakesDigits = true,
        ErfTakesLimits = true,
        IntRoundsDown = true,
        ElseIsOptional = true,
        SummariesJoinArguments = true,
    };

    /// <summary>C#, and as much of C, C++ and Java as it shares.</summary>
    public static Dialect CSharp { get; } = new()
    {
        Name = "CSharp",
        Spellings = ["csharp", "c#", "cs", "c", "c++", "cpp", "java"],
        FirstIndex = 0,
        LogIsDecimal = false,
        Atan2TakesXFirst = false,
        SignBindsBeforePower = false,
        PowersGroupLeft = false,
        VarianceDividesByN = false,
        Halves = Halves.AwayInLowerCase,
        NearlyWhole = NearlyWhole.Exact,
        Percent = PercentSign.Remainder,
        EqualsSign = EqualsSign.Assigns,
        Comma = BareComma.ListsNames,
        RoundIndex = RoundIndex.Never,
        RangeFunction = RangeFunction.StartAndCount,
        Lists = ListSyntax.Bracketed,
        Lambdas = LambdaSyntax.Arrow,
        Blocks = BlockSyntax.Braces,
        Comments = ["#", "//"],
        LeadingComments = [],

        HasLeadingUnderscores = true,
        HasNumberSuffixes = true,
        HasTypes = true,
        HasIncrements = true,
        EndsStatementsWithSemicolons = true,
        CaretIsXorIn = "C and C#",
        CaretIndexesFromEnd = true,
        NanIsTrue = true,
        SharesArrays = true,
        NumberIsVectorOfOne = true,
        LogTakesBase = true,
        RoundTakesDigits = true,
        HasLinq = true,
    };

    /// <summary>Those that a file can ask for.</summary>
    public static IReadOnlyList<Dialect> All { get; } = [Own, Python, Matlab, Excel, CSharp];

    public static Dialect Parse(string text)
    {
        string word = text.Trim().ToLowerInvariant();
        if (All.FirstOrDefault(dialect => dialect.Spellings.Contains(word)) is { } named)
            return named;
        string advice = Spelling.Advice(word, [.. All.Select(dialect => dialect.Spellings[0])]);
        throw new InvalidInputException($"'{word.ReplaceLineEndings(" ")}' is not a dialect; {advice}");
    }
}
