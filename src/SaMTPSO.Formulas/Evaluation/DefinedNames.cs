using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Finds a name among the text's variables and the user's names, forgiving case where that is safe.</summary>
internal sealed class DefinedNames(
    Script script, UserNames users, Variables variables, StepBudget budget, RunNotes notes)
{
    private readonly ILookup<string, string> _inAnyCase = script.Defined.ToLookup(name => name.ToLowerInvariant());

    public Value? Find(Name name)
    {
        if (name.IsBuiltIn)
            return null;
        if (variables.Find(name.Text) is { } variable)
            return variable;
        if (users.HasExactly(name.Text))
            return FindUsers(name);

        // An exact match wins, even with a built-in name: e is not the user's E, nor x the text's X.
        if (name.Text is "e" or "n" or "pi")
        {
            if (users.Find(name) is { } near && !script.Words.Contains(near))
                notes.Warn($"'{name.Text}' is read as the built-in constant, not as your '{near}'.");
            return null;
        }

        if (name.Text is not ("x" or "y") && _inAnyCase.Contains(name.Lower))
        {
            budget.Spend(_inAnyCase[name.Lower].Count() - 1, name.At);
            if (_inAnyCase[name.Lower].Select(variables.Find).OfType<Value>().ToList() is [var only])
                return only;
        }

        return FindUsers(name);
    }

    /// <summary>A parameter, a constant, a column, or one of a rule's inputs.</summary>
    public Value? FindUsers(Name name) => users.Find(name) is { } spelling ? ValueOf(spelling) : null;

    private Value ValueOf(string spelling)
    {
        bool isTruth = users.Scope.Truths.Contains(spelling);
        Value[] items = [.. users.ValuesOf(spelling).Select(item => new Scalar(item) { IsTruth = isTruth })];
        return users.Scope.Vectors.Contains(spelling) ? new Vector(items) : items[0];
    }
}
