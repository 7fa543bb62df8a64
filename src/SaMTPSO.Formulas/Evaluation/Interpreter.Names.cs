using System.Globalization;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>This part finds what a name means: the text's own, then the user's, then a built-in one.</summary>
internal sealed partial class Interpreter
{
    private const int NamesListed = 30;

    private static readonly Dictionary<string, double> Constants = new()
    {
        ["pi"] = Math.PI,
        ["π"] = Math.PI,
        ["m_pi"] = Math.PI,
        ["tau"] = Math.Tau,
        ["e"] = Math.E,
        ["m_e"] = Math.E,
        ["inf"] = double.PositiveInfinity,
        ["infinity"] = double.PositiveInfinity,
        ["positiveinfinity"] = double.PositiveInfinity,
        ["maxvalue"] = double.MaxValue,
        ["nan"] = double.NaN,
        ["true"] = 1,
        ["false"] = 0,
    };

    private static readonly string[] ZerothNames = ["x0", "x_0"];

    private Vector? _point;
    private int? _firstNumber;

    /// <summary>Whether x alone is the whole point, or the first of x, y and z.</summary>
    public bool XIsVector { get; init; }

    /// <summary>Where x stood alone, if it did.</summary>
    public Name? BareX { get; private set; }

    public bool ReadYOrZ { get; private set; }

    /// <summary>Whether coordinates were also read by other means than an index.</summary>
    public bool ReadOtherwise => BareX is not null || ReadYOrZ || _firstNumber is not null;

    public static bool IsConstant(string name) => Constants.ContainsKey(name);

    private bool HasLetters => Scope.Parameters.Count == 0 && Scope.Dimension <= 3;

    private Vector Point(int at) => _point ??= Make(Scope.Dimension, at, d => new Scalar(ProgramBuilder.Input(d)));

    public FormulaException Unknown(Name name)
    {
        if (Functions.Has(name.Lower) && Scope.Parameters.Count + Scope.Extras.Count == 0)
            return new FormulaException(name.At, $"{name.Text} needs its arguments in brackets");

        string[] builtIn = Scope.Parameters.Count > 0 || Scope.Dimension == 0 ? ["pi", "e"] : ["x", "n", "pi", "e"];
        string advice = Advice(name.Text, [.. _variables.Names.Union(_names.Names).Union(builtIn)]);
        if (_script.Defined.Contains(name.Text) && Scope.Extras.Count == 0)
            advice = "give it a value on an earlier line, whichever branch is taken";
        else if (Dialect == Dialects.Excel && Numbered(name.Lower) is ({ Length: 1 }, _) && Scope.Parameters.Count == 0)
            advice = "write x1, x2, … for the cells that vary, or name them under [parameters] and [constants]";
        return new FormulaException(name.At, $"'{name.Text}' is not known; {advice}");
    }

    public static string Advice(string word, IReadOnlyList<string> known)
    {
        // Any letter is one slip away from any other.
        if (word.Length > 1 && Spelling.Advice(word, known) is [.., '?'] guess)
            return guess;
        return $"use one of {string.Join(", ", known.Take(NamesListed))}{(known.Count > NamesListed ? ", …" : "")}";
    }

    /// <summary>The parts of a name such as x12 or x_12.</summary>
    private static (string Stem, int Number)? Numbered(string name)
    {
        ReadOnlySpan<char> stem = name.AsSpan().TrimEnd("0123456789");
        return name.Length - stem.Length is > 0 and < 9
            ? (stem.TrimEnd('_').ToString(), int.Parse(name.AsSpan(stem.Length), CultureInfo.InvariantCulture))
            : null;
    }

    private Value Resolve(Name name) => Find(name) ?? throw Unknown(name);

    private Value? Find(Name name)
    {
        if (name.IsUsers)
            return _names.Find(name) is { } spelling ? new Scalar(_names.ValueOf(spelling)) : null;

        if (Defined(name) is { } defined)
            return defined;
        if (!name.Text.StartsWith("x_", StringComparison.Ordinal) || _variables.Find("x") is null)
            return BuiltIn(name) ?? Subscripted(name);

        // Once the text has an x of its own, x_1 is of that.
        UsedVectors = true;
        return Subscripted(name);
    }

    /// <summary>The text's variable or the user's name, if there is one.</summary>
    private Value? Defined(Name name)
    {
        if (name.IsBuiltIn)
            return null;
        if (_variables.Find(name.Text) is { } variable)
            return variable;
        if (_names.HasExactly(name.Text))
            return new Scalar(_names.ValueOf(_names.Find(name)!));

        // An exact match wins, even with a built-in name: e is not the user's E, nor x the text's X.
        if (name.Text is "e" or "n" or "pi")
        {
            if (_names.Has(name) && _names.Find(name) is { } near && !_script.Words.Contains(near))
                _warnings.Add($"'{name.Text}' is read as the built-in constant, not as your '{near}'.");
            return null;
        }

        if (name.Text is not ("x" or "y") && _definedInAnyCase.Contains(name.Lower))
        {
            Spend(_definedInAnyCase[name.Lower].Count() - 1, name.At);
            if (_definedInAnyCase[name.Lower].Select(_variables.Find).OfType<Value>().ToList() is [var only])
                return only;
        }

        return _names.Find(name) is { } spelling ? new Scalar(_names.ValueOf(spelling)) : null;
    }

    private Value? BuiltIn(Name name)
    {
        if (name is { Lower: "tau", IsBuiltIn: false } or { Text: "E", IsBuiltIn: false } && Scope.Parameters.Count > 0)
            _warnings.Add(Invariant($"'{name.Text}' is not among your names, so it is the constant {Constants[name.Lower]:F5}."));
        if (Constants.TryGetValue(name.Lower, out double constant))
            return new Scalar(constant);
        if (name.Text == "end" && _indexedLength is { } length)
            return new Scalar(length);
        if (name.Text == "eps" && Dialect == Dialects.Matlab)
            return new Scalar(Math.ScaleB(1, -52));
        if (name.Text == "nargout" && Dialect == Dialects.Matlab)
            return new Scalar(1);
        if (Scope.Dimension == 0)
            return null;

        switch (name.Lower)
        {
            case "n":
            case "d" when _script.HasBigOperator:
                if (Scope.Parameters.Count > 0 && !_script.Words.Contains("x") && !name.IsBuiltIn)
                    _warnings.Add($"'{name.Text}' is not among your names, so it is the number of parameters.");
                return new Scalar(Scope.Dimension, IsInteger: true);
            case "x":
                BareX ??= name;
                return XIsVector ? Point(name.At) : new Scalar(ProgramBuilder.Input(0));
            case "y" or "z" when Scope.Parameters.Count == 0 && name.Lower[0] - 'x' < Scope.Dimension:
                ReadYOrZ = true;
                return HasLetters ? new Scalar(ProgramBuilder.Input(name.Lower[0] - 'x')) : throw new FormulaException(
                    name.At, Invariant($"x, y and z alone are for up to three dimensions; write x[1] to x[{Scope.Dimension}]"));
            default:
                return Numbered(name.Lower) is ("x", var number) ? NumberedCoordinate(name, number) : null;
        }
    }

    /// <summary>x1 is the first coordinate in any dialect, unless x0 stands beside it.</summary>
    private Scalar? NumberedCoordinate(Name name, int number)
    {
        if (Scope.Parameters.Count > 0 && Scope.Extras.Count > 0)
            return null;

        int first = _firstNumber ??= NumbersFromZero() ? 0 : 1;
        if (number >= first && number < Scope.Dimension + first)
            return new Scalar(ProgramBuilder.Input(number - first));
        string advice = number == 0 ? $"; if {name.Text} is a number of yours, put it under [constants]" : "";
        throw new FormulaException(name.At, Invariant(
            $"there is no x[{number}]: coordinates run from x[{first}] to x[{Scope.Dimension + first - 1}]{advice}"));
    }

    /// <summary>
    /// An x0 counts only where it is sure to be read: not under an if, nor in a loop that may be empty.
    /// </summary>
    private bool NumbersFromZero()
    {
        IReadOnlySet<string> words = _script.Words;
        if (words.Any(word => word.ToLowerInvariant() is "x" or "if" or "sum" or "prod"))
            return false;
        return ZerothNames.Any(zero => words.Contains(zero) && words.Contains(zero[..^1] + "1")
            && !_script.Defined.Contains(zero) && !_names.Has(new Name(0, zero)));
    }

    /// <summary>Print's x_i and c_2.</summary>
    private Value? Subscripted(Name name)
    {
        if (name.Text.Split('_') is not [{ Length: > 0 } stem, { Length: > 0 } subscript])
            return null;
        var target = new Name(name.At, stem);
        bool isNumber = int.TryParse(subscript, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        Node index = isNumber ? new Number(name.At, number) : new Name(name.At, subscript);
        bool isKnown = isNumber || subscript == "n" || _variables.Find(subscript) is not null;
        return isKnown && AsVector(target) is { } vector ? Index(vector, [index], 1, stem, name.At) : null;
    }

    /// <summary>The vector that a name before an index stands for, if any.</summary>
    private Vector? AsVector(Name name)
    {
        bool isPoint = name.Lower == "x" && Scope.Dimension > 0
            && _variables.Find(name.Text) is null && !_names.HasExactly(name.Text);
        if (!isPoint)
            return Defined(name) as Vector;

        // The point costs no steps here, since only some of it is read.
        return _point ??= new Vector([.. Enumerable.Range(0, Scope.Dimension).Select(d => new Scalar(ProgramBuilder.Input(d)))]);
    }
}
