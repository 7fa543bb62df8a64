using CsCheck;
using SaMTPSO.IO.Commands;

namespace SaMTPSO.IO.Tests;

public class ProtocolTests
{
    [Theory]
    [InlineData("Microsoft's C", "-nan(ind) nan(snan) -NAN(IND) nan inf -inf INF")]
    [InlineData("Microsoft's old C", "1.#INF -1.#IND 1.#QNAN 1.#SNAN -1.#IND00 1.#QNAN0 1.#INF00e+000 1,#INF")]
    [InlineData("the same, rounded", "1.#QNB 1.#IO -1.#J 1.#R 1.$ 1.#QNBe+000")]
    [InlineData("other C libraries", "-nan NAN infinity nan(0x8000000000000) nan() nan0x7fffffff")]
    [InlineData("Fortran", "NaN +Infinity -Infinity +Inf NaNQ -NaNS NaN(7FF80000)")]
    [InlineData("R, MATLAB and Go", "NA NA_real_ NaN Inf -Inf +Inf")]
    [InlineData("Julia", "NaN32 Inf32 -Inf16")]
    [InlineData(".NET, Java, JavaScript and Python", "∞ -∞ −∞ Infinity -Infinity sNaN")]
    public void Every_runtimes_NaN_and_infinity_is_an_answer(string runtime, string spellings) => Assert.All(
        spellings.Split(' '),
        word => Assert.True(Protocol.Read($"1.5 {word}", 2) is [1.5, var value] && !double.IsFinite(value), runtime));

    [Theory]
    [InlineData("info")]
    [InlineData("nano")]
    [InlineData("name")]
    [InlineData("nan(ind")]
    [InlineData("2.#INF")]
    [InlineData("*****")]
    [InlineData("-")]
    public void A_word_that_only_looks_like_one_is_not(string word) => Assert.Null(Protocol.Read(word, 1));

    [Fact]
    public void A_finite_number_is_read_exactly() => Expect.ForAll(
        Gen.Double.Where(double.IsFinite),
        500,
        value => Assert.Equal([value], Protocol.Read(FormattableString.Invariant($"{value:E16}"), 1)!));
}
