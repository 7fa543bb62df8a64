using SaMTPSO.Formulas.Evaluation;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Parsing;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas;

internal enum Purpose
{
    Objective,
    Constraint,
    Fit,
    Constant,
    Rule,
}

/// <summary>Makes a result of one reading of a text. The list holds all the warnings once the reading stands.</summary>
internal delegate T ScriptUse<T>(Script script, Interpreter run, List<string> warnings);

/// <summary>Finds the reading under which a text makes sense, and warns where another would too.</summary>
internal sealed class FormulaReader
{
    private UserNames? _names;
    private bool _sawIndexFromZero;
    private long _steps;

    /// <summary>Calls <paramref name="use"/> with each reading until one works.</summary>
    public T Read<T>(string text, FormulaScope scope, Purpose purpose, ScriptUse<T> use)
    {
        if (text.Length > FormulaLimits.Length)
        {
            throw new FormulaException(FormulaLimits.Length, Invariant(
                $"a formula has at most {FormulaLimits.Length:N0} characters; use sum or prod, or a command"));
        }

        if (!ReferenceEquals(_names?.Scope, scope))
            _names = new UserNames(scope);
        bool countsFromZero = purpose == Purpose.Constraint && scope.Conventions.CountsFromZero;
        Notation[] readings = NotationDetector.Readings(text, scope.Dialect, countsFromZero);
        for (int i = 0; ; i++)
        {
            try
            {
                return ReadAs(readings[i], text, _names, purpose, use);
            }
            catch (FormulaException) when (i + 1 < readings.Length)
            {
                // The next reading has the tell-tale on its side, so its mistake is the one to show.
            }
        }
    }

    /// <summary>Whether a run that took x for the first coordinate shows that the whole point was meant.</summary>
    private static bool MeantVector(RunNotes notes, FormulaScope scope, Purpose purpose)
    {
        bool? inObjective = purpose == Purpose.Constraint ? scope.Conventions.XIsVector : null;
        bool isLikely = inObjective ?? scope.Dimension == 3;
        return notes is { BareX: not null, ReadYOrZ: false } && (notes.UsedVectors || isLikely);
    }

    private static IEnumerable<string> SignDoubts(Script script, Notation notation, RunNotes notes)
    {
        if (!script.HasSignedPower || notation.IsStated)
            yield break;
        if (notation.Dialect.SignBindsBeforePower)
        {
            yield return "as in Excel, -x^2 is read as (-x)^2; write -(x^2) for the negative of a square.";
        }
        else if (notation.IsDefault && notes.CalledInCapitals)
        {
            yield return "-x^2 is read as -(x^2), but Excel means (-x)^2; "
                + "set dialect = \"excel\" or \"samtpso\" to say which.";
        }
    }

    private T ReadAs<T>(Notation notation, string text, UserNames names, Purpose purpose, ScriptUse<T> use)
    {
        FormulaScope scope = names.Scope;
        HashSet<string> found = [];
        Script script = ScriptParser.Parse(text, notation.Dialect, names, found);
        Reading<T> reading = Run(xIsColumn: false);
        if (notation.Dialect.HasRowsAndColumns && scope.Dimension > 1)
            reading = PointDirection.Choose(reading, () => Run(xIsColumn: true));
        if (reading.Mistake is not null)
            throw reading.Mistake;

        RunNotes notes = reading.Run.Notes;
        reading.ResultsWarnings.AddRange(reading.Warnings);
        reading.ResultsWarnings.AddRange(IndexDoubts(text, notation, notes, scope, purpose));
        reading.ResultsWarnings.AddRange(SignDoubts(script, notation, notes));

        _steps = reading.Run.Budget.Steps;
        _sawIndexFromZero |= notation.Dialect.FirstIndex == 0 && !notation.IsStated;
        scope.Conventions.LearnIndices(notation, notes);
        if (purpose == Purpose.Objective)
            scope.Conventions.LearnX(notes, reading.Settings.XIsVector);
        return reading.Result!;

        // In up to three dimensions x may be the first of x, y and z. How the text uses it shows whether it is.
        Reading<T> Run(bool xIsColumn)
        {
            var settings = new RunSettings(!scope.HasLetters, xIsColumn, purpose == Purpose.Constraint, _steps);
            Reading<T> first = RunWith(settings);
            bool readsAgain = !settings.XIsVector && MeantVector(first.Run.Notes, scope, purpose);
            return readsAgain ? RunWith(settings with { XIsVector = true }) : first;
        }

        Reading<T> RunWith(RunSettings settings)
        {
            HashSet<string> warnings = [.. found];
            var run = new Interpreter(script, notation, names, new RunNotes(warnings), settings);
            var started = new Reading<T>(run, settings) { Warnings = warnings };
            try
            {
                return started with { Result = use(script, run, started.ResultsWarnings) };
            }
            catch (FormulaException mistake)
            {
                return started with { Mistake = mistake };
            }
        }
    }

    private IEnumerable<string> IndexDoubts(
        string text, Notation notation, RunNotes notes, FormulaScope scope, Purpose purpose)
    {
        // An index of n rules out counting from 0. A constraint need not reach that far, so it takes more to doubt one.
        bool looksForeign = _sawIndexFromZero || text.Contains("**", StringComparison.Ordinal);
        if (notation.IsDefault && notes is { UsedSquareIndex: true, IndexedLast: false }
            && (looksForeign || (purpose == Purpose.Objective && !notes.ReadOtherwise)))
        {
            yield return "x[1] is read as the first coordinate, but Python and C start at x[0]; "
                + "set dialect = \"python\" if you do too, or dialect = \"samtpso\" if not.";
        }

        if (notation.Dialect.FirstIndex == 0 && notes.UsedSquareIndex && scope.Conventions.AssumedFromOne)
        {
            yield return "one formula of this task counts from x[0], but an earlier one is read as counting from x[1]; "
                + "set dialect = \"python\" if all count from 0.";
        }
    }
}
