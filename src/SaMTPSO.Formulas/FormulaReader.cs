using SaMTPSO.Formulas.Evaluation;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Parsing;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas;

internal enum Purpose
{
    Objective,
    Constraint,
    Fit,
    Constant,
}

/// <summary>Finds the reading under which a text makes sense, and warns where another would too.</summary>
internal sealed class FormulaReader
{
    private UserNames? _names;
    private bool _sawIndexFromZero;
    private long _steps;

    /// <summary>
    /// Calls <paramref name="use"/> with each reading until one works. Its list holds all the warnings by the end.
    /// </summary>
    public T Read<T>(string text, FormulaScope scope, Purpose purpose, Func<Script, Interpreter, List<string>, T> use)
    {
        if (text.Length > FormulaLimits.Length)
        {
            throw new FormulaException(FormulaLimits.Length, Invariant(
                $"a formula has at most {FormulaLimits.Length:N0} characters; use sum or prod, or a command"));
        }

        if (!ReferenceEquals(_names?.Scope, scope))
            _names = new UserNames(scope);
        CoordinateConventions? conventions = purpose == Purpose.Constraint ? scope.Conventions : null;
        Notation[] readings = NotationDetector.Readings(text, scope.Dialect, conventions is { CountsFromZero: true });

        for (int i = 0; ; i++)
        {
            try
            {
                return ReadAs(readings[i]);
            }
            catch (FormulaException) when (i + 1 < readings.Length)
            {
                // The next reading has the tell-tale on its side, so its mistake is the one to show.
            }
        }

        T ReadAs(Notation notation)
        {
            HashSet<string> found = [];
            Script script = ScriptParser.Parse(text, notation.Dialect, _names!, found);

            // In up to three dimensions x may be the first of x, y and z. How the text uses it shows whether it is.
            bool hasLetters = scope.Parameters.Count == 0 && scope.Dimension <= 3;
            for (bool xIsVector = !hasLetters; ; xIsVector = true)
            {
                var run = new Interpreter(script, notation, _names!, found, _steps)
                {
                    KeepsRelations = purpose == Purpose.Constraint,
                    XIsVector = xIsVector,
                };
                List<string> warnings = [];
                try
                {
                    T result = use(script, run, warnings);
                    if (NeedsVector(run, conventions))
                        continue;
                    warnings.AddRange([.. found, .. Doubts(text, script, notation, run, purpose)]);
                    Remember(notation, run, purpose, scope.Conventions);
                    return result;
                }
                catch (FormulaException) when (NeedsVector(run, conventions))
                {
                    // Read again, with x as the whole point.
                }
            }
        }
    }

    private bool NeedsVector(Interpreter run, CoordinateConventions? conventions) => run is { XIsVector: false, BareX: not null, ReadYOrZ: false }
        && (run.UsedVectors || (conventions?.XIsVector ?? _names!.Scope.Dimension == 3));

    private IEnumerable<string> Doubts(string text, Script script, Notation notation, Interpreter run, Purpose purpose)
    {
        // Counting from 0 is ruled out by an index of n. A constraint need not reach that far, so it takes more to doubt one.
        bool looksForeign = _sawIndexFromZero || text.Contains("**", StringComparison.Ordinal);
        if (notation.IsDefault && run is { UsedSquareIndex: true, IndexedLast: false }
            && (looksForeign || (purpose == Purpose.Objective && !run.ReadOtherwise)))
        {
            yield return "x[1] is read as the first coordinate, but Python and C start at x[0]; "
                + "set dialect = \"python\" if you do too, or dialect = \"samtpso\" if not.";
        }

        if (notation.Dialect.FirstIndex == 0 && run.UsedSquareIndex && _names!.Scope.Conventions.AssumedFromOne)
        {
            yield return "one formula of this task counts from x[0], but an earlier one is read as counting from x[1]; "
                + "set dialect = \"python\" if all count from 0.";
        }

        if (script.HasSignedPower && !notation.IsStated && notation.Dialect.SignBindsBeforePower)
            yield return "as in Excel, -x^2 is read as (-x)^2; write -(x^2) for the negative of a square.";
        else if (script.HasSignedPower && notation.IsDefault && run.CalledInCapitals)
            yield return "-x^2 is read as -(x^2), but Excel means (-x)^2; set dialect = \"excel\" or \"samtpso\" to say which.";
    }

    private void Remember(Notation notation, Interpreter run, Purpose purpose, CoordinateConventions conventions)
    {
        _steps = run.Steps;
        _sawIndexFromZero |= notation.Dialect.FirstIndex == 0 && !notation.IsStated;
        conventions.CountsFromZero |= notation.Dialect.FirstIndex == 0 && run.UsedSquareIndex;
        conventions.AssumedFromOne |= notation.IsDefault && run.UsedSquareIndex;
        if (purpose != Purpose.Objective)
            return;
        if (run.ReadYOrZ || run is { BareX: not null, XIsVector: false })
            conventions.XIsVector = false;
        else if (run.UsedVectors || run.UsedSquareIndex || run.ReadOtherwise)
            conventions.XIsVector = true;
    }
}
