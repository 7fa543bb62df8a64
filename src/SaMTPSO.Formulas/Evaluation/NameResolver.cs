using System.Globalization;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Finds what a name means: the text's own, then the user's, then a built-in one.</summary>
internal sealed class NameResolver(
    Dialect dialect,
    Script script,
    UserNames users,
    Variables variables,
    DefinedNames defined,
    Coordinates coordinates,
    Indexer indexer,
    RunNotes notes)
{
    public DefinedNames Defined => defined;

    public FormulaScope Scope => users.Scope;

    public Value Resolve(Name name) => Find(name) ?? throw Unknown(name);

    public Value? Find(Name name)
    {
        if (name.IsUsers)
            return defined.FindUsers(name);
        if (defined.Find(name) is { } value)
            return value;
        if (!name.Text.StartsWith("x_", StringComparison.Ordinal) || variables.Find("x") is null)
            return Constant(name) ?? coordinates.Find(name) ?? Subscripted(name);

        // Once the text has an x of its own, x_1 is of that.
        notes.UsedVectors = true;
        return Subscripted(name);
    }

    /// <summary>The vector that a name before an index stands for, if any.</summary>
    public Vector? AsVector(Name name)
    {
        bool isPoint = name.Lower == "x" && Scope.Dimension > 0
            && variables.Find(name.Text) is null && !users.HasExactly(name.Text);
        return isPoint ? coordinates.IndexedPoint() : defined.Find(name) as Vector;
    }

    /// <summary>What a variable's name means on a path that has not set it, if anything.</summary>
    public Value? FindUnset(string name, int at) => variables.Find(name)
        ?? (users.HasExactly(name) ? defined.FindUsers(new Name(at, name)) : coordinates.FindLetter(name, at));

    public FormulaException Unknown(Name name)
    {
        if (Functions.Has(name.Lower) && Scope.Parameters.Count + Scope.Extras.Count == 0)
            return new FormulaException(name.At, $"{name.Text} needs its arguments in brackets");

        string[] builtIn = Scope.Parameters.Count > 0 || Scope.Dimension == 0 ? ["pi", "e"] : ["x", "n", "pi", "e"];
        string advice = UserNames.Advice(name.Text, [.. variables.Current.Names.Union(users.Names).Union(builtIn)]);
        if (script.Defined.Contains(name.Text) && Scope.Extras.Count == 0)
            advice = "give it a value on an earlier line, whichever branch is taken";
        else if (Scope.IsRule && NumberedName.Of(name.Lower) is { Stem: "r" or "c" } numbered && Scope.Vectors.Count == 0)
            advice = numbered.Stem == "r" ? "there are only three random numbers" : "put a further coefficient under [constants]";
        else if (dialect.HasCells && NumberedName.Of(name.Lower) is { Stem.Length: 1 } && Scope.Parameters.Count == 0)
            advice = "write x1, x2, … for the cells that vary, or name them under [parameters] and [constants]";
        return new FormulaException(name.At, $"'{name.Text}' is not known; {advice}");
    }

    private Scalar? Constant(Name name)
    {
        if (Constants.Find(name.Lower) is { } constant)
        {
            if (!name.IsBuiltIn && (name.Lower == "tau" || name.Text == "E") && Scope.Parameters.Count > 0)
                notes.Warn(Invariant($"'{name.Text}' is not among your names, so it is the constant {constant:F5}."));
            return new Scalar(constant) { IsTruth = name.Lower is "true" or "false" };
        }

        if (name.Text == "end" && indexer.End is { } length)
            return new Scalar(length);
        return dialect.Constants.TryGetValue(name.Text, out double value) ? new Scalar(value) : null;
    }

    /// <summary>Print's x_i and c_2.</summary>
    private Value? Subscripted(Name name)
    {
        if (name.Text.Split('_') is not [{ Length: > 0 } stem, { Length: > 0 } subscript])
            return null;
        bool isNumber = int.TryParse(subscript, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        Node index = isNumber ? new Number(name.At, number) : new Name(name.At, subscript);
        bool isKnown = isNumber || subscript == "n" || variables.Find(subscript) is not null;
        var target = new Name(name.At, stem);
        return isKnown && AsVector(target) is { } vector ? indexer.Index(vector, target, [index], first: 1) : null;
    }
}
