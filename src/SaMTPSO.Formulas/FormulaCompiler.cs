using SaMTPSO.Formulas.Evaluation;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas;

/// <summary>
/// Turns formulas into vector programs. Loops and vectors are unrolled, so every index is known here, every mistake is
/// found before the run, and the program has no loops. One compiler's formulas share one limit on their size.
/// </summary>
internal sealed class FormulaCompiler
{
    private const int QuoteReach = 24;

    private readonly FormulaReader _reader = new();

    /// <summary>Null if a parameter or a constant may be called so, or else the reason, to follow "it".</summary>
    public static string? WhyNotAName(string name)
    {
        if (!UserNames.IsWord(name))
            return "must start with a letter and hold only letters, digits and _";
        bool isReserved = name.ToLowerInvariant() is "and" or "or"
            || name is "not" or "if" or "else" or "for" or "in" or "return";
        return isReserved ? "is a word of the formula language; choose another" : null;
    }

    public ProgramObjective Compile(string text, Transform transform)
    {
        var scope = new FormulaScope(transform.Dimension) { FirstExtraRow = transform.Rows };
        CompiledFormula formula = Compile(text, scope);
        return new ProgramObjective(text, formula.Code.Build(formula.Result), transform);
    }

    public CompiledFormula Compile(string text, FormulaScope scope) =>
        Read(text, scope, Purpose.Objective, (script, run, warnings) =>
            Extract(run, ValueOf(script.Statements, run, scope), warnings));

    /// <summary>
    /// A constraint for each comparison. Compile the task's objective first, with the same scope: they count x alike.
    /// </summary>
    public IReadOnlyList<CompiledConstraint> CompileConstraint(string text, FormulaScope scope) =>
        Read(text, scope, Purpose.Constraint, (script, run, warnings) => Constraints(text, script, run, warnings));

    public CompiledFit CompileFit(string text, FormulaScope scope) =>
        Read(text, scope, Purpose.Fit, (script, run, warnings) => Fit(text, scope, script, run, warnings));

    /// <summary>The value of a text without coordinates, such as "-pi". It may be infinite or NaN.</summary>
    public double Constant(string text, IReadOnlyDictionary<string, double> constants) =>
        Read(text, new FormulaScope(0) { Constants = constants }, Purpose.Constant, (script, run, _) =>
            run.Evaluate(script.Statements).AsScalar(0).Operand.Constant);

    /// <summary>Makes something of a text, and gives a mistake in it its place.</summary>
    public T Read<T>(string text, FormulaScope scope, Purpose purpose, ScriptUse<T> use)
    {
        FormulaException mistake;
        try
        {
            return _reader.Read(text, scope, purpose, use);
        }
        catch (FormulaException caught)
        {
            mistake = caught;
        }

        // A catch block runs on top of the stack that threw, which deep nesting may have nearly filled.
        throw new InvalidInputException(Describe(BeyondFormulas.Explain(mistake, text, scope), text));
    }

    private static Operand ValueOf(IReadOnlyList<Node> statements, Interpreter run, FormulaScope scope)
    {
        Value value = run.Evaluate(statements);

        // Beside named parameters, an x that is not used as a vector is a name that the user thinks they have.
        if (scope.Parameters.Count > 0 && run.Notes is { BareX: { } x, OpenedVector: false })
            throw run.Unknown(x);
        return value.AsScalar(statements[^1].At).Operand;
    }

    private static CompiledFormula Extract(Interpreter run, Operand result, List<string> warnings)
    {
        (ProgramBuilder code, Operand[] results, HashSet<int> rows) = run.Tape.Extract(result);
        return new CompiledFormula(code, results[0], rows, warnings);
    }

    private static List<CompiledConstraint> Constraints(
        string text, Script script, Interpreter run, List<string> warnings)
    {
        Node last = script.Statements[^1];
        if (last is Assignment { Value: not (Lambda or Comparison) } equation
            && text.ElementAtOrDefault(equation.SignAt) == '=')
        {
            last = new Comparison(equation.Target, [("==", equation.Value)]);
        }

        List<CompiledConstraint> constraints = [];
        Value truths = run.Evaluate([.. script.Statements.SkipLast(1), last]);
        foreach (Scalar truth in run.Vectors.Flatten(truths, last.At))
        {
            foreach (Relation relation in truth.Relations ?? throw NoComparison(last, text))
            {
                CompiledFormula g = Extract(run, relation.G, constraints.Count == 0 ? warnings : []);
                run.Budget.Spend(g.Code.Count, last.At);
                constraints.Add(new CompiledConstraint(g, relation.IsEquality));
            }
        }

        return constraints.Count > 0 ? constraints : throw new FormulaException(last.At, "this compares empty vectors");
    }

    private static CompiledFit Fit(
        string text, FormulaScope scope, Script script, Interpreter run, List<string> warnings)
    {
        Node last = script.Statements[^1];
        if (last is not Assignment { Target: var left } equation
            || text.ElementAtOrDefault(equation.SignAt) is not ('=' or '~' or '\\'))
        {
            throw new FormulaException(last.At, "a fit ends in column = model, such as y = a * exp(-k * t)");
        }

        if (left is Call { Function: { IsBuiltIn: true, Text: "transpose" } })
            throw new FormulaException(left.At, "the left side of a fit takes no prime");

        int start = text.AsSpan(0, left.At).LastIndexOfAny('\n', ';') + 1;
        string observedText = text[start..equation.SignAt].Trim();
        if (left is Call call && IsColumnOf(call, script))
            left = call.Function;

        run.Prepare(script.Statements.SkipLast(1));
        Operand observed = run.Visit(left).AsScalar(left.At).Operand;
        HashSet<int> observedRows = run.Tape.Extract(observed).UsedRows;
        bool isImplicit = left is Number;
        if (!isImplicit && (observedRows.Count == 0 || observedRows.Min() < scope.FirstExtraRow))
        {
            string advice = left is Name
                ? UserNames.Advice(observedText, scope.Extras)
                : "for an equation that cannot be put so, move everything to the right, as in 0 = hypot(x, y) - r";
            throw new FormulaException(left.At,
                $"the left side of a fit is what was measured, so it needs a column and no parameter; {advice}");
        }

        Operand model = ValueOf([equation.Value], run, scope);
        (ProgramBuilder code, Operand[] results, HashSet<int> rows) = run.Tape.Extract(model, observed);
        if (rows.All(row => row < scope.FirstExtraRow))
            throw new FormulaException(left.At, "a fit needs a column of its data on one side or the other");

        var both = new CompiledFormula(code, results[0], rows, warnings);
        string label = left is Name name ? name.Text : observedText;
        return new CompiledFit(both, results[1], label, run.Tape.Extract(model).UsedRows);
    }

    /// <summary>In y(t) = …, the brackets only say what y depends on, unless y is a function.</summary>
    private static bool IsColumnOf(Call left, Script script)
    {
        IEnumerable<Assignment> above = script.Statements.SkipLast(1).OfType<Assignment>();
        bool isOwn = above.Any(line => Name.Heading(line.Target)?.Text == left.Function.Text);
        return !isOwn && !Functions.Has(left.Function.Lower) && left.Arguments.All(argument => argument is Name);
    }

    private static FormulaException NoComparison(Node node, string text) => new(node.At, node switch
    {
        Comparison comparison when comparison.Rest.Any(link => link.Operator == "!=") =>
            "a constraint cannot say that two values differ; keep them apart, as in abs(a - b) >= 0.1",
        Assignment { Value: Lambda } or Lambda =>
            "a constraint needs a comparison, such as a + b >= 1; a function alone has none",
        _ when text.AsSpan().ContainsAny("<>≤≥") =>
            "a constraint is comparisons that must all hold; for either of two, write min(a, b) <= 0",
        _ => "a constraint needs a comparison, such as a + b <= 1 or a == 2 * b",
    });

    /// <summary>The message for a mistake, with its place and the text around it.</summary>
    private static string Describe(FormulaException mistake, string text)
    {
        int at = Math.Min(mistake.At, text.Length);
        int lineStart = text.AsSpan(0, at).LastIndexOf('\n') + 1, line = text.AsSpan(0, at).Count('\n') + 1;
        string before = text[Math.Max(lineStart, at - QuoteReach)..at];
        string after = text[at..Math.Min(text.Length, at + QuoteReach)].Split('\n')[0];
        string place = Invariant($"{(line > 1 ? Invariant($"its line {line}, ") : "")}column {at - lineStart + 1}");
        string reason = mistake.Message.TrimEnd('.') + (mistake.Message is [.., '?' or '…'] ? "" : ".");
        string quote = $"{before}»{after}".Trim();
        return $"in the formula at {place} ({quote}): {reason}".ReplaceLineEndings(" ");
    }
}
