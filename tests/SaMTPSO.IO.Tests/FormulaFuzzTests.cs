using System.Text.RegularExpressions;
using CsCheck;
using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.IO.Tests;

/// <summary>Any text either compiles or is refused in one line.</summary>
public partial class FormulaFuzzTests
{
    private static readonly string?[] AnyDialect = [null, "python", "matlab", "excel", "csharp"];

    private static readonly string[][] Forms =
    [
        .. PastedForms.ByDialect.Values.SelectMany(forms => forms.Keys)
            .Select(text => Piece().Matches(text).Select(piece => piece.Value).ToArray()),
    ];

    [Slow]
    [Fact]
    public void Pasted_forms_with_pieces_lost_or_swapped_never_crash()
    {
        string[] strays = ["", "_", "\0", "\ud800", "`", "\"", "1e18", "nan", "[]"];
        Gen<string> piece = AnyOf([.. Forms.SelectMany(form => form).Distinct(), .. strays]);
        Gen<string> damaged = Gen.Select(AnyOf(Forms), Gen.Select(Gen.Int[0, 9999], piece, Gen.Int[0, 2]).Array[1, 3], Damage);
        int compiled = 0;
        Expect.ForAll(Gen.Select(damaged, Gen.Int[0, 9]), 8_000, sample => compiled += Compiles(sample.Item1, sample.Item2) ? 1 : 0);
        Assert.InRange(compiled, 200, 7_000);

        static string Damage(string[] form, (int Place, string Piece, int Lost)[] edits)
        {
            List<string> pieces = [.. form];
            foreach ((int place, string added, int lost) in edits)
            {
                int at = place % pieces.Count;
                pieces.RemoveRange(at, Math.Min(lost, pieces.Count - at));
                pieces.Insert(at, added);
            }

            return string.Concat(pieces);
        }
    }

    [Fact]
    public void No_function_crashes_on_arguments_of_the_wrong_kind()
    {
        Gen<string> argument = AnyOf(
            "x", "x[0]", "[]", "[1, 2]", "[[1, 2], [3]]", "[[], []]", "x > 0", "x[x > 0]", "0", "-1", "1e18", "nan", "(lambda t: t)");
        Gen<string> call = Gen.Select(
            AnyOf([.. Functions.Names]), argument.Array[0, 3], (name, arguments) => $"np.sum(np.{name}({string.Join(", ", arguments)}))");
        int compiled = 0;
        Expect.ForAll(call, 5_000, text => compiled += Compiles(text, 0) ? 1 : 0);
        Assert.InRange(compiled, 200, 4_500);
    }

    [Slow]
    [Fact]
    public void No_repetition_overflows_a_small_stack()
    {
        string[] pieces =
        [
            "(", "[", "{", "!", "not ", "sin ", "√", "|", "∑", @"\frac{", "x(", "x_{", "_{", "lambda:", "@(x)", "x=>", "1?1:", "1 if 1 else ",
            "if 1:", "if(1)", "for i=1:1\n", "def f():", "double f(){", "new[]{", "(int)", "'", ".T", "[0]", "² ", "%", "a,",
        ];
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(CompileAll), maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        Assert.Null(failure);

        void CompileAll()
        {
            foreach (string run in pieces.Select(piece => string.Concat(Enumerable.Repeat(piece, 3_000))))
            {
                for (int way = 0; way < AnyDialect.Length; way++)
                    Assert.All([run + "x", "x" + run], text => Compiles(text, way));
            }
        }
    }

    [Slow]
    [Theory]
    [InlineData("np.zeros(10**12).sum()")]
    [InlineData("np.ones((99999, 99999)).sum()")]
    [InlineData("np.sum([1] * 10**15)")]
    [InlineData("@(x) sum(1:1e300)")]
    [InlineData("=SUM(x1:x99999999)")]
    [InlineData("v = [1 1]; for i = 1:99, v = [v v]; end")]
    [InlineData("double s = 0; while (true) s += x[0];")]
    [InlineData("def f(k):\n  return 1 if k == 0 else f(k - 1) + f(k - 1)\nf(50)")]
    public void What_would_fill_the_memory_or_never_end_is_refused(string text) =>
        Expect.Refusal(() => FormulaProbe.Compile(text, 2), "at most 1,000,000 steps");

    /// <summary>
    /// The ways are an objective in each dialect, then a constraint, a fit, a constant, and an objective again.
    /// </summary>
    private static bool Compiles(string text, int way)
    {
        var compiler = new FormulaCompiler();
        var named = new FormulaScope(2) { Parameters = ["a", "b"], Extras = ["x", "y"] };
        try
        {
            object _ = way switch
            {
                5 => compiler.CompileConstraint(text + " <= 1", new FormulaScope(2)),
                6 => compiler.CompileFit("y = " + text, named),
                7 => compiler.Constant(text, named.Constants),
                _ => FormulaProbe.Compile(text, 2, AnyDialect.ElementAtOrDefault(way)).At(0.5, -2),
            };
            return true;
        }
        catch (InvalidInputException refusal)
        {
            Assert.Matches(@"\Ain the formula at [^\n]+\z", refusal.Message);
            return false;
        }
    }

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    [GeneratedRegex(@"\\?\w+|\s+|.")]
    private static partial Regex Piece();
}
