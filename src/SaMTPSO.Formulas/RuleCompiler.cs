using SaMTPSO.Formulas.Evaluation;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Formulas;

/// <summary>Compiles the formulas of one variant: its velocity, its weight and its focus.</summary>
/// <param name="constants">The names of its constants. They are inputs, so that a run can change them.</param>
/// <param name="dialect">Null to tell it from each formula.</param>
internal sealed class RuleCompiler(IReadOnlyList<string> constants, Dialect? dialect)
{
    /// <summary>The debugger has no room for more, so a longer sum is shown whole.</summary>
    private const int MostTerms = 8;

    /// <summary>And for the values of no more of the names that a formula defines.</summary>
    private const int MostSteps = 12;

    public Compiled<VelocityFormula> Velocity(RuleSource source)
    {
        string text = source.Formula!;
        var inputs = RuleInputs.ForVelocity(constants);
        return Read("velocity", text, inputs, (script, run) =>
        {
            Node last = script.Statements[^1];
            if (last is Assignment { Target: Name { Lower: "x" } })
                throw new FormulaException(last.At, "the last line is the new velocity, which is then added to x; for a new position p, write p - x");
            RuleProgram whole = Extract(run, inputs, run.Evaluate(script.Statements).AsScalar(last.At));
            if (whole.Code.Length > VelocityFormula.InstructionLimit)
            {
                throw new FormulaException(last.At, Invariant(
                    $"a velocity takes at most {VelocityFormula.InstructionLimit:N0} operations; use fewer terms"));
            }

            whole = whole with { Steps = StepsOf("velocity", text, script, inputs) };
            return new VelocityFormula(source, whole, TermsOf(text, script, inputs) ?? [(source.OneLine!, whole)]);
        });
    }

    /// <summary>A single number is every source's weight.</summary>
    public Compiled<RuleProgram> Weight(string text, int sources)
    {
        var inputs = RuleInputs.ForSources(constants, sources);
        return Read("weight", text, inputs, (script, run) =>
        {
            (Value weights, int at) = (run.Evaluate(script.Statements), script.Statements[^1].At);
            if (weights is Scalar { Operand.IsConstant: false })
                run.Notes.Warn("this weight is the same for every source, so the odds are even. For the inertia, write a velocity.");
            Scalar[] each = [.. Enumerable.Range(0, sources).Select(k => weights.Along(k, sources, at).AsScalar(at))];
            return Extract(run, inputs, each) with { Steps = StepsOf("weight", text, script, inputs) };
        });
    }

    public Compiled<RuleProgram> Focus(string text, int sources)
    {
        var inputs = RuleInputs.ForSources(constants, sources);
        return Read("focus", text, inputs, (script, run) =>
        {
            (Value truth, int at) = (run.Evaluate(script.Statements), script.Statements[^1].At);
            if (script.Statements[^1] is Assignment { Target: Call or Name, Value: Number } slip)
                throw new FormulaException(slip.SignAt, "= gives a name a value; write == to compare");
            if (truth is Vector { Items.Length: > 1 })
                throw new FormulaException(at, "this has a value for each source, but focus is one decision; use sum, max, any or all");
            if (truth.AsScalar(at) is { IsTruth: false } and not { Operand: { IsConstant: true, Constant: 0 or 1 } })
                run.Notes.Warn("this focus is a number, so any value but 0 counts as true; compare it with something, as in stall >= 20.");
            return Extract(run, inputs, truth.AsScalar(at)) with { Steps = StepsOf("focus", text, script, inputs) };
        });
    }

    private static RuleProgram Extract(Interpreter run, RuleInputs inputs, params Scalar[] values)
    {
        (ProgramBuilder code, Operand[] results, HashSet<int> rows) = run.Tape.Extract([.. values.Select(value => value.Operand)]);
        return new RuleProgram(inputs, [.. code.Instructions], results, rows.Select(inputs.NameOf).ToHashSet());
    }

    /// <summary>The sum that a text ends in, if the lines before it only give names their values.</summary>
    private static Chain? FinalSum(Script script)
    {
        Node? value = script.Statements[^1] switch
        {
            Assignment { Target: Name } last => last.Value,
            Return last => last.Value,
            var last => last,
        };
        bool isPlain = script.Statements.SkipLast(1).All(line => line is Assignment);
        return isPlain && value is Chain { Marks.Count: > 0, Rest.Count: < MostTerms } sum ? sum : null;
    }

    /// <summary>Null unless the text ends in a sum of numbers.</summary>
    private List<(string, RuleProgram)>? TermsOf(string text, Script whole, RuleInputs inputs)
    {
        if (FinalSum(whole) is null)
            return null;

        // The text is run afresh, since its last line may have changed a name that the terms read, as in v = w*v + ….
        return Read("velocity", text, inputs, (script, run) =>
        {
            if (FinalSum(script) is not { } sum)
                return null;
            run.Prepare(script.Statements.SkipLast(1));
            List<(string, RuleProgram)> terms = [];
            foreach ((int i, (string sign, Node term)) in sum.Rest.Prepend(("+", sum.First)).Index())
            {
                if (run.Visit(sign == "-" ? Call.Of(term.At, sign, term) : term) is not Scalar value)
                    return null;
                string written = RuleSource.Flatten(text[sum.Marks[i]..sum.Marks[i + 1]], between: " ");
                terms.Add((written.TrimStart('+', ' '), Extract(run, inputs, value)));
            }

            return terms;
        }).Result;
    }

    /// <summary>The names that the lines before the last give a number, or one for each source, if those lines do nothing else.</summary>
    private List<(string, RuleProgram)> StepsOf(string rule, string text, Script whole, RuleInputs inputs)
    {
        if (whole.Statements.Count < 2 || !whole.Statements.SkipLast(1).All(line => line is Assignment))
            return [];

        return Read(rule, text, inputs, (script, run) =>
        {
            run.Prepare(script.Statements.SkipLast(1));
            IEnumerable<Name> names = script.Statements.SkipLast(1).OfType<Assignment>().Select(line => line.Target).OfType<Name>();
            List<(string, RuleProgram)> steps = [];
            foreach (Name name in names.DistinctBy(name => name.Text).Take(MostSteps))
            {
                Value value = run.Visit(name);
                Value[] items = value is Vector vector && vector.Items.Length == inputs.Sources ? vector.Items : [value];
                if (items.Length > 0 && items.All(item => item is Scalar))
                    steps.Add((name.Text, Extract(run, inputs, [.. items.Cast<Scalar>()])));
            }

            return steps;
        }).Result;
    }

    private Compiled<T> Read<T>(string rule, string text, RuleInputs inputs, Func<Script, Interpreter, T> use)
    {
        var scope = new FormulaScope(0)
        {
            Extras = inputs.Numbers,
            Vectors = inputs.Vectors,
            VectorLength = inputs.Sources,
            Truths = ["own"],
            Dialect = dialect,
            IsRule = true,
        };
        try
        {
            return new FormulaCompiler().Read(
                text, scope, Purpose.Rule, (script, run, warnings) => new Compiled<T>(use(script, run), warnings));
        }
        catch (InvalidInputException mistake) when (!mistake.Message.Contains("use one of", StringComparison.Ordinal))
        {
            string names = string.Join(", ", inputs.Vectors.Concat(inputs.Numbers));
            throw new InvalidInputException($"{mistake.Message} A {rule} may use {names}.", mistake);
        }
    }
}

/// <summary>What a formula was compiled to, and what in it may not mean what was meant.</summary>
internal sealed record Compiled<T>(T Result, IReadOnlyList<string> Warnings);
