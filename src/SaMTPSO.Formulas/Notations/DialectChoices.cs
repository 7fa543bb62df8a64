namespace SaMTPSO.Formulas.Notations;

/// <summary>What round does with 2.5.</summary>
internal enum Halves
{
    ToEven,
    AwayFromZero,

    /// <summary>Round goes to the even number, and round away from zero.</summary>
    AwayInLowerCase,
}

/// <summary>What % does where it starts no comment.</summary>
internal enum PercentSign
{
    /// <summary>a % b has the sign of b.</summary>
    Modulo,

    /// <summary>a % b has the sign of a.</summary>
    Remainder,

    /// <summary>50% is 0.5.</summary>
    Hundredth,

    /// <summary>It always starts one.</summary>
    None,
}

/// <summary>What mod makes of a quotient that is whole but for rounding.</summary>
internal enum NearlyWhole
{
    /// <summary>It goes by the rounded quotient: mod(1, 0.1) is 0, and mod(0.3, 0.1) nearly 0.1.</summary>
    Rounded,

    /// <summary>It goes by the exact one: both are nearly 0.1.</summary>
    Exact,

    /// <summary>It takes it for whole: both are 0.</summary>
    Forgiven,
}

/// <summary>What a single = does.</summary>
internal enum EqualsSign
{
    Assigns,
    ComparesInBrackets,

    /// <summary>The first one starts the value, and any other compares.</summary>
    StartsValue,
}

/// <summary>What a comma does outside brackets.</summary>
internal enum BareComma
{
    /// <summary>Only names are listed so, as in a, b = v.</summary>
    ListsNames,

    /// <summary>Values are too, as in return a, b.</summary>
    ListsValues,

    /// <summary>It lists names, and ends a statement before a definition, as in a = 1, b = 2.</summary>
    PartsDefinitions,

    /// <summary>It ends any statement, and lists nothing.</summary>
    PartsStatements,
}

/// <summary>Whether v(1) is an element.</summary>
internal enum RoundIndex
{
    Never,

    /// <summary>If v is a vector already, and no function has its name.</summary>
    Allowed,

    /// <summary>Even where a function has its name, and v(1) = … makes the vector if there is none.</summary>
    Preferred,
}

/// <summary>What range(a, b) is.</summary>
internal enum RangeFunction
{
    /// <summary>The word means something else at home, so it is refused.</summary>
    None,
    StartAndStop,
    StartAndCount,
}

/// <summary>How a vector is written out.</summary>
internal enum ListSyntax
{
    /// <summary>[a] is a in brackets. A comma or a semicolon makes it a list.</summary>
    Separated,

    /// <summary>[a] and {a} are lists, and so is (a, b).</summary>
    Bracketed,

    /// <summary>[1 2; 3 4] has rows, and vectors inside a row are joined.</summary>
    Rows,
}

/// <summary>How a function without a name is written, besides @(x) …, which every dialect reads.</summary>
internal enum LambdaSyntax
{
    AtSignOnly,

    /// <summary>lambda x: …</summary>
    Keyword,

    /// <summary>x => …</summary>
    Arrow,
}

/// <summary>What holds the statements of a function, a branch or a loop together.</summary>
internal enum BlockSyntax
{
    /// <summary>There are no such statements.</summary>
    None,
    Indentation,
    EndKeyword,
    Braces,
}
