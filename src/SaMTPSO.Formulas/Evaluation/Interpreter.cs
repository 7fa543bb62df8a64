using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Library;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Works out a piece of the text, in the variables that hold at that moment.</summary>
internal delegate Value Visitor(Node node);

/// <summary>
/// Runs a script once, on values that stand for the inputs, and so writes its arithmetic on a tape. Loops, vectors and
/// the text's own functions are gone by the end. It gives each kind of node to the type whose job that is.
/// </summary>
internal sealed class Interpreter
{
    private readonly Variables _variables = new();
    private readonly SharedArrays _shared;
    private readonly NameResolver _names;
    private readonly Indexer _indexer;
    private readonly VectorLiterals _literals;
    private readonly Comprehensions _comprehensions;
    private readonly StatementRunner _statements;
    private readonly RoutineCaller _routines;
    private readonly CallEvaluator _calls;
    private readonly ChainEvaluator _chains;
    private readonly EntryPoint _entry;

    /// <param name="script">The text.</param>
    /// <param name="notation">The one that it was parsed in.</param>
    /// <param name="users">The user's names, and the scope that they come from.</param>
    /// <param name="notes">Gains what the text does, and its warnings.</param>
    /// <param name="settings">What differs between runs of one script.</param>
    public Interpreter(Script script, Notation notation, UserNames users, RunNotes notes, RunSettings settings)
    {
        Dialect dialect = notation.Dialect;
        Notes = notes;
        Tape = new Tape(users.Scope.InputRows);
        Budget = new StepBudget(Tape, settings.StepsTaken);
        Vectors = new Vectors(dialect, users.Scope, Budget, notes);
        var math = new Arithmetic(Tape);
        var known = new FixedNumbers(users.Scope, math);
        var grids = new Grids(Vectors, notes);
        var operators = new Operators(dialect, math, Vectors, grids, Budget, notes)
        {
            KeepsRelations = settings.IsConstraint,
        };
        _shared = new SharedArrays(dialect.SharesArrays, _variables, notes);

        // Each part is given only parts above it. Visit is their one way back.
        var coordinates = new Coordinates(script, users, Vectors, notes, settings);
        var definitions = new DefinedNames(script, users, _variables, Budget, notes);
        _indexer = new Indexer(notation, Vectors, grids, known, notes, Visit);
        _names = new NameResolver(dialect, script, users, _variables, definitions, coordinates, _indexer, notes);
        var assigner = new Assigner(
            dialect, _variables, _names, _indexer, Vectors, grids, operators, _shared, notes, Visit);
        _literals = new VectorLiterals(dialect, _names, Vectors, grids, known, Visit);
        _comprehensions = new Comprehensions(_variables, assigner, Vectors, operators, Budget, Visit);
        _statements = new StatementRunner(_variables, _names, assigner, operators, known, Budget, Visit);
        _routines = new RoutineCaller(dialect, script, _variables, _statements, Budget, Visit);
        var library = new BuiltInLibrary(dialect, math, Vectors, grids, operators, known, notes, _routines.Invoke);
        var loops = new CountedLoops(_variables, definitions, operators, known, Budget, Visit);
        var builtIns = new BuiltInCaller(
            notation, _variables, definitions, library, loops, Vectors, operators, notes, Visit);
        _calls = new CallEvaluator(notation, _variables, _names, _indexer, operators, _routines, builtIns, Visit);
        _chains = new ChainEvaluator(notation, _calls, operators, notes, Visit);
        _entry = new EntryPoint(script, users, _names, coordinates, _statements, _routines);
    }

    public Tape Tape { get; }

    public StepBudget Budget { get; }

    public Vectors Vectors { get; }

    public RunNotes Notes { get; }

    /// <summary>The value of some lines: the last, with the point for arguments if that is a function.</summary>
    public Value Evaluate(IReadOnlyList<Node> statements) => _entry.Evaluate(statements);

    /// <summary>Runs lines that only define things, such as those before a fit.</summary>
    public void Prepare(IEnumerable<Node> statements) => _statements.RunDefinitions(statements);

    public Value Visit(Node node)
    {
        Budget.Spend(1, node.At);
        Budget.Descend(node.At);
        Value value = node switch
        {
            Number number => new Scalar(number.Value, number.IsInteger),
            Name name => _shared.Read(name.Text, _names.Resolve(name)),
            Chain chain => _chains.Fold(chain),
            Comparison comparison => _chains.Compare(comparison),
            Call call => _calls.Evaluate(call),
            Element element => _indexer.Pick(element, Indexed(element.Target)),
            Listing listing => _literals.List(listing),
            Colons colons => _literals.Range(colons),
            Comprehension comprehension => _comprehensions.Collect(comprehension),
            Lambda lambda => _routines.Define(lambda),
            Option option => throw Unwanted(option),
            _ => throw new FormulaException(node.At, "a value is needed here"),
        };
        Budget.Ascend();
        return value;
    }

    public FormulaException Unknown(Name name) => _names.Unknown(name);

    private static FormulaException Unwanted(Option option) =>
        new(option.At, $"this function takes no {option.Key}=; leave it out");

    /// <summary>Before an index, x is the whole point even where x alone is not.</summary>
    private Value Indexed(Node target) =>
        target is Name name && _names.AsVector(name) is { } vector ? _shared.Read(name.Text, vector) : Visit(target);
}

/// <param name="XIsVector">Whether x alone is the whole point, or the first of x, y and z.</param>
/// <param name="XIsColumn">Whether the point is a column or a row, where vectors have a direction.</param>
/// <param name="IsConstraint">Whether comparisons remember their sides.</param>
/// <param name="StepsTaken">By the formulas before this one.</param>
internal readonly record struct RunSettings(bool XIsVector, bool XIsColumn, bool IsConstraint, long StepsTaken);
